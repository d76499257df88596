#include "damage/reference/profile.h"

#include <algorithm>

#include "base/numbers.h"
#include "base/random.h"

namespace arcmend {
namespace {

using Points = std::vector<MeridianPoint>;

constexpr std::size_t fewest_points = 12;
constexpr int most_lines = 200;
constexpr double least_fullness = 0.25;  // Marker stickers and ripple stay well under it.
constexpr double deepest_wear = 40;

Band fitted(Band line, const Points& points, double tolerance) {
  for (int round = 0; round < 4; ++round) {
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
    if (count < 3) break;
    const Vec2 mean = (1 / count) * sum;
    const Vec2 scatter = moments - mean.x * sum;
    line.origin = line.at(mean.x) + mean.y * line.normal;
    line.normal = unit(line.normal - scatter.y / (scatter.x + 1e-9) * turned_left(line.normal));
  }
  return line;
}

Band fullest_line(const Points& points, double tolerance, Random& random) {
  const std::size_t stride = 1 + points.size() / 500;
  Band best{points[0].at, points[0].normal};
  for (int attempt = 0; attempt < 60; ++attempt) {
    const MeridianPoint& a = points[random.next() % points.size()];
    const Vec2 across = turned_left(unit(points[random.next() % points.size()].at - a.at));
    const double agreement = dot(across, a.normal);
    Band line{a.at, std::abs(agreement) > 0.97 ? std::copysign(1.0, agreement) * across : a.normal};
    for (std::size_t k = 0; k < points.size(); k += stride) line.support += line.holds(points[k], tolerance);
    if (line.support > best.support) best = line;
  }
  return fitted(best, points, tolerance);
}

double points_per_mm(const Meridian& meridian, const Band& line, double station) {
  return meridian.density * std::max(1.0, line.at(station).x);
}

/// The stretches of a line that go well round the part.
std::vector<Band> runs_of(const Band& line, const Meridian& meridian, double tolerance) {
  std::vector<double> stations;
  for (const MeridianPoint& point : meridian.points) {
    if (line.holds(point, tolerance)) stations.push_back(line.station_of(point.at));
  }
  std::ranges::sort(stations);
  std::vector<Band> runs;
  for (const double station : stations) {
    if (runs.empty() || station - runs.back().to > 1 + 14 / points_per_mm(meridian, line, station))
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
  // The rounded edges of two steps also lie in line, but are no rim of sound metal.
  constexpr double least_rim = 2.5;
  if (std::min(before.to - before.from, after.to - after.from) < least_rim) return false;
  const double gap = after.from - before.to;
  const double per_mm = points_per_mm(meridian, before, before.to + gap / 2);
  const double deepest = std::min(deepest_wear, 0.4 * before.at(before.to).x);
  std::vector<double> depths;
  double shoulders = 0;
  for (const MeridianPoint& point : meridian.points) {
    const double station = before.station_of(point.at);
    const double depth = -before.height_of(point.at);
    if (station < before.to - 1 || station > after.from + 1 || depth < -1.5 || depth > deepest) continue;
    const double facing = dot(point.normal, before.normal);
    if (std::abs(facing) < 0.3) shoulders += 1 / per_mm;
    if (facing >= 0.3) depths.push_back(depth);
  }
  if (static_cast<double>(depths.size()) < 0.6 * gap * per_mm) return false;
  const double depth = median_of(std::move(depths));
  return depth > 0 && shoulders < 0.7 * depth;
}

std::vector<Band> bridged(const std::vector<Band>& runs, const Meridian& meridian) {
  std::vector<Band> bands;
  for (const Band& run : runs) {
    if (bands.empty() || !is_worn_between(bands.back(), run, meridian)) {
      bands.push_back(run);
    } else {
      bands.back().to = run.to;
      bands.back().support += run.support;
    }
  }
  return bands;
}

/// Whether a point of `band` is not on the part as it was turned: the first thing met on the way out from it
/// is another band from behind, or a better supported band lies about as high. Marker stickers make such
/// bands.
bool is_false_at(const Band& band, double station, const std::vector<Band>& bands) {
  constexpr double rivalry = 3;
  const Vec2 from = band.at(station);
  double nearest = deepest_wear;
  bool buried = false;
  for (const Band& other : bands) {
    const double facing = dot(band.normal, other.normal);
    if (&other == &band || std::abs(facing) < 0.05) continue;
    const double way = -other.height_of(from) / facing;
    const double met = other.station_of(from + way * band.normal);
    if (met < other.from || met > other.to) continue;
    const bool rivals = facing > 0 && std::abs(way) < rivalry;
    if (rivals && facing > 0.8 && other.support > band.support) return true;
    if (rivals || way < 0 || way > nearest) continue;
    nearest = way;
    buried = facing > 0;
  }
  return buried;
}

std::vector<Band> true_parts_of(const std::vector<Band>& bands) {
  constexpr double step = 0.25;
  std::vector<Band> parts;
  for (const Band& band : bands) {
    const int steps = 1 + ceil_to_int((band.to - band.from) / step);
    const auto station = [&](int k) {
      return std::lerp(band.from, band.to, std::clamp(1.0 * k / steps, 0.0, 1.0));
    };
    for (int first = 0, end = 0; first <= steps; first = ++end) {
      while (end <= steps && !is_false_at(band, station(end), bands)) ++end;
      if (end - first < 3) continue;
      const std::size_t support = band.support * static_cast<std::size_t>(end - first) / (steps + 1);
      parts.push_back({band.origin, band.normal, station(first - 1), station(end), support});
    }
  }
  return parts;
}

}  // namespace

std::vector<Band> bands_of(const Meridian& meridian, double tolerance, Waist waist) {
  std::vector<Band> bands;
  Points rest = meridian.points;
  Random random(1);
  for (int count = 0; count < most_lines && rest.size() >= fewest_points; ++count) {
    const Band line = fullest_line(rest, tolerance, random);
    if (std::erase_if(rest, [&](const MeridianPoint& p) { return line.holds(p, tolerance); }) < fewest_points)
      continue;
    std::vector<Band> runs = runs_of(line, meridian, tolerance);
    if (waist == Waist::Wear) runs = bridged(runs, meridian);
    bands.insert(bands.end(), runs.begin(), runs.end());
  }
  bands = true_parts_of(bands);
  std::ranges::stable_sort(bands, std::greater<>{}, &Band::support);
  return bands;
}

}  // namespace arcmend
