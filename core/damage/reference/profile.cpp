#include "damage/reference/profile.h"

#include <algorithm>
#include <utility>

#include "base/append.h"
#include "base/numbers.h"
#include "base/random.h"

namespace arcmend {
namespace {

/// A line or a band with fewer inliers is dropped. Empirical.
constexpr std::size_t fewest_points = 12;
/// The limit on the lines that are looked for. Empirical.
constexpr int most_lines = 200;
/// RANSAC trials for each line. Empirical.
constexpr int line_attempts = 60;
/// Each trial is scored on at most this many points. Empirical.
constexpr std::size_t line_test_points = 500;
/// A trial uses the line through its two points if that agrees with the first one's normal within this
/// cosine. Empirical.
constexpr double chord_normal_cosine = 0.97;
/// The refits of the best line to its inliers. Empirical.
constexpr int line_fit_rounds = 4;
/// A line with fewer inliers is not refitted. Empirical.
constexpr double fewest_line_inliers = 3;

/// In mm. The expected density of points uses at least this radius, so that it is not zero on the axis.
/// Empirical.
constexpr double least_density_radius = 1.0;
/// A run ends at a gap of this many mm plus this many times the expected point spacing. Empirical.
constexpr double run_gap_length = 1;
constexpr double run_gap_spacings = 14;
/// A band has at least this share of the points expected on it. Marker stickers and ripple have far fewer.
constexpr double least_fullness = 0.25;
/// The end wall of a pocket has less than this share, and is square to the band over it within this cosine.
/// Empirical.
constexpr double greatest_pocket_fullness = 0.7;
constexpr double pocket_wall_cosine = 0.3;

/// In mm. A deeper hollow is not wear. Empirical.
constexpr double deepest_wear = 40;
/// Nor is a waist that is deeper than this share of the radius. Empirical.
constexpr double deepest_wear_radius_share = 0.4;
/// In mm. A waist has bands this long on both sides. The rounded edges of two steps also lie in line, but are
/// shorter.
constexpr double least_rim = 2.5;
/// In mm. The points of a waist are taken from this far beyond its ends, and up to this far above the bands.
/// Empirical.
constexpr double waist_end_margin = 1;
constexpr double waist_height_margin = 1.5;
/// A point is on a waist's floor if its normal agrees with the band's within this cosine. If it is nearer to
/// perpendicular, the point is on a shoulder. Empirical.
constexpr double waist_floor_cosine = 0.3;
/// A waist's floor has at least this share of the points expected on it. Empirical.
constexpr double least_floor_fullness = 0.6;
/// A waist is a turned groove if its square shoulders add up to this share of its depth. Empirical.
constexpr double greatest_shoulder_share = 0.7;
/// The floor between two collars is parallel to their tops within this cosine. Empirical.
constexpr double collar_floor_cosine = 0.999;

/// In mm, between the points at which a band is tested. Empirical.
constexpr double band_test_step = 0.25;
/// A part of a band is kept only if this many points in a row pass. Empirical.
constexpr int fewest_true_steps = 3;
/// A band's normal does not meet another band if the cosine between their normals is less. Empirical.
constexpr double least_crossing_cosine = 0.05;
/// Two bands compete for one surface if they are within this many mm, and their normals agree within this
/// cosine. Empirical.
constexpr double rival_distance = 3;
constexpr double rival_cosine = 0.8;

using Points = std::vector<MeridianPoint>;

Band fitted(Band line, const Points& points, double tolerance) {
  for (int round = 0; round < line_fit_rounds; ++round) {
    double count = 0;
    Vec2 sum;
    Vec2 moments;
    for (const MeridianPoint& point : points) {
      if (!line.holds(point, tolerance)) continue;
      const Vec2 local{line.station_of(point.at), line.height_of(point.at)};
      ++count;
      sum = sum + local;
      moments = moments + local.x * local;
    }
    if (count < fewest_line_inliers) break;
    const Vec2 mean = (1 / count) * sum;
    const Vec2 scatter = moments - mean.x * sum;
    line.origin = line.at(mean.x) + mean.y * line.normal;
    line.normal = unit(line.normal - scatter.y / (scatter.x + 1e-9) * turned_left(line.normal));
  }
  return line;
}

Band fullest_line(const Points& points, double tolerance, Random& random) {
  const std::size_t stride = 1 + points.size() / line_test_points;
  Band best{points[0].at, points[0].normal};
  for (int attempt = 0; attempt < line_attempts; ++attempt) {
    const MeridianPoint& a = points[random.next() % points.size()];
    const Vec2 across = turned_left(unit(points[random.next() % points.size()].at - a.at));
    const double agreement = dot(across, a.normal);
    Band line{a.at,
              std::abs(agreement) > chord_normal_cosine ? std::copysign(1.0, agreement) * across : a.normal};
    for (std::size_t k = 0; k < points.size(); k += stride) line.support += line.holds(points[k], tolerance);
    if (line.support > best.support) best = line;
  }
  return fitted(best, points, tolerance);
}

double points_per_mm(const Meridian& meridian, const Band& line, double station) {
  return meridian.density * std::max(least_density_radius, line.at(station).x);
}

/// The stretches of a line that have points on enough of the part's circumference.
std::vector<Band> runs_of(const Band& line, const Meridian& meridian, double tolerance) {
  std::vector<double> stations;
  for (const MeridianPoint& point : meridian.points) {
    if (line.holds(point, tolerance)) stations.push_back(line.station_of(point.at));
  }
  std::ranges::sort(stations);
  std::vector<Band> runs;
  for (const double station : stations) {
    if (runs.empty() ||
        station - runs.back().to > run_gap_length + run_gap_spacings / points_per_mm(meridian, line, station))
      runs.push_back({line.origin, line.normal, station});
    runs.back().to = station;
    ++runs.back().support;
  }
  std::erase_if(runs, [&](const Band& run) {
    const double full = (run.to - run.from) * points_per_mm(meridian, line, (run.from + run.to) / 2);
    return run.support < fewest_points || static_cast<double>(run.support) < least_fullness * full;
  });
  return runs;
}

bool is_worn_between(const Band& before, const Band& after, const Meridian& meridian) {
  const double gap = after.from - before.to;
  const double per_mm = points_per_mm(meridian, before, before.to + gap / 2);
  const double deepest = std::min(deepest_wear, deepest_wear_radius_share * before.at(before.to).x);
  std::vector<double> depths;
  double shoulders = 0;
  for (const MeridianPoint& point : meridian.points) {
    const double station = before.station_of(point.at);
    const double depth = -before.height_of(point.at);
    if (station < before.to - waist_end_margin || station > after.from + waist_end_margin ||
        depth < -waist_height_margin || depth > deepest)
      continue;
    const double facing = dot(point.normal, before.normal);
    if (std::abs(facing) < waist_floor_cosine) shoulders += 1 / per_mm;
    if (facing >= waist_floor_cosine) depths.push_back(depth);
  }
  if (static_cast<double>(depths.size()) < least_floor_fullness * gap * per_mm) return false;
  const double depth = median_of(std::move(depths));
  return depth > 0 && shoulders < greatest_shoulder_share * depth;
}

struct BridgedLine {
  std::vector<Band> bands;
  std::vector<Band> waists;  // The stretches of those that span wear.
};

/// A run that is too short to be a rim, such as the land between two scores, counts as part of a waist.
BridgedLine bridged(const std::vector<Band>& runs, const Meridian& meridian) {
  BridgedLine line;
  std::vector<Band> lands;
  for (Band run : runs) {
    if (run.to - run.from < least_rim) {
      lands.push_back(run);
    } else if (!line.bands.empty() && is_worn_between(line.bands.back(), run, meridian)) {
      Band& rim = line.bands.back();
      line.waists.push_back({run.origin, run.normal, rim.to, run.from});
      for (const Band& land : std::exchange(lands, {})) run.support += land.support;
      rim.to = run.to;
      rim.support += run.support;
    } else {
      append(line.bands, std::exchange(lands, {}));
      line.bands.push_back(run);
    }
  }
  append(line.bands, std::move(lands));
  return line;
}

/// Whether a band is a flank or the floor of a waist's wear. In a shallow score, it does not seem buried.
bool lies_in(const Band& waist, const Band& band) {
  const Vec2 middle = band.at((band.from + band.to) / 2);
  const auto [first, last] =
      std::minmax({waist.station_of(band.at(band.from)), waist.station_of(band.at(band.to))});
  return dot(band.normal, waist.normal) > least_crossing_cosine && waist.height_of(middle) < 0 &&
         waist.height_of(middle) > -rival_distance && first > waist.from - least_rim &&
         last < waist.to + least_rim;
}

/// Removes the bands that lie in wear. But if a waist's floor goes on in line outside every waist, its rims
/// are only collars on that floor.
void remove_worn_bands(std::vector<Band>& bands, std::vector<Band> waists, double tolerance) {
  const auto is_in_a_waist = [&](const Band& band) {
    return std::ranges::any_of(waists, [&](const Band& waist) { return lies_in(waist, band); });
  };
  std::vector<Band> outside = bands;
  std::erase_if(outside, is_in_a_waist);
  const auto goes_on = [&](const Band& floor, const Band& waist) {
    return std::ranges::any_of(outside, [&](const Band& other) {
      const Vec2 middle = other.at((other.from + other.to) / 2);
      return floor.holds({middle, other.normal}, tolerance) && waist.height_of(middle) < -tolerance;
    });
  };
  std::erase_if(waists, [&](const Band& waist) {
    return std::ranges::any_of(bands, [&](const Band& floor) {
      return lies_in(waist, floor) && dot(floor.normal, waist.normal) > collar_floor_cosine &&
             goes_on(floor, waist);
    });
  });
  std::erase_if(bands, is_in_a_waist);
}

/// Whether a point of `band` is not on the part's original turned surface. That is so if a ray along its
/// normal first meets another band from behind, or if a band with more inliers lies at about the same height.
/// Marker stickers make such bands.
bool is_false_at(const Band& band, double station, const std::vector<Band>& bands) {
  const Vec2 from = band.at(station);
  double nearest = std::max(deepest_wear, from.x);  // A roll can have a deeper pocket than a pin.
  bool buried = false;
  for (const Band& other : bands) {
    const double facing = dot(band.normal, other.normal);
    if (&other == &band || std::abs(facing) < least_crossing_cosine) continue;
    const double way = -other.height_of(from) / facing;
    const double met = other.station_of(from + way * band.normal);
    if (met < other.from || met > other.to) continue;
    const bool rivals = facing > 0 && std::abs(way) < rival_distance;
    if (rivals && facing > rival_cosine && other.support > band.support) return true;
    if (rivals || way < 0 || way > nearest) continue;
    nearest = way;
    buried = facing > 0;
  }
  return buried;
}

std::vector<Band> true_parts_of(const std::vector<Band>& bands) {
  std::vector<Band> parts;
  for (const Band& band : bands) {
    const int steps = 1 + ceil_to_int((band.to - band.from) / band_test_step);
    const auto station = [&](int k) {
      return std::lerp(band.from, band.to, std::clamp(1.0 * k / steps, 0.0, 1.0));
    };
    for (int first = 0, end = 0; first <= steps; first = ++end) {
      while (end <= steps && !is_false_at(band, station(end), bands)) ++end;
      if (end - first < fewest_true_steps) continue;
      const std::size_t support = band.support * static_cast<std::size_t>(end - first) / (steps + 1);
      parts.push_back({band.origin, band.normal, station(first - 1), station(end), support});
    }
  }
  return parts;
}

/// Whether a band is the end wall of a pocket: it goes only part of the way round, across the run of a larger
/// band, and under it. The wall of a turned groove goes all the way round.
bool is_pocket_wall(const Band& band, const std::vector<Band>& bands, const Meridian& meridian) {
  const double middle = (band.from + band.to) / 2;
  const double full = (band.to - band.from) * points_per_mm(meridian, band, middle);
  return static_cast<double>(band.support) < greatest_pocket_fullness * full &&
         std::ranges::any_of(
             bands,
             [&](const Band& other) {
               const double station = other.station_of(band.at(middle));
               return other.support > band.support &&
                      std::abs(dot(band.normal, other.normal)) < pocket_wall_cosine &&
                      other.height_of(band.at(middle)) < 0 && station > other.from + least_rim &&
                      station < other.to - least_rim;
             });
}

}  // namespace

std::vector<Band> bands_of(const Meridian& meridian, double tolerance, Waist waist) {
  std::vector<Band> bands;
  std::vector<Band> waists;
  Points rest = meridian.points;
  Random random(1);
  for (int count = 0; count < most_lines && rest.size() >= fewest_points; ++count) {
    const Band line = fullest_line(rest, tolerance, random);
    if (std::erase_if(rest, [&](const MeridianPoint& p) { return line.holds(p, tolerance); }) < fewest_points)
      continue;
    const std::vector<Band> runs = runs_of(line, meridian, tolerance);
    BridgedLine whole = waist == Waist::Wear ? bridged(runs, meridian) : BridgedLine{runs};
    append(bands, std::move(whole.bands));
    append(waists, std::move(whole.waists));
  }
  remove_worn_bands(bands, std::move(waists), tolerance);
  bands = true_parts_of(bands);
  const std::vector<Band> all = bands;
  std::erase_if(bands, [&](const Band& band) { return is_pocket_wall(band, all, meridian); });
  std::ranges::stable_sort(bands, std::greater<>{}, &Band::support);
  return bands;
}

}  // namespace arcmend
