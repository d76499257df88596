#include "damage/reference/sections.h"

#include "base/numbers.h"
#include "geometry/box.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

constexpr std::size_t gauge_samples = 30'000;
/// Sections are at least this many mm wide, and a part has at most this many. Empirical.
constexpr double least_section_width = 3;
constexpr double most_sections = 60;
/// A unit normal with a greater axial part is on a shoulder or a chamfer.
constexpr double greatest_wall_axial = 0.6;
/// One with a greater tangential part is on a flat or a tooth. A plain section has this share of the others;
/// an octagon has half.
constexpr double greatest_round_tangential = 0.2;
constexpr double least_round_share = 0.7;
/// In mm. Samples with a wider gap between their radii are on different diameters. Empirical.
constexpr double level_gap = 2;
/// A reading needs this many samples, and a section this many readings, 150°. Empirical.
constexpr std::size_t fewest_reading_samples = 4;
constexpr std::size_t fewest_readings = 10;
/// The interquartile range of a normal distribution, in standard deviations.
constexpr double quartile_range_sigmas = 1.35;
/// The tolerance is this many mm, plus this many standard deviations of the noise. Empirical.
constexpr double least_tolerance = 0.1;
constexpr double tolerance_sigmas = 1.5;
/// A smooth section scatters by less than this many tolerances. Empirical.
constexpr double smooth_tolerances = 1.5;

/// A section with no more readings, 300°, is an open arc.
constexpr std::ptrdiff_t most_arc_readings = 20;
/// An arc is off centre if its own circle swings over it by this many times the misfit of that circle.
/// Empirical.
constexpr double least_swing_misfits = 8;
/// In mm. A hand scanner's warp can cause a smaller swing, so that is not carried round the unseen side.
/// Empirical.
constexpr double least_sure_swing = 0.5;

/// The reweighted steps in the fit of an axis, and their inlier limit in standard deviations. Empirical.
constexpr int centring_rounds = 6;
constexpr double centring_sigmas = 4;
constexpr double centring_damping = 1e-7;
/// In mm. A tilt is solved as a shift at this distance, so that all unknowns are lengths.
constexpr double centring_lever = 20;

struct WallSample {
  Vec3 local;  // In the axis's frame.
  double radius = 0;
  Vec3 normal;  // Radial, axial and tangential.
};

/// The samples of the diameter that has the most.
std::span<const WallSample> main_level_of(std::vector<WallSample>& samples) {
  std::ranges::sort(samples, {}, &WallSample::radius);
  std::span<const WallSample> most;
  for (std::size_t first = 0, end = 1; end <= samples.size(); ++end) {
    if (end < samples.size() && samples[end].radius - samples[end - 1].radius < level_gap) continue;
    if (end - first > most.size()) most = std::span(samples).subspan(first, end - first);
    first = end;
  }
  return most;
}

/// Each height is carried along the wall's slopes to the middle of the sector, so that runout is not scatter.
/// `taper` is the rise of the radius along the axis.
GaugeReading reading_of(const std::vector<WallSample>& samples, GaugedWall wall, double station,
                        double taper) {
  Vec2 sum;
  std::vector<double> slopes;
  for (const WallSample& sample : samples) {
    sum = sum + sample.local.xy();
    slopes.push_back(-sample.normal.z / sample.normal.x);
  }
  const Vec2 direction = unit(sum);
  const double slope = median_of(std::move(slopes));
  std::vector<double> heights(samples.size());
  std::ranges::transform(samples, heights.begin(), [&](const WallSample& sample) {
    return outward_on(wall, sample.radius - taper * (sample.local.z - station) -
                                slope * cross(direction, sample.local.xy()));
  });
  std::ranges::sort(heights);
  const std::size_t count = heights.size();
  return {direction, heights[count / 2], heights[3 * count / 4] - heights[count / 4]};
}

