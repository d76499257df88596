#include "plan/fill/even_spacing.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The number of rounds, and the share of its imbalance by which a sample moves in each. Empirical.
constexpr int spacing_rounds = 6;
constexpr double spacing_gain = 0.7;

/// The number of cells of the clearance grid, and of samples along a track, in one pitch. Empirical.
constexpr double clearance_cells_per_pitch = 6;
constexpr double samples_per_pitch = 2.5;

/// In pitches: the zone inside the outline in which samples do not move, and the greatest shift. Empirical.
constexpr double fixed_zone_pitches = 0.45;
constexpr double greatest_shift_pitches = 0.45;

/// Samples within this many pitches are neighbours. Empirical.
constexpr double neighbour_pitches = 1.9;

/// Buckets are searched to this multiple of that radius. A bucket is one radius wide and is found by its
/// centre.
constexpr double bucket_search_radii = 1.5;

/// Samples of one track count as different passes if they are this many pitches apart along it. Empirical.
constexpr double other_pass_pitches = 1.2;

/// Two samples are the two sides of a thin ring if they are within this many pitches, and the cosine between
/// their directions is below this. Empirical.
constexpr double touching_pitches = 0.25;
constexpr double opposed_cosine = -0.5;

/// An imbalance below this many pitches is ignored. Correcting it would bend straight passes and add points.
constexpr double negligible_pitches = 0.05;

/// In pitches: the smoothing lengths for imbalances and for the final shifts, and the tolerance to which the
/// result is simplified. Empirical.
constexpr double pull_smoothing_pitches = 1.2;
constexpr double shift_smoothing_pitches = 0.8;
constexpr double spacing_tolerance_pitches = 0.04;

struct Sample {
  Vec2 at;
  std::size_t track = 0;
  double station = 0;
  double freedom = 0;  ///< How far it may move without nearing the outline.
  Vec2 side;           ///< The unit vector to the left of the track.
  double shift = 0;    ///< Along `side`.
};

/// For each sample, the nearby samples of other passes. Those just ahead and behind on its own track are
/// excluded.
struct Neighbours {
  std::vector<std::uint32_t> all;
  std::vector<std::size_t> starts{0};

  std::span<const std::uint32_t> of(std::size_t k) const {
    return std::span(all).subspan(starts[k], starts[k + 1] - starts[k]);
  }
};

std::vector<Sample> samples_of(const Tracks& tracks, const Region& core, double pitch) {
  const Grid grid = Grid::covering(bounds_of(core).grown(pitch / 2), pitch / clearance_cells_per_pitch);
  const Field<float> clearance = distance_to(inverted(rasterised(core, grid)));
  std::vector<Sample> samples;
  for (std::size_t t = 0; t < tracks.size(); ++t) {
    const Polyline line = subdivided(tracks[t], pitch / samples_per_pitch);
    const std::vector<double> stations = stations_of(line);
    for (std::size_t k = 0; k < line.size(); ++k) {
      const Vec2 chord = point_at(line, stations, stations[k] + pitch / 2) -
                         point_at(line, stations, stations[k] - pitch / 2);
      const double room = clearance.value_or(line[k], 0) - fixed_zone_pitches * pitch;
      samples.push_back({line[k], t, stations[k], std::clamp(room, 0.0, greatest_shift_pitches * pitch),
                         turned_left(unit(chord))});
    }
  }
  return samples;
}

Neighbours neighbours_of(const std::vector<Sample>& samples, const Box& bounds, double pitch) {
  const double radius = neighbour_pitches * pitch;
  Field<std::vector<std::uint32_t>> buckets(Grid::covering(bounds.grown(2 * radius), radius));
  for (std::uint32_t k = 0; k < samples.size(); ++k)
    buckets[buckets.grid().cell_at(samples[k].at)].push_back(k);
  Neighbours neighbours;
  std::vector<std::uint32_t> found(samples.size() + 1);
  for (const Sample& sample : samples) {
    std::ptrdiff_t count = 0;
    const auto search = [&](Cell c) {
      // Counted without a branch, which would be mispredicted a third of the time.
      for (const std::uint32_t k : buckets[c]) {
        const Vec2 away = samples[k].at - sample.at;
        const double along =
            samples[k].track == sample.track ? samples[k].station - sample.station : infinity;
        found[count] = k;
        count += int{std::abs(along) >= other_pass_pitches * pitch} * int{dot(away, away) < square(radius)};
      }
    };
    if (sample.freedom > 0)
      buckets.grid().for_each_in(Box{sample.at, sample.at}.grown(bucket_search_radii * radius), search);
    neighbours.all.insert(neighbours.all.end(), found.begin(), found.begin() + count);
    neighbours.starts.push_back(neighbours.all.size());
  }
  return neighbours;
}

/// For each sample, half the difference between the largest empty circles that touch it on its two sides.
std::vector<double> imbalances(const std::vector<Sample>& samples, const Neighbours& neighbours,
                               double pitch) {
  std::vector<Vec2> places(samples.size());
  std::ranges::transform(samples, places.begin(), [](const Sample& s) { return s.at + s.shift * s.side; });
  std::vector<double> result(samples.size());
  for (std::size_t k = 0; k < samples.size(); ++k) {
    const Vec2 side = samples[k].side;
    // The inverse diameters of the two circles. The one on the right is negative.
    double left = 1 / (neighbour_pitches * pitch);
    double right = -left;
    for (const std::uint32_t n : neighbours.of(k)) {
      const Vec2 away = places[n] - places[k];
      const double sideways = dot(away, side);
      // The two sides of a thin ring may touch or cross, but its inside is always to the left.
      const bool touching =
          dot(away, away) < square(touching_pitches * pitch) && dot(samples[n].side, side) < opposed_cosine;
      const double inverse = touching ? 1 / std::max(1e-12, sideways) : sideways / dot(away, away);
      left = std::max(left, inverse);
      right = std::min(right, inverse);
    }
    result[k] = (1 / left + 1 / right) / 2;
  }
  return result;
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
      const double weight = reach - std::abs(samples[n].station - samples[k].station);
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
  const Neighbours neighbours = neighbours_of(samples, bounds_of(core), pitch);
  const double negligible = negligible_pitches * pitch;
  for (int round = 0; round < spacing_rounds; ++round) {
    std::vector<double> pulls = imbalances(samples, neighbours, pitch);
    smooth_along_tracks(pulls, samples, pull_smoothing_pitches * pitch);
    for (std::size_t k = 0; k < samples.size(); ++k) {
      const double pull = pulls[k] - std::clamp(pulls[k], -negligible, negligible);
      samples[k].shift =
          std::clamp(samples[k].shift + spacing_gain * pull, -samples[k].freedom, samples[k].freedom);
    }
  }
  // Shifts are smoothed as vectors, because `side` reverses at a hairpin turn.
  std::vector<Vec2> shifts(samples.size());
  std::ranges::transform(samples, shifts.begin(),
                         [](const Sample& sample) { return sample.shift * sample.side; });
  smooth_along_tracks(shifts, samples, shift_smoothing_pitches * pitch);
  Tracks even(tracks.size());
  for (std::size_t k = 0; k < samples.size(); ++k) {
    even[samples[k].track].push_back(samples[k].at +
                                     std::min(norm(shifts[k]), samples[k].freedom) * unit(shifts[k]));
  }
  for (Polyline& track : even) track = simplified(track, spacing_tolerance_pitches * pitch);
  return even;
}

}  // namespace arcmend
