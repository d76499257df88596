#include "plan/even_spacing.h"

#include "geometry/field_filters.h"

namespace arcmend {
namespace {

constexpr int rounds = 6;

struct Sample {
  Vec2 at;
  std::size_t track = 0;
  double station = 0;
  double freedom = 0;  ///< How far it may move without nearing the outline.
  Vec2 side;           ///< Unit, to the left.
  double shift = 0;    ///< Along `side`.
  std::vector<std::uint32_t> neighbours;

  Vec2 place() const { return at + shift * side; }
};

std::vector<Sample> samples_of(const Tracks& tracks, const Region& core, double pitch) {
  const Grid grid = Grid::covering(bounds_of(core).grown(pitch / 2), pitch / 6);
  const Field<float> clearance = distance_to(inverted(rasterised(core, grid)));
  std::vector<Sample> samples;
  for (std::size_t t = 0; t < tracks.size(); ++t) {
    const Polyline line = subdivided(tracks[t], pitch / 2.5);
    const std::vector<double> stations = stations_of(line);
    for (std::size_t k = 0; k < line.size(); ++k) {
      const Vec2 chord = point_at(line, stations, stations[k] + pitch / 2) -
                         point_at(line, stations, stations[k] - pitch / 2);
      const double room = clearance.value_or(line[k], 0) - 0.45 * pitch;
      samples.push_back(
          {line[k], t, stations[k], std::clamp(room, 0.0, 0.45 * pitch), turned_left(unit(chord))});
    }
  }
  return samples;
}

/// Neighbours are the samples of other passes, not those just ahead and behind.
void find_neighbours(std::vector<Sample>& samples, const Box& bounds, double pitch) {
  const double radius = 1.9 * pitch;
  Field<std::vector<std::uint32_t>> buckets(Grid::covering(bounds.grown(2 * radius), radius));
  for (std::uint32_t k = 0; k < samples.size(); ++k)
    buckets[buckets.grid().cell_at(samples[k].at)].push_back(k);
  for (Sample& sample : samples) {
    if (sample.freedom <= 0) continue;
    buckets.grid().for_each_in(Box{sample.at, sample.at}.grown(1.5 * radius), [&](Cell c) {
      for (const std::uint32_t k : buckets[c]) {
        const Vec2 away = samples[k].at - sample.at;
        const bool same_pass =
            samples[k].track == sample.track && std::abs(samples[k].station - sample.station) < 1.2 * pitch;
        if (!same_pass && dot(away, away) < square(radius)) sample.neighbours.push_back(k);
      }
    });
  }
}

/// Half the difference between the largest empty circles that touch the track on its two sides.
double imbalance(const Sample& sample, const std::vector<Sample>& samples, double pitch) {
  std::array<double, 2> diameters{1.9 * pitch, 1.9 * pitch};
  for (const std::uint32_t k : sample.neighbours) {
    const Vec2 away = samples[k].place() - sample.place();
    const double sideways = dot(away, sample.side);
    // The two sides of a thin ring may touch or cross, but its inside is always to the left.
    const bool touching = dot(away, away) < square(0.25 * pitch) && dot(samples[k].side, sample.side) < -0.5;
    if (touching) {
      diameters[0] = std::min(diameters[0], std::max(0.0, sideways));
      continue;
    }
    double& diameter = diameters[sideways > 0 ? 0 : 1];
    if (dot(away, away) < diameter * std::abs(sideways)) diameter = dot(away, away) / std::abs(sideways);
  }
  return (diameters[0] - diameters[1]) / 2;
}

template <class T>
void smooth_along_tracks(std::vector<T>& values, const std::vector<Sample>& samples, double reach) {
  const std::vector<T> raw = values;
  std::size_t first = 0;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    while (samples[first].track != samples[k].track || samples[k].station - samples[first].station > reach)
      ++first;
    T sum{};
    double weights = 0;
    for (std::size_t n = first; n < samples.size() && samples[n].track == samples[k].track; ++n) {
      const double weight = 1 - std::abs(samples[n].station - samples[k].station) / reach;
      if (weight < 0) break;
      sum = sum + weight * raw[n];
      weights += weight;
    }
    values[k] = (1 / weights) * sum;
  }
}

}  // namespace

Tracks evenly_spaced(const Tracks& tracks, const Region& core, double pitch) {
  std::vector<Sample> samples = samples_of(tracks, core, pitch);
  find_neighbours(samples, bounds_of(core), pitch);
  const double negligible =
      0.05 * pitch;  // Chasing less than this would bend straight passes, and add points.
  for (int round = 0; round < rounds; ++round) {
    std::vector<double> pulls(samples.size());
    for (std::size_t k = 0; k < samples.size(); ++k) pulls[k] = imbalance(samples[k], samples, pitch);
    smooth_along_tracks(pulls, samples, 1.2 * pitch);
    for (std::size_t k = 0; k < samples.size(); ++k) {
      const double pull = pulls[k] - std::clamp(pulls[k], -negligible, negligible);
      samples[k].shift = std::clamp(samples[k].shift + 0.7 * pull, -samples[k].freedom, samples[k].freedom);
    }
  }
  // Smoothed as vectors, because the side turns right round at a hairpin.
  std::vector<Vec2> shifts(samples.size());
  std::ranges::transform(samples, shifts.begin(),
                         [](const Sample& sample) { return sample.shift * sample.side; });
  smooth_along_tracks(shifts, samples, 0.8 * pitch);
  Tracks even(tracks.size());
  for (std::size_t k = 0; k < samples.size(); ++k) {
    even[samples[k].track].push_back(samples[k].at +
                                     std::min(norm(shifts[k]), samples[k].freedom) * unit(shifts[k]));
  }
  for (Polyline& track : even) track = simplified(track, 0.04 * pitch);
  return even;
}

}  // namespace arcmend
