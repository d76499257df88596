#include "prepare/mesh/cavity_floor.h"

#include <map>
#include <unordered_map>

#include "geometry/planar/field_filters.h"
#include "geometry/planar/polyline.h"
#include "prepare/mesh/diagonals.h"

namespace arcmend {
namespace {

/// The largest square of cells that needs only its corners, if it is flat within this many mm.
constexpr int largest_square = 8;
constexpr double flatness = 0.015;
/// A point nearer to the rim than this many cells would make a sliver.
constexpr double rim_clearance_cells = 0.4;
/// An area is on both sides of the rim if it has more than this share of it on its wrong side.
constexpr double leak_share = 0.2;

/// Maps a chart to a plane, keeping angles. One that goes round becomes a ring, and so has no seam.
struct Flattening {
  double period = 0;
  double first_u = 0;

  Vec2 to_plane(Vec2 place) const {
    if (period == 0) return place;
    return std::exp(2 * pi * (place.x - first_u) / period) * heading(2 * pi * place.y / period);
  }
  Vec2 to_chart(Vec2 point) const {
    if (period == 0) return point;
    return Vec2{first_u, 0} + (period / (2 * pi)) * Vec2{std::log(norm(point)), std::atan2(point.y, point.x)};
  }
};

/// Marks the corners of the squares of a quadtree in which the surface is flat.
void mark_corners(const HeightField& heights, const Mask& near, Cell low, int side, Mask& corners) {
  const std::array<Cell, 4> own{low, low + Cell{side, 0}, low + Cell{0, side}, low + Cell{side, side}};
  const auto height = [&](Cell c) { return heights.value_or(c, no_metal); };
  bool is_near = false;
  bool is_flat = std::abs(height(own[0]) + height(own[3]) - height(own[1]) - height(own[2])) < 4 * flatness;
  for (int j = 0; j <= side; ++j) {
    for (int i = 0; i <= side; ++i) {
      const double level =
          std::lerp(std::lerp(height(own[0]), height(own[1]), 1.0 * i / side),
                    std::lerp(height(own[2]), height(own[3]), 1.0 * i / side), 1.0 * j / side);
      const bool is_own_near = near.value_or(low + Cell{i, j}, 0) != 0;
      is_near = is_near || is_own_near;
      is_flat = is_flat && is_own_near && std::abs(height(low + Cell{i, j}) - level) < flatness;
    }
  }
  if (!is_near) return;
  for (const Cell corner : own) {
    if (is_flat || side == 1) {
      if (near.value_or(corner, 0)) corners[corner] = 1;
    } else {
      mark_corners(heights, near, {(low.i + corner.i) / 2, (low.j + corner.j) / 2}, side / 2, corners);
    }
  }
}

Mask floor_points(const CutSurface& surface, const Mesh& mesh, std::span<const Edge> rim) {
  const Grid& grid = surface.heights.grid();
  const Mask near = surface.near_cells();
  Mask points(grid);
  for (int j = 0; j < grid.rows; j += largest_square) {
    for (int i = 0; i < grid.columns; i += largest_square)
      mark_corners(surface.heights, near, {i, j}, largest_square, points);
  }
  const double clearance = rim_clearance_cells * grid.cell;
  for (const auto& [from, to] : rim) {
    const Vec2 a = surface.chart.to_chart(mesh.vertices[from]).xy();
    Vec2 b = surface.chart.to_chart(mesh.vertices[to]).xy();
    b.y = surface.chart.v_near(b.y, a.y);
    grid.for_each_in(bounds_of(std::array{a, b}).grown(clearance), [&](Cell c) {
      if (distance(grid.centre(c), mix(a, b, nearest_fraction(grid.centre(c), a, b))) < clearance)
        points[c] = 0;
    });
  }
  return points;
}

bool is_closed(std::span<const Edge> rim) {
  std::unordered_map<std::uint32_t, int> balance;
  for (const auto& [from, to] : rim) {
    ++balance[from];
    --balance[to];
  }
  return std::ranges::all_of(balance, [](const auto& entry) { return entry.second == 0; });
}

/// Fills with a fan each loop of edges that have no partner. They arise where the rim touches itself in plan.
void close_slits(Mesh& mesh, std::size_t first_new, std::span<const Edge> rim) {
  std::map<Edge, int> wanted;
  const auto note = [&](std::uint32_t from, std::uint32_t to) {
    const Edge edge{std::min(from, to), std::max(from, to)};
    int& count = wanted[edge];
    count += from < to ? 1 : -1;
    if (count == 0) wanted.erase(edge);
  };
  for (const auto& [from, to] : rim) note(from, to);
  for (const Triangle& t : std::span(mesh.triangles).subspan(first_new)) {
    for (std::size_t k = 0; k < 3; ++k) note(t[(k + 1) % 3], t[k]);
  }
  std::multimap<std::uint32_t, std::uint32_t> onward;
  for (const auto& [edge, count] : wanted) {
    for (int k = 0; k < std::abs(count); ++k)
      onward.emplace(edge[count > 0 ? 0 : 1], edge[count > 0 ? 1 : 0]);
  }
  while (!onward.empty()) {
    const std::uint32_t start = onward.begin()->first;
    for (std::uint32_t at = onward.extract(onward.begin()).mapped(); at != start;) {
      const std::uint32_t next = onward.extract(at).mapped();
      if (next != start) mesh.triangles.push_back({start, at, next});
      at = next;
    }
  }
}

/// The points to triangulate, and the vertex of the mesh at each.
class FloorBuilder {
 public:
  FloorBuilder(Mesh& mesh, const CutSurface& surface)
      : mesh_(mesh),
        surface_(surface),
        flat_{surface.chart.period(), surface.heights.grid().bounds().centre().x} {}