/// The greatest height that three sectors in a row all reach. A marker sticker or a spike raises fewer.
double broad_top_of(const Section& section) {
  double top = section.middle;
  for (std::size_t k = 0; k < Section::sector_count; ++k) {
    double least = infinity;
    for (const std::size_t next : {k, k + 1, k + 2}) {
      const std::optional<GaugeReading>& reading = section.readings[next % Section::sector_count];
      least = std::min(least, reading ? reading->height : -infinity);
    }
    top = std::max(top, least);
  }
  return top;
}

/// `is_plain` tells only of the normals here.
std::optional<Section> section_of(std::span<const WallSample> level, GaugedWall wall, double station) {
  std::array<std::vector<WallSample>, Section::sector_count> sectors;
  std::vector<double> tapers;
  for (const WallSample& sample : level) {
    if (std::abs(sample.normal.z) > greatest_round_tangential) continue;
    sectors[sector_of(sample.local.xy(), Section::sector_count)].push_back(sample);
    tapers.push_back(-sample.normal.y / sample.normal.x);
  }
  if (tapers.empty()) return std::nullopt;
  Section section{.samples = tapers.size()};
  section.taper = median_of(std::move(tapers));
  std::vector<double> medians;
  std::vector<double> scatters;
  for (std::size_t k = 0; k < Section::sector_count; ++k) {
    if (sectors[k].size() < fewest_reading_samples) continue;
    const GaugeReading reading = reading_of(sectors[k], wall, station, section.taper);
    section.readings[k] = reading;
    medians.push_back(reading.height);
    scatters.push_back(reading.scatter);
  }
  if (medians.size() < fewest_readings) return std::nullopt;
  std::ranges::sort(medians);
  section.middle = medians[medians.size() / 2];
  section.top = broad_top_of(section);
  section.bottom = medians[1];
  section.scatter = median_of(std::move(scatters));
  section.is_plain =
      static_cast<double>(section.samples) > least_round_share * static_cast<double>(level.size());
  return section;
}

/// An arc across the worn side of a shaft is high only at its two ends, which are too narrow to count as its
/// top. But it is a clean circle off the axis, and no sticker or spike makes that.
void gauge_open_arc(Section& section) {
  std::vector<GaugeReading> readings;
  for (const std::optional<GaugeReading>& reading : section.readings) {
    if (reading) readings.push_back(*reading);
  }
  if (std::ssize(readings) > most_arc_readings) return;
  LeastSquares fit(3);
  for (const GaugeReading& reading : readings)
    fit.add(std::array{reading.direction.x, reading.direction.y, 1.0}, reading.height - section.middle, 1);
  const std::vector<double> circle = fit.solve(centring_damping);
  const Vec2 offset{circle[0], circle[1]};
  std::vector<double> heights;
  double squares = 0;
  for (const GaugeReading& reading : readings) {
    heights.push_back(section.middle + circle[2] + dot(offset, reading.direction));
    squares += square(heights.back() - reading.height);
  }
  const auto [low, high] = std::ranges::minmax(heights);
  const double misfit = std::sqrt(squares / static_cast<double>(readings.size()));
  if (high - low < least_swing_misfits * misfit) return;
  section.swing = high - low;
  section.top = std::max(section.top, high);
  if (section.swing > least_sure_swing) section.whole_runout = 2 * norm(offset);
}

double section_width_for(const Surfels& surfels, const Axis& axis) {
  if (surfels.empty()) return least_section_width;
  const auto station = [&](const Surfel& surfel) { return dot(surfel.at, axis.direction); };
  const auto [first, last] = std::ranges::minmax(surfels, {}, station);
  return std::max(least_section_width, std::ceil((station(last) - station(first)) / most_sections));
}

/// The smoothest quarter of the sections shows the scanner's own noise.
double noise_in(const Sections& sections) {
  std::vector<double> scatters;
  scatters.reserve(sections.all.size());
  for (const auto& [place, section] : sections.all) scatters.push_back(section.scatter);
  std::ranges::sort(scatters);
  return scatters.empty() ? 0 : scatters[scatters.size() / 4] / quartile_range_sigmas;
}

enum class LineForm { Straight, Arc };

