#include "geometry/planar/polyline.h"

#include <algorithm>

namespace arcmend {
namespace {

/// Eight passes of the kernel (1/4, 1/2, 1/4) have a sigma of two steps.
constexpr int smoothing_passes = 8;
constexpr double steps_per_sigma = 2;

Polyline evenly_spaced(const Polyline& line, double step) {
  const std::vector<double> stations = stations_of(line);
  const int count = std::max(3, ceil_to_int(stations.back() / step));
  Polyline even;
  for (int k = 0; k <= count; ++k) even.push_back(point_at(line, stations, stations.back() * k / count));
  return even;
}

void smooth_inner_points(Polyline& line) {
  Vec2 before = line.front();
  for (std::size_t k = 1; k + 1 < line.size(); ++k) {
    const Vec2 here = line[k];
    line[k] = mix(here, mix(before, line[k + 1], 0.5), 0.5);
    before = here;
  }
}

}  // namespace

double length_of(const Polyline& line) {
  double length = 0;
  for (std::size_t k = 1; k < line.size(); ++k) length += distance(line[k - 1], line[k]);
  return length;
}

std::vector<double> stations_of(const Polyline& line) {
  std::vector<double> stations(line.size());
  for (std::size_t k = 1; k < line.size(); ++k)
    stations[k] = stations[k - 1] + distance(line[k - 1], line[k]);
  return stations;
}

Vec2 point_at(const Polyline& line, const std::vector<double>& stations, double station) {
  const auto next = static_cast<std::size_t>(std::ranges::upper_bound(stations, station) - stations.begin());
  if (next == 0) return line.front();
  if (next == line.size()) return line.back();
  return mix(line[next - 1], line[next],
             (station - stations[next - 1]) / (stations[next] - stations[next - 1]));
}

Polyline slice(const Polyline& line, double from, double to) {
  const std::vector<double> stations = stations_of(line);
  Polyline part{point_at(line, stations, from)};
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (stations[k] > from + 1e-9 && stations[k] < to - 1e-9) part.push_back(line[k]);
  }
  part.push_back(point_at(line, stations, to));
  return part;
}

Polyline closed(Ring ring) {
  if (!ring.empty()) ring.push_back(ring.front());
  return ring;
}

Polyline walk(const Ring& ring, double station, double length) {
  const Polyline lap = closed(ring);
  const double perimeter = length_of(lap);
  Polyline two_laps = lap;
  extend(two_laps, lap);
  const double start = perimeter > 0 ? station - perimeter * std::floor(station / perimeter) : 0;
  return slice(two_laps, start, start + length);
}

Polyline reversed(Polyline line) {
  std::ranges::reverse(line);
  return line;
}

void extend(Polyline& line, const Polyline& tail) {
  for (const Vec2 point : tail) {
    if (line.empty() || distance(line.back(), point) > 1e-9) line.push_back(point);
  }
}

Polyline subdivided(const Polyline& line, double step) {
  if (line.empty()) return line;
  Polyline fine{line.front()};
  for (std::size_t k = 1; k < line.size(); ++k) {
    const int count = ceil_to_int(distance(line[k - 1], line[k]) / step);
    for (int n = 1; n <= count; ++n) fine.push_back(mix(line[k - 1], line[k], 1.0 * n / count));
  }
  return fine;
}

Nearest nearest_on(const Polyline& line, Vec2 point) {
  Nearest best{line.front(), 0, distance(line.front(), point)};
  double station = 0;
  for (std::size_t k = 1; k < line.size(); ++k) {
    const double t = nearest_fraction(point, line[k - 1], line[k]);
    const Vec2 foot = mix(line[k - 1], line[k], t);
    const double length = distance(line[k - 1], line[k]);
    if (dot(foot - point, foot - point) < square(best.distance)) {
      best = {foot, station + t * length, distance(foot, point)};
    }
    station += length;
  }
  return best;
}

std::vector<std::size_t> indices_to_keep(std::size_t first, std::size_t last, const Farthest& farthest) {
  std::vector<std::size_t> kept{first};
  std::vector<std::size_t> ends;
  if (last > first) ends.push_back(last);
  while (!ends.empty()) {
    const std::size_t split = farthest(kept.back(), ends.back());
    if (split == ends.back()) {
      kept.push_back(split);
      ends.pop_back();
    } else {
      ends.push_back(split);
    }
  }
  return kept;
}

Polyline simplified(const Polyline& line, double tolerance) {
  if (line.size() < 3) return line;
  const auto straying = [&](std::size_t a, std::size_t k, std::size_t b) {
    return distance(line[k], mix(line[a], line[b], nearest_fraction(line[k], line[a], line[b]))) / tolerance;
  };
  Polyline result;
  for (const std::size_t k : indices_to_keep(0, line.size() - 1, farthest_by(straying)))
    result.push_back(line[k]);
  return result;
}

Ring simplified_ring(Ring ring, double tolerance) {
  if (ring.size() < 4) return ring;
  // Simplifying always keeps the first point, so start at one that would be kept anyway.
  const Vec2 centre = bounds_of(ring).centre();
  std::ranges::rotate(ring, std::ranges::max_element(ring, {}, [&](Vec2 p) { return distance(p, centre); }));
  Ring result = simplified(closed(ring), tolerance);
  result.pop_back();
  return result.size() < 3 ? ring : result;
}

Polyline smoothed(const Polyline& line, double sigma) {
  Polyline result = evenly_spaced(line, sigma / steps_per_sigma);
  for (int pass = 0; pass < smoothing_passes; ++pass) smooth_inner_points(result);
  return result;
}

Ring smoothed_ring(const Ring& ring, double sigma) {
  Polyline lap = evenly_spaced(closed(ring), sigma / steps_per_sigma);
  for (int pass = 0; pass < smoothing_passes; ++pass) {
    const Vec2 seam = mix(lap.front(), mix(lap[1], lap[lap.size() - 2], 0.5), 0.5);
    smooth_inner_points(lap);
    lap.front() = lap.back() = seam;
  }
  lap.pop_back();
  return lap;
}

double signed_area(const Ring& ring) {
  double twice = 0;
  for (std::size_t k = 2; k < ring.size(); ++k) twice += cross(ring[k - 1] - ring[0], ring[k] - ring[0]);
  return twice / 2;
}

Ring convex_hull(std::vector<Vec2> points) {
  if (points.size() < 3) return points;
  std::ranges::sort(points, {}, [](Vec2 p) { return std::pair(p.x, p.y); });
  Ring hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t base = hull.size();
    for (const Vec2 p : points) {
      while (hull.size() >= base + 2 && cross(hull.back() - hull[hull.size() - 2], p - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(p);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

}  // namespace arcmend
