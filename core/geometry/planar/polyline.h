#pragma once

#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "geometry/box.h"

namespace arcmend {

/// An open chain of points.
using Polyline = std::vector<Vec2>;

/// A closed chain; the first point is not repeated.
using Ring = std::vector<Vec2>;

double length_of(const Polyline& line);

/// The station of each point: the length along the line from its start.
std::vector<double> stations_of(const Polyline& line);

/// The point at `station`, clamped to the line's ends.
/// \pre The line is not empty, and `stations` is `stations_of(line)`.
Vec2 point_at(const Polyline& line, const std::vector<double>& stations, double station);

/// The part of the line between two stations.
/// \pre The line is not empty, and from <= to.
Polyline slice(const Polyline& line, double from, double to);

/// The ring as a line that ends where it began.
Polyline closed(Ring ring);

/// The part of a ring that starts at `station` and is `length` long. Stations are periodic.
/// \pre The ring is not empty.
Polyline walk(const Ring& ring, double station, double length);

Polyline reversed(Polyline line);

/// Appends `tail`, without repeating a shared point.
void extend(Polyline& line, const Polyline& tail);

/// The same line with points added so that no segment is longer than `step`.
Polyline subdivided(const Polyline& line, double step);

/// How far along the segment a to b, from 0 to 1, its nearest point to `point` lies.
inline double nearest_fraction(Vec2 point, Vec2 a, Vec2 b) {
  const double length_squared = dot(b - a, b - a);
  return length_squared > 0 ? std::clamp(dot(point - a, b - a) / length_squared, 0.0, 1.0) : 0.0;
}

struct Nearest {
  Vec2 point;
  double station = 0;
  double distance = infinity;
};

/// The point of the line that is nearest to `point`.
/// \pre The line is not empty.
Nearest nearest_on(const Polyline& line, Vec2 point);

/// The point between two others that strays most from their chord, or else `last` if none strays too far.
using Farthest = std::function<std::size_t(std::size_t first, std::size_t last)>;

/// `straying(first, k, last)` is the deviation of point k from the chord, as a share of the tolerance.
template <class Straying>
Farthest farthest_by(Straying straying) {
  return [straying](std::size_t first, std::size_t last) {
    double worst = 1;
    std::size_t farthest = last;
    for (std::size_t k = first + 1; k < last; ++k) {
      if (const double share = straying(first, k, last); share > worst)
        std::tie(worst, farthest) = std::pair(share, k);
    }
    return farthest;
  };
}

/// The indices to keep from `first` to `last`, both included, so that no dropped point strays too far from
/// the chord that replaces it. Douglas and Peucker, 1973.
std::vector<std::size_t> indices_to_keep(std::size_t first, std::size_t last, const Farthest& farthest);

/// Drops points, each of which stays within `tolerance` of the result.
Polyline simplified(const Polyline& line, double tolerance);
Ring simplified_ring(Ring ring, double tolerance);

/// Resamples evenly and applies Gaussian smoothing along the length. An open line keeps its ends.
Polyline smoothed(const Polyline& line, double sigma);
Ring smoothed_ring(const Ring& ring, double sigma);

/// The area in mm²; positive for an anticlockwise ring.
double signed_area(const Ring& ring);

/// The convex hull, anticlockwise. Fewer than three points are returned unchanged.
Ring convex_hull(std::vector<Vec2> points);

}  // namespace arcmend