CentreLine line_true_to(const Sections& sections, std::span<const SectionPlace> places, LineForm form) {
  double middle = 0;
  for (const SectionPlace place : places)
    middle += sections.station_of(place) / static_cast<double>(places.size());
  // The unknowns are the shift at the middle, the tilt, the bow, and each section's own radius.
  std::vector<std::array<LeastSquares::Term, 7>> rows;
  std::vector<double> radii;
  for (std::size_t k = 0; k < places.size(); ++k) {
    const Section& section = sections.all.at(places[k]);
    const double arm = (sections.station_of(places[k]) - middle) / centring_lever;
    const double bow = form == LineForm::Arc ? square(arm) : 0;
    for (const std::optional<GaugeReading>& reading : section.readings) {
      if (!reading) continue;
      const Vec2 way = reading->direction;
      rows.push_back({{{0, way.x},
                       {1, way.y},
                       {2, arm * way.x},
                       {3, arm * way.y},
                       {4, bow * way.x},
                       {5, bow * way.y},
                       {6 + k, 1}}});
      radii.push_back(outward_on(places[k].wall, reading->height - section.middle));
    }
  }
  std::vector<double> step;
  std::vector<double> residuals = radii;
  for (int round = 0; round < centring_rounds; ++round) {
    const double limit = std::max(sections.tolerance, centring_sigmas * robust_deviation(residuals));
    LeastSquares fit(6 + places.size());
    for (std::size_t k = 0; k < rows.size(); ++k) fit.add(rows[k], radii[k], biweight(residuals[k], limit));
    step = fit.solve(centring_damping);
    residuals = radii;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      for (const LeastSquares::Term& term : rows[k]) residuals[k] -= term.factor * step[term.unknown];
    }
  }
  const Frame frame = sections.axis.frame();
  const Vec3 way{step[2] / centring_lever, step[3] / centring_lever, 1};
  return {{frame.to_parent({step[0], step[1], middle}), unit(frame.turn(way))},
          1 / square(centring_lever) * frame.turn({step[4], step[5], 0})};
}

}  // namespace

const Section* Sections::find(SectionPlace place) const {
  const auto found = all.find(place);
  return found == all.end() ? nullptr : &found->second;
}

SectionPlace Sections::place_of(const Surfel& surfel) const {
  return {dot(surfel.normal, axis.outward_at(surfel.at)) > 0 ? GaugedWall::Outer : GaugedWall::Inner,
          floor_to_int(dot(surfel.at - axis.point, axis.direction) / width)};
}

Surfels gauge_points_of(const Mesh& scan) { return steadied(surfels_of(scan, gauge_samples)); }

Sections sections_of(const Surfels& surfels, const Axis& axis, double sag) {
  Sections sections{axis, section_width_for(surfels, axis)};
  const Frame frame = axis.frame();
  std::map<SectionPlace, std::vector<WallSample>> slices;
  for (const Surfel& surfel : surfels) {
    const Vec3 local = frame.to_local(surfel.at);
    const Vec3 normal = axis.parts_of(surfel.normal, surfel.at);
    if (std::abs(normal.y) < greatest_wall_axial && normal.x != 0)
      slices[sections.place_of(surfel)].push_back({local, norm(local.xy()), normal});
  }
  for (auto& [place, samples] : slices) {
    if (const auto section = section_of(main_level_of(samples), place.wall, sections.station_of(place)))
      sections.all.emplace(place, *section);
  }
  sections.noise = noise_in(sections);
  sections.tolerance = least_tolerance + tolerance_sigmas * sections.noise + sag;
  for (auto& [place, section] : sections.all) {
    section.is_plain = section.is_plain && section.scatter < smooth_tolerances * sections.tolerance;
    gauge_open_arc(section);
  }
  return sections;
}

Axis axis_true_to(const Sections& sections, std::span<const SectionPlace> places) {
  // The stations stay where they were, so that a section keeps its number.
  const Axis axis = line_true_to(sections, places, LineForm::Straight).tangent;
  return {axis.foot_of(sections.axis.point), axis.direction};
}

CentreLine arc_true_to(const Sections& sections, std::span<const SectionPlace> places) {
  return line_true_to(sections, places, LineForm::Arc);
}

}  // namespace arcmend
