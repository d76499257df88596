#include "damage/corrugation.h"

#include <complex>
#include <map>

#include "base/numbers.h"
#include "base/range.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {
namespace {

constexpr std::size_t scan_samples = 30'000;
/// A stretch of wall is judged on this many samples at most, and at least. Empirical.
constexpr std::size_t most_samples = 500;
constexpr std::size_t fewest_samples = 100;
/// In mm. It takes in the wall within this distance of the damage's radius.
constexpr double radial_reach = 6;
/// In mm. The part's turned profile is taken out of the slopes in rings of this width.
constexpr double ring_width = 0.5;

/// Stretches have these lengths in mm, for short and for coarse threads, and start every half length. Those
/// beside a damage count too, as a thread's first turn is often damage by itself.
struct Scale {
  double length = 0;
  int beside = 0;
};
constexpr std::array<Scale, 3> scales{{{12, 0}, {24, 1}, {48, 0}}};

/// A stretch is searched for up to this many waves along it, in steps of a third of one: a peak is one wide.
constexpr int most_axial_waves = 12;
constexpr int steps_per_wave = 3;
/// And for up to this many round it. Finer teeth are too shallow to be damage.
constexpr int most_teeth = 120;
/// A corrugation shows at least this many waves along the scanned wall, or else this many round it. A few
/// hollows side by side match fewer.
constexpr double fewest_turns = 1.5;
constexpr double fewest_seen_teeth = 6;
/// A wave with more teeth is no thread.
constexpr int most_starts = 4;
/// The wall is cut into this many slices, each way. Most of them must follow the wave by this mean slope,
/// which the walls of a pocket cannot bring about. Empirical.
constexpr int slice_count = 6;
constexpr double least_wave_slope = 0.1;

using Phasor = std::complex<double>;

struct WallPoint {
  double radius = 0;
  double station = 0;
  double angle = 0;
  Vec2 slope;  // The axial and the tangential part of the unit normal.
};

using Wall = std::vector<WallPoint>;

/// A wave on the unrolled wall.
struct Wave {
  double per_mm = 0;  // In radians, along the axis.
  int teeth = 0;      // Round the axis. Its sign is the hand.
  Vec2 across;        // The unit vector across its crests, in the terms of `WallPoint::slope`.
  Phasor sum;         // Its term of the Fourier transform of the slope.
};

Range range_of(const Wall& wall, double WallPoint::* place) {
  const auto [first, last] = std::ranges::minmax(wall, {}, place);
  return {first.*place, last.*place};
}

template <class Value>
double mean_over(const Wall& wall, Value value) {
  double sum = 0;
  for (const WallPoint& point : wall) sum += value(point);
  return wall.empty() ? 0 : sum / static_cast<double>(wall.size());
}

/// The mean slope that follows a wave. A groove has two flanks, so the weaker one counts: the wall of a
/// pocket, however steep, gives nothing.
double slope_with(const Wave& wave, const Wall& wall) {
  const auto flank = [&](double side) {
    return mean_over(wall, [&](const WallPoint& point) {
      const double phase = wave.per_mm * point.station + wave.teeth * point.angle - std::arg(wave.sum);
      return std::max(0.0, side * dot(point.slope, wave.across)) * side * std::cos(phase);
    });
  };
  return 2 * std::min(flank(1), flank(-1));
}

/// Whether `slope` is great enough in most slices, when the wall is cut evenly by `place`.
template <class Slope>
bool holds_in_most_slices(const Wall& wall, double WallPoint::* place, Slope slope) {
  const Range range = range_of(wall, place);
  const double width = (range.high - range.low) / slice_count;
  if (width == 0) return false;
  std::array<Wall, slice_count> slices;
  for (const WallPoint& point : wall)
    slices[std::min(floor_to_int((point.*place - range.low) / width), slice_count - 1)].push_back(point);
  const auto holds = [&](const Wall& slice) { return slope(slice) > least_wave_slope; };
  return 2 * std::ranges::count_if(slices, holds) > slice_count;
}

/// The waves to search, in rows of one axial frequency.
std::vector<Wave> waves_for(double length, double radius) {
  std::vector<Wave> waves;
  for (int step = 0; step <= most_axial_waves * steps_per_wave; ++step) {
    const double per_mm = 2 * pi * step / (steps_per_wave * length);
    for (int teeth = -most_teeth; teeth <= most_teeth; ++teeth) {
      if (teeth != 0) waves.push_back({per_mm, teeth, unit(Vec2{per_mm, teeth / radius})});
    }
  }
  return waves;
}

bool repeats_on(const Wall& wall, const Wave& wave) {
  const Range stations = range_of(wall, &WallPoint::station);
  const Range angles = range_of(wall, &WallPoint::angle);
  return wave.per_mm * (stations.high - stations.low) > 2 * pi * fewest_turns ||
         std::abs(wave.teeth) * (angles.high - angles.low) > 2 * pi * fewest_seen_teeth;
}

Wave strongest_wave_in(const Wall& wall, double length) {
  std::vector<Wave> waves = waves_for(length, wall[0].radius);
  std::vector<Phasor> round(2 * most_teeth + 1);
  for (const WallPoint& point : wall) {
    const Phasor step = std::polar(1.0, point.angle);
    round[0] = std::polar(1.0, -most_teeth * point.angle);
    for (std::size_t k = 1; k < round.size(); ++k) round[k] = round[k - 1] * step;
    double per_mm = 0;
    Phasor along = 1;
    for (Wave& wave : waves) {
      if (wave.per_mm != per_mm) along = std::polar(1.0, (per_mm = wave.per_mm) * point.station);
      wave.sum += dot(point.slope, wave.across) * along * round[most_teeth + wave.teeth];
    }
  }
  return std::ranges::max(waves, {}, [](const Wave& wave) { return std::norm(wave.sum); });
}

std::optional<HollowKind> corrugation_in(const Wall& wall, double length) {
  const auto steepness = [](const Wall& slice) {
    return mean_over(slice, [](const WallPoint& point) { return norm(point.slope); });
  };
  // No wave fits a wall that is smooth, so most walls are spared the search.
  if (wall.size() < fewest_samples || !holds_in_most_slices(wall, &WallPoint::station, steepness))
    return std::nullopt;
  const Wave wave = strongest_wave_in(wall, length);
  const auto with_wave = [&](const Wall& slice) { return slope_with(wave, slice); };
  if (!repeats_on(wall, wave) || !holds_in_most_slices(wall, &WallPoint::station, with_wave))
    return std::nullopt;
  // A thread need not go all round: it may be stripped on one side.
  if (std::abs(wave.teeth) <= most_starts) return HollowKind::Thread;
  return holds_in_most_slices(wall, &WallPoint::angle, with_wave) ? std::optional(HollowKind::Spline)
                                                                  : std::nullopt;
}

/// Takes out what is the same all round: end faces, shoulders, tapers and scoring.
Wall without_profile(Wall wall) {
  std::map<int, std::pair<double, int>> rings;
  const auto ring_of = [&](const WallPoint& point) -> auto& {
    return rings[floor_to_int(point.station / ring_width)];
  };
  for (const WallPoint& point : wall) {
    auto& [sum, count] = ring_of(point);
    sum += point.slope.x;
    ++count;
  }
  for (WallPoint& point : wall) {
    const auto [sum, count] = ring_of(point);
    point.slope.x -= sum / count;
  }
  return wall;
}

/// Judges each stretch of a wall once, however many damages lie in it.
class CorrugationFinder {
 public:
  CorrugationFinder(const Mesh& scan, const Axis& axis) : axis_(axis) {
    const Surfels surfels = surfels_of(scan, scan_samples);
    // Angles count from the middle of the scan, so that a scanned arc is one range of them.
    const Vec3 middle = axis.outward_at(centre_of(points_of(surfels)));
    const Frame frame = Frame::facing(axis.point, axis.direction, middle);
    for (const Surfel& surfel : surfels) {
      const Vec3 local = frame.to_local(surfel.at);
      const Vec3 normal = axis.parts_of(surfel.normal, surfel.at);
      wall_.push_back({norm(local.xy()), local.z, std::atan2(local.y, local.x), {normal.y, normal.z}});
    }
  }

