#include "scan/selection/crop.h"

#include <map>

#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/region.h"
#include "geometry/solids.h"

namespace arcmend {
namespace {

/// In mm. A corner this near a wall lies on it, and cut corners this near each other are one vertex.
constexpr double on_wall = 1e-5;
/// Cells along the diagonal of the map that settles the triangles which are far from the outline.
constexpr double map_cells = 400;
/// The map's distances to the outline are right within this many cells.
constexpr double map_error_cells = 3;

/// A convex piece of a triangle, in the prism's frame.
using Polygon = std::vector<Vec3>;

/// An outline, swept along a frame's z between two heights.
struct Prism {
  Frame frame;
  Ring outline;
  double low = -infinity;
  double high = infinity;
};

Prism box_prism(const Block& box) {
  const Vec3 size = box.size();
  return {{box.low}, {{0, 0}, {size.x, 0}, size.xy(), {0, size.y}}, 0, size.z};
}

Prism lasso_prism(Vec3 along, const std::vector<Vec3>& points) {
  Prism prism{Frame::facing(points[0], along)};
  for (const Vec3 point : points) prism.outline.push_back(prism.frame.to_local(point).xy());
  return prism;
}

/// A plane of the prism, of which only the stretch from 0 to `length` along `along` bounds it.
struct Wall {
  Vec3 at;
  Vec3 normal;
  Vec3 along;
  double length = 0;
};

/// Cuts `piece` at the wall, and returns the other half. Returns nothing if the wall does not cross it.
std::optional<Polygon> split_off(Polygon& piece, const Wall& wall) {
  const auto height = [&](Vec3 p) { return dot(p - wall.at, wall.normal); };
  const auto [lowest, highest] = std::ranges::minmax(piece, {}, height);
  if (height(lowest) > -on_wall || height(highest) < on_wall) return std::nullopt;
  Polygon above;
  Polygon below;
  double first = infinity;
  double last = -infinity;
  const auto add_to_both = [&](Vec3 p) {
    above.push_back(p);
    below.push_back(p);
    first = std::min(first, dot(p - wall.at, wall.along));
    last = std::max(last, dot(p - wall.at, wall.along));
  };
  for (std::size_t k = 0; k < piece.size(); ++k) {
    const Vec3 from = piece[k];
    const Vec3 to = piece[(k + 1) % piece.size()];
    if (std::abs(height(from)) < on_wall) {
      add_to_both(from);
      continue;
    }
    (height(from) > 0 ? above : below).push_back(from);
    if (std::abs(height(to)) >= on_wall && height(from) * height(to) < 0)
      add_to_both(mix(from, to, height(from) / (height(from) - height(to))));
  }
  if (last < -on_wall || first > wall.length + on_wall) return std::nullopt;
  piece = std::move(above);
  return below;
}

/// Cuts triangles at a prism's walls. All points are in the prism's frame.
class Cutter {
 public:
  explicit Cutter(const Prism& prism)
      : region_{{prism.outline}}, bounds_(bounds_of(prism.outline)), low_(prism.low), high_(prism.high) {
    const Polyline outline = closed(prism.outline);
    for (std::size_t k = 1; k < outline.size(); ++k) {
      const Vec2 side = outline[k] - outline[k - 1];
      if (norm(side) > 0)
        walls_.push_back({at_height(outline[k - 1], 0), at_height(turned_left(unit(side)), 0),
                          at_height(unit(side), 0), norm(side)});
    }
    for (const double end : {low_, high_}) {
      if (std::isfinite(end)) walls_.push_back({{0, 0, end}, {0, 0, 1}});
    }
    const double cell = std::max(norm(bounds_.size()), 1.0) / map_cells;
    Mask on_outline(Grid::covering(bounds_.grown(cell), cell));
    for (const Vec2 point : subdivided(outline, cell)) on_outline[on_outline.grid().cell_at(point)] = 1;
    to_outline_ = distance_to(on_outline);
    inside_ = rasterised(region_, on_outline.grid());
  }

  bool holds(Vec3 point) const {
    return point.z >= low_ && point.z <= high_ && contains(region_, point.xy());
  }

  /// Whether a triangle is inside. Returns nothing if it is so near a wall that it may be on both sides.
  std::optional<bool> holds_all_of(const std::array<Vec3, 3>& corners) const {
    const Vec2 first = corners[0].xy();
    const double reach = std::max(distance(first, corners[1].xy()), distance(first, corners[2].xy()));
    const auto [lowest, highest] = std::minmax({corners[0].z, corners[1].z, corners[2].z});
    if (norm(bounds_.gap_to(first)) > reach || highest < low_ || lowest > high_) return false;
    if (lowest < low_ || highest > high_ ||
        to_outline_.value_or(first, 0) < reach + map_error_cells * inside_.grid().cell)
      return std::nullopt;
    return inside_.value_or(first, 0) != 0;
  }

