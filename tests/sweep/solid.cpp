#include "sweep/solid.h"

#include <bit>

#include "geometry/box.h"
#include "geometry/mesh/voxel.h"

namespace arcmend {
namespace {

/// Wear makes the field steeper than a true distance.
constexpr double steepest_field = 1.6;

Voxel corner_of(int number, int size = 1) {
  return {size * (number & 1), size * ((number >> 1) & 1), size * (number >> 2)};
}

/// An edge of the grid that the surface crosses.
struct Crossing {
  Voxel from;
  int axis = 0;
  bool leaves_metal = false;
};

struct Net {
  const Solid& solid;
  Frame grid;
  double spacing;
  Mesh mesh;
  VoxelMap<std::uint32_t> vertices;
  std::vector<Crossing> crossings;

  Vec3 place_of(Voxel voxel) const {
    return grid.to_parent(spacing * Vec3{1.0 * voxel.i, 1.0 * voxel.j, 1.0 * voxel.k});
  }

  void search(Voxel low, int size) {
    const Vec3 middle = mix(place_of(low), place_of(low + corner_of(7, size)), 0.5);
    if (std::abs(solid(middle)) > steepest_field * distance(middle, place_of(low))) return;
    if (size == 1) add_vertex_in(low);
    for (int k = 0; k < 8 && size > 1; ++k) search(low + corner_of(k, size / 2), size / 2);
  }

  void add_vertex_in(Voxel cell) {
    std::array<double, 8> values{};
    for (int k = 0; k < 8; ++k) values[k] = solid(place_of(cell + corner_of(k)));
    Vec3 sum;
    double count = 0;
    for (int edge = 0; edge < 24; ++edge) {
      const int from = edge / 3;
      const int to = from | (1 << (edge % 3));
      if ((values[from] < 0) == (values[to] < 0)) continue;
      sum = sum + mix(place_of(cell + corner_of(from)), place_of(cell + corner_of(to)),
                      values[from] / (values[from] - values[to]));
      ++count;
      if (from == 0) crossings.push_back({cell, edge, values[0] < 0});
    }
    if (count == 0) return;
    const Vec3 mean = (1 / count) * sum;
    vertices[cell] = static_cast<std::uint32_t>(mesh.vertices.size());
    mesh.vertices.push_back(mean - solid(mean) * normal_of(solid, mean));
  }

  void join_round(const Crossing& crossing) {
    const Voxel u = corner_of(1 << ((crossing.axis + 1) % 3));
    const Voxel v = corner_of(1 << ((crossing.axis + 2) % 3));
    std::vector<std::uint32_t> quad;
    for (const Voxel cell : {crossing.from, crossing.from - u, crossing.from - u - v, crossing.from - v}) {
      const auto vertex = vertices.find(cell);
      if (vertex == vertices.end()) return;
      quad.push_back(vertex->second);
    }
    if (!crossing.leaves_metal) std::ranges::reverse(quad);
    mesh.triangles.push_back({quad[0], quad[1], quad[2]});
    mesh.triangles.push_back({quad[0], quad[2], quad[3]});
  }
};

}  // namespace

Section polygon(std::vector<Vec2> corners, double radius) {
  // The corners are moved inward, and the distance outward again.
  const std::vector<Vec2> outer = corners;
  for (std::size_t k = 0; k < outer.size(); ++k) {
    const Vec2 a = turned_left(unit(outer[k] - outer[(k + outer.size() - 1) % outer.size()]));
    const Vec2 b = turned_left(unit(outer[(k + 1) % outer.size()] - outer[k]));
    corners[k] = outer[k] + radius / (1 + dot(a, b)) * (a + b);
  }
  return [corners = std::move(corners), radius](Vec2 p) {
    double least = infinity;
    bool is_inside = false;
    for (std::size_t k = 0, before = corners.size() - 1; k < corners.size(); before = k++) {
      const Vec2 edge = corners[k] - corners[before];
      const Vec2 to = p - corners[before];
      const Vec2 off = to - std::clamp(dot(to, edge) / dot(edge, edge), 0.0, 1.0) * edge;
      least = std::min(least, dot(off, off));
      if ((corners[k].y > p.y) != (corners[before].y > p.y) && cross(edge, to) * edge.y > 0)
        is_inside = !is_inside;
    }
    return (is_inside ? -1 : 1) * std::sqrt(least) - radius;
  };
}

Solid extruded(Section section, double length) {
  return [section = std::move(section), length](Vec3 p) {
    return std::max(section({p.y, p.z}), std::abs(p.x) - length / 2);
  };
}

Solid revolved(Section section, Vec3 origin, Vec3 axis) {
  return [section = std::move(section), origin, axis](Vec3 p) {
    return section({dot(p - origin, axis), norm(cross(p - origin, axis))});
  };
}

Solid box_between(Vec3 low, Vec3 high, double radius) {
  return [=](Vec3 p) {
    const Vec3 out{std::max(low.x - p.x, p.x - high.x) + radius, std::max(low.y - p.y, p.y - high.y) + radius,
                   std::max(low.z - p.z, p.z - high.z) + radius};
    return norm(Vec3{std::max(out.x, 0.0), std::max(out.y, 0.0), std::max(out.z, 0.0)}) +
           std::min(std::max({out.x, out.y, out.z}), 0.0) - radius;
  };
}

Solid post(Vec3 foot, double radius, double height) {
  return [=](Vec3 p) {
    return std::max({distance(p.xy(), foot.xy()) - radius, foot.z - p.z, p.z - foot.z - height});
  };
}

Solid joined(Solid a, Solid b) {
  return [a = std::move(a), b = std::move(b)](Vec3 p) { return std::min(a(p), b(p)); };
}

Solid cut(Solid a, Solid tool) {
  return [a = std::move(a), tool = std::move(tool)](Vec3 p) { return std::max(a(p), -tool(p)); };
}

Solid common(Solid a, Solid b) {
  return [a = std::move(a), b = std::move(b)](Vec3 p) { return std::max(a(p), b(p)); };
}

Vec3 normal_of(const Solid& solid, Vec3 point) {
  Vec3 sum;
  for (const Vec3 step : {Vec3{1, 1, 1}, Vec3{1, -1, -1}, Vec3{-1, 1, -1}, Vec3{-1, -1, 1}})
    sum = sum + solid(point + 0.02 * step) * step;
  return unit(sum);
}

std::optional<Vec3> hit_on(const Solid& solid, Vec3 from, Vec3 direction, double reach) {
  for (double way = 0; way < reach;) {
    const double room = solid(from + way * direction);
    if (room < 0.01) return from + way * direction;
    way += room / steepest_field;
  }
  return std::nullopt;
}

Mesh surface_of(const Solid& solid, double reach, double spacing, const Frame& grid) {
  Net net{solid, grid, spacing};
  const int half = static_cast<int>(std::bit_ceil(static_cast<unsigned>(reach / spacing + 1)));
  net.search({-half, -half, -half}, 2 * half);
  for (const Crossing& crossing : net.crossings) net.join_round(crossing);
  return std::move(net.mesh);
}

}  // namespace arcmend
