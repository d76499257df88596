#include "plan/fill/levelling.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// In pitches: the step between the points that move, the strip beside a track that it answers for, the
/// length over which the moves are smoothed, and the greatest move. Empirical.
constexpr double step_pitches = 0.3;
constexpr double strip_from_pitches = 0.2;
constexpr double strip_to_pitches = 0.75;
constexpr double smoothing_pitches = 0.8;
constexpr double greatest_move_pitches = 0.15;
/// The move in pitches for each mm by which one side is lower. Empirical.
constexpr double gain_pitches = 0.11;
/// A side on which no height is required counts as this many mm higher than the other.
constexpr double free_side = 0.4;
/// The moved track is simplified to this many mm.
constexpr double tolerance = 0.03;

/// The greatest shortfall in the strip on one side of a point; `no_metal` if none is required there.
double shortfall_towards(Vec2 point, Vec2 way, const HeightField& shortfall, double pitch) {
  float greatest = no_metal;
  const double cell = shortfall.grid().cell;
  for (int step = floor_to_int(strip_from_pitches * pitch / cell); step * cell <= strip_to_pitches * pitch;
       ++step)
    greatest = higher_of(greatest, shortfall.value_or(point + (step * cell) * way, no_metal));
  return greatest;
}

/// How much lower the first is than the second.
double excess_of(double first, double second) {
  if (is_metal(first) && is_metal(second)) return first - second;
  if (is_metal(first)) return std::max(free_side, first);
  return is_metal(second) ? -std::max(free_side, second) : 0;
}

std::vector<Vec2> pulls_on(const Polyline& line, const HeightField& shortfall, double pitch) {
  std::vector<Vec2> pulls;
  for (std::size_t k = 0; k < line.size(); ++k) {
    const Vec2 ahead = unit(line[std::min(k + 1, line.size() - 1)] - line[k > 0 ? k - 1 : 0]);
    const auto towards = [&](Vec2 way) { return shortfall_towards(line[k], way, shortfall, pitch); };
    const double left = towards(turned_left(ahead));
    const double right = towards(-1 * turned_left(ahead));
    pulls.push_back(excess_of(left, right) * turned_left(ahead));
    if (k > 0 && k + 1 < line.size()) continue;
    // An end also reaches out to a low spot beyond it. It has few neighbours to share its pull with.
    const Vec2 beyond = k == 0 ? -1 * ahead : ahead;
    pulls.back() = pulls.back() + 3 * std::fmax(0.0, towards(beyond) - (left + right) / 2) * beyond;
  }
  return pulls;
}

/// Pulls are smoothed as vectors, because the sides swap at a hairpin.
Vec2 smoothed_at(const std::vector<Vec2>& pulls, std::ptrdiff_t k) {
  const double reach = smoothing_pitches / step_pitches;
  Vec2 sum;
  double weights = 0;
  for (auto n = std::max<std::ptrdiff_t>(0, k - floor_to_int(reach));
       n <= k + floor_to_int(reach) && n < std::ssize(pulls); ++n) {
    const double weight = reach - static_cast<double>(std::abs(n - k));
    sum = sum + weight * pulls[n];
    weights += weight;
  }
  return (1 / weights) * sum;
}

Polyline evenly_sampled(const Polyline& track, double step) {
  const std::vector<double> stations = stations_of(track);
  const int count = std::max(1, ceil_to_int(stations.back() / step));
  Polyline line;
  for (int k = 0; k <= count; ++k) line.push_back(point_at(track, stations, stations.back() * k / count));
  return line;
}

}  // namespace

Tracks levelled(const Tracks& tracks, const HeightField& shortfall, const Mask& room, double pitch) {
  Tracks moved;
  for (const Polyline& track : tracks) {
    Polyline line = evenly_sampled(track, step_pitches * pitch);
    const std::vector<Vec2> pulls = pulls_on(line, shortfall, pitch);
    for (std::ptrdiff_t k = 0; k < std::ssize(line); ++k) {
      const Vec2 to = line[k] + pitch * at_most(gain_pitches * smoothed_at(pulls, k), greatest_move_pitches);
      if (room.value_or(to, 0) != 0) line[k] = to;
    }
    moved.push_back(simplified(line, tolerance));
  }
  return moved;
}

}  // namespace arcmend