  /// The triangle in pieces that no wall crosses.
  std::vector<Polygon> pieces_of(const std::array<Vec3, 3>& corners) const {
    std::vector<Polygon> pieces{Polygon(corners.begin(), corners.end())};
    for (const Wall& wall : walls_) {
      for (std::size_t k = pieces.size(); k-- > 0;) {
        if (std::optional<Polygon> half = split_off(pieces[k], wall)) pieces.push_back(std::move(*half));
      }
    }
    return pieces;
  }

 private:
  Region region_;
  Box bounds_;
  double low_;
  double high_;
  std::vector<Wall> walls_;
  Field<float> to_outline_;
  Mask inside_;
};

/// Builds one side of the cut. Neighbouring triangles go on sharing their vertices.
class Collector {
 public:
  explicit Collector(const Mesh& source) : source_(source), numbers_(source.vertices.size(), UINT32_MAX) {}

  void add_whole(const Triangle& t) {
    mesh.triangles.push_back({old_vertex(t[0]), old_vertex(t[1]), old_vertex(t[2])});
  }

  /// `piece` is a part of the triangle, in `frame`.
  void add_piece(const Polygon& piece, const Triangle& triangle, const Frame& frame) {
    std::vector<std::uint32_t> corners;
    for (const Vec3 point : piece) {
      const auto* const same = std::ranges::find_if(triangle, [&](std::uint32_t k) {
        return distance(frame.to_local(source_.vertices[k]), point) < on_wall;
      });
      corners.push_back(same != triangle.end() ? old_vertex(*same) : cut_vertex(point, frame));
    }
    for (std::size_t k = 2; k < corners.size(); ++k) {
      const Triangle fan{corners[0], corners[k - 1], corners[k]};
      if (norm(area_vector(mesh, fan)) > square(on_wall)) mesh.triangles.push_back(fan);
    }
  }

  Mesh mesh;

 private:
  std::uint32_t added(Vec3 vertex) {
    mesh.vertices.push_back(vertex);
    return static_cast<std::uint32_t>(mesh.vertices.size() - 1);
  }

  std::uint32_t old_vertex(std::uint32_t index) {
    if (numbers_[index] == UINT32_MAX) numbers_[index] = added(source_.vertices[index]);
    return numbers_[index];
  }

  std::uint32_t cut_vertex(Vec3 point, const Frame& frame) {
    const auto [entry, is_new] = cuts_.try_emplace(
        {std::round(point.x / on_wall), std::round(point.y / on_wall), std::round(point.z / on_wall)});
    if (is_new) entry->second = added(frame.to_parent(point));
    return entry->second;
  }

  const Mesh& source_;
  std::vector<std::uint32_t> numbers_;
  std::map<std::array<double, 3>, std::uint32_t> cuts_;
};

}  // namespace

CroppedMesh cropped(const Mesh& mesh, const Crop& crop) {
  ARCMEND_REQUIRE(crop.along ? crop.points.size() >= 3 && norm(*crop.along) > 0 : crop.points.size() == 2);
  const Prism prism = crop.along ? lasso_prism(*crop.along, crop.points)
                                 : box_prism(Block::between(crop.points[0], crop.points[1]));
  const Cutter cutter(prism);
  Collector kept(mesh);
  Collector dropped(mesh);
  std::vector<std::uint32_t> sources;
  const auto side_for = [&](bool is_inside) -> Collector& {
    return is_inside == (crop.action == CropAction::Keep) ? kept : dropped;
  };
  for (std::uint32_t k = 0; k < mesh.triangles.size(); ++k) {
    const Triangle& t = mesh.triangles[k];
    const std::array corners{prism.frame.to_local(mesh.vertices[t[0]]),
                             prism.frame.to_local(mesh.vertices[t[1]]),
                             prism.frame.to_local(mesh.vertices[t[2]])};
    if (const std::optional<bool> is_inside = cutter.holds_all_of(corners)) {
      side_for(*is_inside).add_whole(t);
    } else {
      for (const Polygon& piece : cutter.pieces_of(corners))
        side_for(cutter.holds(centre_of(piece))).add_piece(piece, t, prism.frame);
    }
    sources.resize(kept.mesh.triangles.size(), k);
  }
  return {std::move(kept.mesh), std::move(dropped.mesh), std::move(sources)};
}

}  // namespace arcmend
