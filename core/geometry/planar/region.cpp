#include "geometry/planar/region.h"

#include <map>

namespace arcmend {
namespace {

/// The smoothing sigma is limited to a ring's length divided by this. Empirical.
constexpr double least_sigmas_in_a_ring = 20;

template <class Visit>
void for_each_edge(const Region& region, Visit visit) {
  for (const Ring& ring : region.rings) {
    for (std::size_t k = 0, before = ring.size() - 1; k < ring.size(); before = k++)
      visit(ring[before], ring[k]);
  }
}

double x_at(Vec2 a, Vec2 b, double y) { return a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y); }

/// Marching squares. A crossing is identified by the lattice edge that it lies on.
class ContourTracer {
 public:
  ContourTracer(const Field<float>& field, double level) : field_(field), level_(level) {}

  Region trace() {
    const Grid& grid = field_.grid();
    // Few squares have a crossing, so each row is first reduced to which of its cells are inside.
    std::vector<std::uint8_t> below(grid.columns + 2);
    std::vector<std::uint8_t> above = below;
    mark_inside(-1, above);
    for (int j = -1; j < grid.rows; ++j) {
      std::swap(below, above);
      mark_inside(j + 1, above);
      for (int i = 0; i <= grid.columns; ++i) {
        if ((below[i] + below[i + 1] + above[i] + above[i + 1]) % 4 != 0) add_square({i - 1, j});
      }
    }
    Region region;
    while (!links_.empty()) {
      Ring ring;
      for (auto link = links_.begin(); link != links_.end();) {
        ring.push_back(link->second.point);
        const EdgeKey next = link->second.next;
        links_.erase(link);
        link = links_.find(next);
      }
      region.rings.push_back(std::move(ring));
    }
    return region;
  }

 private:
  using EdgeKey = std::pair<int, int>;
  struct Link {
    Vec2 point;
    EdgeKey next;
  };

  static EdgeKey key_of(Cell a, Cell b) { return {a.j + b.j, a.i + b.i}; }
  double excess(Cell c) const { return field_.value_or(c, no_metal) - level_; }

  /// Flags the cells of a row that are above the level. `marks` has one extra entry at each end.
  void mark_inside(int row, std::vector<std::uint8_t>& marks) const {
    const int columns = field_.grid().columns;
    if (!field_.grid().contains({0, row})) {
      std::ranges::fill(marks, 0);
      return;
    }
    const float* values = &field_[Cell{0, row}];
    for (int i = 0; i < columns; ++i) marks[i + 1] = values[i] > level_ ? 1 : 0;
  }

  Vec2 crossing(Cell inside, Cell outside) const {
    const double t = is_metal(excess(outside)) ? excess(inside) / (excess(inside) - excess(outside)) : 0.5;
    return mix(field_.grid().centre(inside), field_.grid().centre(outside), t);
  }

  void add_square(Cell c) {
    const std::array<Cell, 4> corners{c, c + Cell{1, 0}, c + Cell{1, 1}, c + Cell{0, 1}};
    std::array<bool, 4> inside{};
    for (int k = 0; k < 4; ++k) inside[k] = excess(corners[k]) > 0;
    for (int k = 0; k < 4; ++k) {
      const int after = (k + 1) % 4;
      if (!inside[k] || inside[after]) continue;
      int last = after;
      while (!inside[(last + 1) % 4]) last = (last + 1) % 4;
      links_[key_of(corners[k], corners[after])] = {crossing(corners[k], corners[after]),
                                                    key_of(corners[last], corners[(last + 1) % 4])};
    }
  }

  const Field<float>& field_;
  double level_;
  std::map<EdgeKey, Link> links_;
};

}  // namespace

double area_of(const Region& region) {
  double area = 0;
  for (const Ring& ring : region.rings) area += signed_area(ring);
  return area;
}

double perimeter_of(const Region& region) {
  double length = 0;
  for_each_edge(region, [&](Vec2 a, Vec2 b) { length += distance(a, b); });
  return length;
}

Vec2 centroid_of(const Region& region) {
  const double area = area_of(region);
  if (area < 1e-6) return bounds_of(region).centre();
  Vec2 moment;
  for_each_edge(region, [&](Vec2 a, Vec2 b) { moment = moment + cross(a, b) * (a + b); });
  return (1 / (6 * area)) * moment;
}

double distance_to_outline(const Region& region, Vec2 point) {
  double nearest = infinity;
  for (const Ring& ring : region.rings) {
    for (std::size_t k = 0; k < ring.size(); ++k) {
      const Vec2 next = ring[(k + 1) % ring.size()];
      nearest =
          std::min(nearest, distance(point, mix(ring[k], next, nearest_fraction(point, ring[k], next))));
    }
  }
  return nearest;
}

Box bounds_of(const Region& region) {
  Box box;
  for (const Ring& ring : region.rings) box.add(bounds_of(ring));
  return box;
}

bool contains(const Region& region, Vec2 point) {
  bool inside = false;
  for_each_edge(region, [&](Vec2 a, Vec2 b) {
    if ((a.y > point.y) != (b.y > point.y) && x_at(a, b, point.y) > point.x) inside = !inside;
  });
  return inside;
}

bool contains(const Region& region, Vec2 a, Vec2 b) {
  bool crossed = false;
  for_each_edge(region, [&](Vec2 c, Vec2 d) {
    crossed = crossed || ((cross(b - a, c - a) > 0) != (cross(b - a, d - a) > 0) &&
                          (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0));
  });
  return !crossed && contains(region, mix(a, b, 0.5));
}

bool contains(const Region& region, const Polyline& line) {
  for (std::size_t k = 1; k < line.size(); ++k) {
    if (!contains(region, line[k - 1], line[k])) return false;
  }
  return true;
}

Region region_above(const Field<float>& field, double level) { return ContourTracer(field, level).trace(); }

Mask rasterised(const Region& region, const Grid& grid) {
  std::vector<std::vector<double>> crossings(grid.rows);
  for_each_edge(region, [&](Vec2 from, Vec2 to) {
    const Vec2 a = grid.in_cells(from);
    const Vec2 b = grid.in_cells(to);
    const int end = std::min(grid.rows, ceil_to_int(std::max(a.y, b.y)));
    for (int j = std::max(0, ceil_to_int(std::min(a.y, b.y))); j < end; ++j)
      crossings[j].push_back(x_at(a, b, j));
  });
  Mask mask(grid);
  for (int j = 0; j < grid.rows; ++j) {
    std::vector<double>& row = crossings[j];
    std::ranges::sort(row);
    for (std::size_t k = 1; k < row.size(); k += 2) {
      const int end = std::min(grid.columns, ceil_to_int(row[k]));
      for (int i = std::max(0, ceil_to_int(row[k - 1])); i < end; ++i) mask[Cell{i, j}] = 1;
    }
  }
  return mask;
}

Region tidied(const Region& region, double sigma, double tolerance) {
  Region result;
  for (const Ring& ring : region.rings) {
    // A small ring would shrink away under the full sigma.
    const double fitting = std::min(sigma, length_of(closed(ring)) / least_sigmas_in_a_ring);
    if (fitting > 0) result.rings.push_back(simplified_ring(smoothed_ring(ring, fitting), tolerance));
  }
  return result;
}

}  // namespace arcmend