  void build(std::span<const Edge> rim, bool is_rim_closed) {
    const Mask inner = floor_points(surface_, mesh_, rim);
    std::vector<Edge> edges;
    edges.reserve(rim.size());
    for (const auto& [from, to] : rim) edges.push_back({point_of(from), point_of(to)});
    for (std::size_t k = 0; k < inner.size(); ++k) {
      if (inner[k]) points_.push_back(flat_.to_plane(inner.grid().centre(k)));
    }
    const std::vector<PlanarTriangle> triangles = triangulated(points_, edges);
    vertices_.resize(points_.size(), UINT32_MAX);
    std::map<std::size_t, PlanarTriangle> areas;
    for (const PlanarTriangle& triangle : triangles) {
      areas[triangle.area].left_of += triangle.left_of;
      areas[triangle.area].right_of += triangle.right_of;
    }
    for (const PlanarTriangle& triangle : triangles) {
      const PlanarTriangle& area = areas[triangle.area];
      // Where a cut runs off an open scan, the rim does not enclose it.
      const bool leaks = !is_rim_closed && (triangle.area == 0 || area.right_of > leak_share * area.left_of);
      if (leaks ? is_in_cut(triangle) : triangle.area != 0 && area.left_of > area.right_of) add(triangle);
    }
  }

 private:
  std::uint32_t point_of(std::uint32_t vertex) {
    const auto [entry, is_new] = numbers_.try_emplace(vertex, points_.size());
    if (is_new) {
      points_.push_back(flat_.to_plane(surface_.chart.to_chart(mesh_.vertices[vertex]).xy()));
      vertices_.push_back(vertex);
    }
    return entry->second;
  }

  bool is_in_cut(const PlanarTriangle& triangle) const {
    if (triangle.left_of > 0 || triangle.right_of > 0) return triangle.left_of > triangle.right_of;
    const auto& [a, b, c] = triangle.corners;
    return surface_.is_cut.value_or(flat_.to_chart((1.0 / 3) * (points_[a] + points_[b] + points_[c])), 0) !=
           0;
  }

  void add(const PlanarTriangle& triangle) {
    Triangle corners = triangle.corners;
    for (std::uint32_t& corner : corners) {
      if (vertices_[corner] == UINT32_MAX) {
        const Vec3 point = surface_.point_over(flat_.to_chart(points_[corner]));
        if (!is_metal(point.z)) return;
        vertices_[corner] = static_cast<std::uint32_t>(mesh_.vertices.size());
        mesh_.vertices.push_back(point);
      }
      corner = vertices_[corner];
    }
    mesh_.triangles.push_back(corners);
  }

  Mesh& mesh_;
  const CutSurface& surface_;
  Flattening flat_;
  std::vector<Vec2> points_;
  std::vector<std::uint32_t> vertices_;
  std::unordered_map<std::uint32_t, std::uint32_t> numbers_;
};

}  // namespace

void add_cavity_floor(Mesh& mesh, std::span<const Edge> rim, const CutSurface& surface) {
  const std::size_t first_new = mesh.triangles.size();
  const bool is_rim_closed = is_closed(rim);
  FloorBuilder(mesh, surface).build(rim, is_rim_closed);
  ease_diagonals(mesh, first_new, surface.chart, 1.5 * surface.heights.grid().cell);
  if (is_rim_closed) close_slits(mesh, first_new, rim);
}

}  // namespace arcmend
