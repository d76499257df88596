#include "robot/path/arc_fit.h"

namespace arcmend {
namespace {

/// The limits of an arc's angle and radius (mm). Empirical.
constexpr double greatest_sweep = radians(200);
constexpr double greatest_radius = 500;
/// The limit of the tilt of an arc's plane. Seen from above, a circle at this tilt is an ellipse by 1%.
constexpr double greatest_tilt = radians(8);
/// An arc takes two moves, so it must replace at least three.
constexpr std::size_t fewest_moves = 3;
/// The most moves that one arc replaces. Empirical.
constexpr std::size_t most_moves = 60;

/// Whether the arc through the first, middle and last points is within the tolerance of all of them.
bool arc_fits(std::span<const Vec3> points, Tolerance tolerance) {
  const std::size_t middle = points.size() / 2;
  const Vec3 first = points.front();
  const Vec3 via = points[middle];
  const Vec3 last = points.back();
  const std::optional<Vec2> centre = circle_centre(first.xy(), via.xy(), last.xy());
  const Vec3 normal = unit(cross(via - first, last - via));
  if (!centre || std::abs(normal.z) < std::cos(greatest_tilt)) return false;
  const double radius = distance(*centre, first.xy());
  const double sideways = tolerance.sideways - radius * (1 - std::abs(normal.z)) / 4;
  std::vector<double> sweeps{0};
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Vec2 from = points[k - 1].xy() - *centre;
    const Vec2 to = points[k].xy() - *centre;
    const double step = std::atan2(cross(from, to), dot(from, to)) * (normal.z > 0 ? 1 : -1);
    if (step <= 0 || std::abs(norm(to) - radius) > sideways ||
        std::abs(norm(mix(from, to, 0.5)) - radius) > sideways)
      return false;
    sweeps.push_back(sweeps.back() + step);
  }
  for (std::size_t k = 1; k < points.size(); ++k) {
    const double helix =
        k <= middle
            ? std::lerp(first.z, via.z, sweeps[k] / sweeps[middle])
            : std::lerp(via.z, last.z, (sweeps[k] - sweeps[middle]) / (sweeps.back() - sweeps[middle]));
    if (std::max(std::abs(points[k].z - helix), std::abs(dot(points[k] - first, normal))) >
        tolerance.height / 2)
      return false;
  }
  return radius < greatest_radius && sweeps.back() < greatest_sweep;
}

}  // namespace

std::optional<Vec2> circle_centre(Vec2 a, Vec2 b, Vec2 c) {
  const Vec2 ab = b - a;
  const Vec2 ac = c - a;
  if (std::abs(cross(ab, ac)) < 1e-9) return std::nullopt;
  return a + (0.5 / cross(ab, ac)) * turned_left(dot(ac, ac) * ab - dot(ab, ab) * ac);
}

std::vector<Move> with_arcs(const std::vector<Move>& moves, const Frame& frame, Tolerance tolerance) {
  std::vector<Vec3> points;
  points.reserve(moves.size());
  for (const Move& move : moves) points.push_back(frame.to_local(move.to));
  std::vector<Move> result{moves.front()};
  for (std::size_t from = 0; from + 1 < moves.size();) {
    std::size_t best = 1;
    for (std::size_t count = 1; count <= most_moves && from + count < moves.size(); ++count) {
      const Move& move = moves[from + count];
      if (move.kind != MoveKind::Weld || move.speed_m_min != moves[from + 1].speed_m_min) break;
      if (count >= fewest_moves && arc_fits(std::span(points).subspan(from, count + 1), tolerance))
        best = count;
    }
    if (best > 1) {
      result.push_back(moves[from + (best + 1) / 2]);
      result.back().shape = MoveShape::ArcVia;
    }
    from += best;
    result.push_back(moves[from]);
    if (best > 1) result.back().shape = MoveShape::ArcEnd;
  }
  return result;
}

}  // namespace arcmend