  std::optional<HollowKind> corrugation_at(Vec3 place) {
    const Vec2 at = axis_.meridian_of(place);
    for (const Scale& scale : scales) {
      const int own = floor_to_int(2 * at.y / scale.length);
      for (int start = own - 1 - scale.beside; start <= own + scale.beside; ++start) {
        const Stretch stretch{start * scale.length / 2, scale.length, std::floor(at.x)};
        const auto [entry, is_new] = judged_.try_emplace(stretch);
        if (is_new) entry->second = corrugation_in(points_in(stretch), scale.length);
        if (entry->second) return entry->second;
      }
    }
    return std::nullopt;
  }

 private:
  struct Stretch {
    double start = 0;
    double length = 0;
    double radius = 0;

    auto operator<=>(const Stretch&) const = default;
  };

  Wall points_in(const Stretch& stretch) const {
    Wall all;
    std::ranges::copy_if(wall_, std::back_inserter(all), [&](const WallPoint& point) {
      return point.station >= stretch.start && point.station < stretch.start + stretch.length &&
             std::abs(point.radius - stretch.radius) < radial_reach;
    });
    return thinned(without_profile(std::move(all)), most_samples);
  }

  Axis axis_;
  Wall wall_;
  std::map<Stretch, std::optional<HollowKind>> judged_;
};

}  // namespace

void doubt_corrugations(Survey& survey, const SurveyInput& scan) {
  if (!survey.axis) return;
  std::optional<CorrugationFinder> finder;
  for (Damage& damage : survey.damages) {
    if (damage.doubt || damage.is_painted || damage.is_cladding) continue;
    if (!finder) finder.emplace(scan.mesh, *survey.axis);
    damage.doubt = finder->corrugation_at(survey.place_of(damage));
  }
}

}  // namespace arcmend
