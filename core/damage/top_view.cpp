#include "damage/top_view.h"

namespace arcmend {
namespace {

/// The columns in which a row crosses a triangle, or a little more.
std::pair<int, int> columns_at(int row, const std::array<Vec3, 3>& corners) {
  Box crossings;
  for (std::size_t k = 0; k < 3; ++k) {
    const Vec2 from = corners[k].xy();
    const Vec2 to = corners[(k + 1) % 3].xy();
    if (from.y != to.y && (from.y - row) * (to.y - row) <= 0)
      crossings.add(mix(from, to, (row - from.y) / (to.y - from.y)));
  }
  return {ceil_to_int(crossings.low.x - 1e-6), floor_to_int(crossings.high.x + 1e-6)};
}

/// Corners are in cells across and millimetres up.
void draw(Vec3 a, Vec3 b, Vec3 c, HeightField& top, Mask& front) {
  const Cell first{ceil_to_int(std::min({a.x, b.x, c.x})), ceil_to_int(std::min({a.y, b.y, c.y}))};
  const Cell last{floor_to_int(std::max({a.x, b.x, c.x})), floor_to_int(std::max({a.y, b.y, c.y}))};
  if (first.i > last.i || first.j > last.j) return;
  const Vec2 ab = (b - a).xy();
  const Vec2 ac = (c - a).xy();
  const double twice_area = cross(ab, ac);
  if (std::abs(twice_area) < 1e-9) return;
  constexpr double slack = 1e-7;  // No cracks along shared edges.
  for (int j = first.j; j <= last.j; ++j) {
    // CAD files are full of long slivers, whose boxes hold far more cells than they do.
    const auto [left, right] = last.i - first.i > 8 ? columns_at(j, {a, b, c}) : std::pair(first.i, last.i);
    for (int i = left; i <= right; ++i) {
      const Vec2 p{i - a.x, j - a.y};
      const double s = cross(p, ac) / twice_area;
      const double t = cross(ab, p) / twice_area;
      if (s < -slack || t < -slack || s + t > 1 + slack) continue;
      const auto height = static_cast<float>(a.z + s * (b.z - a.z) + t * (c.z - a.z));
      const Cell cell{i, j};
      if (top[cell] >= height) continue;
      top[cell] = height;
      front[cell] = twice_area > 0;
    }
  }
}

}  // namespace

TopView top_view(const Mesh& mesh, const Chart& chart, Resolution resolution) {
  std::vector<Vec3> points(mesh.vertices.size());
  Box box;
  for (std::size_t k = 0; k < points.size(); ++k) {
    points[k] = chart.to_chart(mesh.vertices[k]);
    box.add(points[k].xy());
  }
  const double cell =
      std::max(resolution.finest_cell, std::sqrt(box.size().x * box.size().y / resolution.most_cells));
  const Grid grid = Grid::covering(box.grown(2.5 * cell), cell);
  TopView view{HeightField(grid, no_metal), HeightField(grid, no_metal)};
  for (Vec3& point : points) {
    float& lowest = view.lowest_vertex[grid.cell_at(point.xy())];
    if (!is_metal(lowest) || point.z < lowest) lowest = static_cast<float>(point.z);
    point = at_height(grid.in_cells(point.xy()), point.z);
  }
  Mask front(grid);
  for (const Triangle& t : mesh.triangles) draw(points[t[0]], points[t[1]], points[t[2]], view.top, front);
  const auto seen = std::max<std::ptrdiff_t>(1, std::ranges::count_if(view.top.values(), is_metal));
  view.front_share = static_cast<double>(std::ranges::count(front.values(), 1)) / static_cast<double>(seen);
  return view;
}

}  // namespace arcmend
