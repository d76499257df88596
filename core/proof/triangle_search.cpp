#include "proof/triangle_search.h"

// Only plain doubles are used, so CGAL needs neither GMP nor a special rounding mode.
#define CGAL_DISABLE_GMP 1
#define CGAL_DISABLE_ROUNDING_MATH_CHECK 1
#if __has_include(<CGAL/AABB_traits_3.h>)
#include <CGAL/AABB_traits_3.h>
#else
#include <CGAL/AABB_traits.h>
#endif
#include <CGAL/AABB_tree.h>
#include <CGAL/Simple_cartesian.h>

namespace arcmend {
namespace {

/// The most triangles in a box, and the number of boxes above which they start to share one. Empirical.
constexpr std::size_t longest_run = 24;
constexpr std::size_t wanted_boxes = 8000;
/// A ray this far outside a triangle, as a share of its sides, still hits it, so that none slips between two.
constexpr double edge_slack = 1e-9;
/// mm. Boxes are grown by this, for the same reason.
constexpr double box_slack = 1e-6;

using Kernel = CGAL::Simple_cartesian<double>;
// CGAL 6 renamed it.
template <class Primitive>
#if CGAL_VERSION_MAJOR >= 6
using BoxTraits = CGAL::AABB_traits_3<Kernel, Primitive>;
#else
using BoxTraits = CGAL::AABB_traits<Kernel, Primitive>;
#endif
using Corners = std::array<Vec3, 3>;

Kernel::Point_3 point_of(Vec3 p) { return {p.x, p.y, p.z}; }
CGAL::Bbox_3 box_round(Vec3 p, Vec3 half) {
  return {p.x - half.x, p.y - half.y, p.z - half.z, p.x + half.x, p.y + half.y, p.z + half.z};
}

Corners corners_of(const Facets& facets, std::size_t k) {
  const auto& [a, b, c] = facets.triangles[k];
  return {facets.vertices[a], facets.vertices[b], facets.vertices[c]};
}

CGAL::Bbox_3 box_of(const Corners& corners) {
  return point_of(corners[0]).bbox() + point_of(corners[1]).bbox() + point_of(corners[2]).bbox();
}

/// Triangles that follow each other in one mesh.
struct Run {
  CGAL::Bbox_3 box;
  std::size_t piece = 0;
  std::size_t first = 0;
  std::size_t end = 0;
};

/// A model of CGAL's AABBPrimitive.
class RunPrimitive {
 public:
  using Id = const Run*;
  using Point = Kernel::Point_3;
  using Datum = Kernel::Iso_cuboid_3;

  explicit RunPrimitive(std::vector<Run>::const_iterator run) : run_(&*run) {}
  Id id() const { return run_; }
  Datum datum() const { return {run_->box}; }
  Point reference_point() const {
    const CGAL::Bbox_3& box = run_->box;
    return {box.xmin() + box.xmax(), box.ymin() + box.ymax(), box.zmin() + box.zmax()};
  }

 private:
  Id run_;
};

std::vector<Run> runs_of(std::span<const Facets> pieces, TriangleOrder order) {
  std::vector<Run> runs;
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    const std::size_t count = pieces[piece].triangles.size();
    const std::size_t length =
        order == TriangleOrder::Any ? 1 : std::min(1 + count / wanted_boxes, longest_run);
    for (std::size_t k = 0; k < count; ++k) {
      if (k % length == 0) runs.push_back({{}, piece, k, std::min(count, k + length)});
      runs.back().box += box_of(corners_of(pieces[piece], k));
    }
  }
  return runs;
}

class RayQuery {
 public:
  RayQuery(Vec3 from, Vec3 direction, double length) : from_(from), direction_(direction), length_(length) {}

  std::optional<RayHit> hit() const { return hit_; }
  static bool is_done() { return false; }

  bool enters(const CGAL::Bbox_3& box) const {
    double near = 0;
    double far = length_;
    const auto cut = [&](double low, double high, double inverse) {
      const double a = (low - box_slack) * inverse;
      const double b = (high + box_slack) * inverse;
      near = std::max(near, std::min(a, b));
      far = std::min(far, std::max(a, b));
    };
    cut(box.xmin() - from_.x, box.xmax() - from_.x, inverse_.x);
    cut(box.ymin() - from_.y, box.ymax() - from_.y, inverse_.y);
    cut(box.zmin() - from_.z, box.zmax() - from_.z, inverse_.z);
    return near <= far;
  }

  /// Möller and Trumbore's test.
  void visit(const Corners& corners, std::size_t piece) {
    const Vec3 first = corners[1] - corners[0];
    const Vec3 second = corners[2] - corners[0];
    const Vec3 across = cross(direction_, second);
    const double facing = dot(first, across);
    if (facing == 0) return;
    const Vec3 offset = from_ - corners[0];
    const double u = dot(offset, across) / facing;
    if (u < -edge_slack || u > 1 + edge_slack) return;
    const Vec3 along = cross(offset, first);
    const double v = dot(direction_, along) / facing;
    const double way = dot(second, along) / facing;
    if (v < -edge_slack || u + v > 1 + edge_slack || way < 0 || way > length_) return;
    length_ = way;
    hit_ = {way, facing > 0, piece};
  }

 private:
  static double inverse_of(double x) { return x == 0 ? std::numeric_limits<double>::max() : 1 / x; }

  Vec3 from_;
  Vec3 direction_;
  Vec3 inverse_{inverse_of(direction_.x), inverse_of(direction_.y), inverse_of(direction_.z)};
  double length_;
  std::optional<RayHit> hit_;
};

class BallQuery {
 public:
  explicit BallQuery(const Ball& ball) : ball_(ball) {}

  bool is_done() const { return touches_; }

  bool enters(const CGAL::Bbox_3& box) const {
    const Vec3 p = ball_.centre;
    const Vec3 gap =
        p - Vec3{std::clamp(p.x, box.xmin(), box.xmax()), std::clamp(p.y, box.ymin(), box.ymax()),
                 std::clamp(p.z, box.zmin(), box.zmax())};
    return dot(gap, gap) <= square(ball_.radius);
  }

  void visit(const Corners& corners, std::size_t /*piece*/) {
    if (!enters(box_of(corners))) return;
    const Kernel::Triangle_3 triangle(point_of(corners[0]), point_of(corners[1]), point_of(corners[2]));
    touches_ = touches_ || CGAL::squared_distance(point_of(ball_.centre), triangle) <= square(ball_.radius);
  }

 private:
  Ball ball_;
  bool touches_ = false;
};

class CylinderQuery {
 public:
  explicit CylinderQuery(const Cylinder& cylinder) : cylinder_(cylinder) {
    const auto reach = [&](double cosine) {
      return cylinder.radius * std::sqrt(std::max(0.0, 1 - square(cosine)));
    };
    const Vec3 half{reach(cylinder.axis.x), reach(cylinder.axis.y), reach(cylinder.axis.z)};
    bounds_ =
        box_round(cylinder.foot, half) + box_round(cylinder.foot + cylinder.length * cylinder.axis, half);
  }

  bool is_done() const { return touches_; }

  bool enters(const CGAL::Bbox_3& box) const {
    if (!CGAL::do_overlap(box, bounds_)) return false;
    const Vec3 half = 0.5 * Vec3{box.x_span(), box.y_span(), box.z_span()};
    const Vec3 centre = Vec3{box.xmin(), box.ymin(), box.zmin()} + half - cylinder_.foot;
    const Vec3 axis = cylinder_.axis;
    const double depth = dot(half, {std::abs(axis.x), std::abs(axis.y), std::abs(axis.z)});
    const double along = dot(centre, axis);
    return along + depth >= 0 && along - depth <= cylinder_.length &&
           dot(centre, centre) - square(along) <= square(cylinder_.radius + norm(half));
  }

  /// The part of a triangle between the two end planes is convex. It touches if the axis passes through it,
  /// or if one of its sides comes near enough: a piece of the triangle's own side, or a cut by an end plane.
  void visit(const Corners& corners, std::size_t piece) {
    std::array<double, 3> heights{};
    Corners flat;
    for (std::size_t k = 0; k < 3; ++k) {
      heights[k] = dot(corners[k] - cylinder_.foot, cylinder_.axis);
      flat[k] = corners[k] - cylinder_.foot - heights[k] * cylinder_.axis;
    }
    if (std::ranges::max(heights) < 0 || std::ranges::min(heights) > cylinder_.length) return;
    RayQuery axis(cylinder_.foot, cylinder_.axis, cylinder_.length);
    axis.visit(corners, piece);
    touches_ = touches_ || axis.hit() || has_near_side(flat, heights) || has_near_cut(flat, heights, 0) ||
               has_near_cut(flat, heights, cylinder_.length);
  }

 private:
  bool is_near(Vec3 from, Vec3 to) const {
    const Vec3 side = to - from;
    const double t = dot(side, side) > 0 ? std::clamp(-dot(from, side) / dot(side, side), 0.0, 1.0) : 0;
    return norm(from + t * side) <= cylinder_.radius;
  }

  bool has_near_side(const Corners& flat, const std::array<double, 3>& heights) const {
    for (std::size_t a = 0; a < 3; ++a) {
      const std::size_t b = (a + 1) % 3;
      if (std::max(heights[a], heights[b]) < 0 || std::min(heights[a], heights[b]) > cylinder_.length)
        continue;
      const auto end_at = [&](std::size_t own, std::size_t other) {
        const double cut = std::clamp(heights[own], 0.0, cylinder_.length) - heights[own];
        return cut == 0 ? flat[own] : mix(flat[own], flat[other], cut / (heights[other] - heights[own]));
      };
      if (is_near(end_at(a, b), end_at(b, a))) return true;
    }
    return false;
  }

  bool has_near_cut(const Corners& flat, const std::array<double, 3>& heights, double level) const {
    std::optional<Vec3> start;
    for (std::size_t a = 0; a < 3; ++a) {
      const std::size_t b = (a + 1) % 3;
      if ((heights[a] < level) == (heights[b] < level)) continue;
      const Vec3 crossing = mix(flat[a], flat[b], (level - heights[a]) / (heights[b] - heights[a]));
      if (start) return is_near(*start, crossing);
      start = crossing;
    }
    return false;
  }

  Cylinder cylinder_;
  CGAL::Bbox_3 bounds_;
  bool touches_ = false;
};

/// Leads a query through CGAL's tree, down to the triangles.
template <class Query>
struct Traversal {
  Query& query;
  std::span<const Facets> pieces;

  bool go_further() const { return !query.is_done(); }

  template <class Node>
  bool do_intersect(int /*unused*/, const Node& node) const {
    return query.enters(node.bbox());
  }

  void intersection(int /*unused*/, const RunPrimitive& primitive) const {
    const Run& run = *primitive.id();
    if (!query.enters(run.box)) return;
    for (std::size_t k = run.first; k < run.end && go_further(); ++k)
      query.visit(corners_of(pieces[run.piece], k), run.piece);
  }
};

}  // namespace

class TriangleSearch::Tree {
 public:
  Tree(std::span<const Facets> pieces, TriangleOrder order)
      : pieces_(pieces.begin(), pieces.end()),
        runs_(runs_of(pieces, order)),
        boxes_(runs_.cbegin(), runs_.cend()) {
    boxes_.build();
  }

  template <class Query>
  Query answer(Query query) const {
    Traversal<Query> traversal{query, pieces_};
    boxes_.traversal(0, traversal);
    return query;
  }

 private:
  std::vector<Facets> pieces_;
  std::vector<Run> runs_;
  CGAL::AABB_tree<BoxTraits<RunPrimitive>> boxes_;
};

TriangleSearch::TriangleSearch(std::span<const Facets> pieces, TriangleOrder order)
    : tree_(std::make_unique<const Tree>(pieces, order)) {}

TriangleSearch::~TriangleSearch() = default;

std::optional<RayHit> TriangleSearch::first_hit(Vec3 from, Vec3 direction, double length) const {
  return tree_->answer(RayQuery(from, direction, length)).hit();
}

bool TriangleSearch::touches(const Ball& ball) const { return tree_->answer(BallQuery(ball)).is_done(); }

bool TriangleSearch::touches(const Cylinder& cylinder) const {
  return tree_->answer(CylinderQuery(cylinder)).is_done();
}

}  // namespace arcmend
