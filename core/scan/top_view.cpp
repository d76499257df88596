#include "scan/top_view.h"

namespace arcmend {
namespace {

/// In barycentric coordinates. Triangles are widened by this, so that shared edges leave no cracks.
constexpr double edge_slack = 1e-7;
/// A wider triangle is clipped row by row, which is faster for slivers. Empirical.
constexpr int widest_unclipped_columns = 8;
/// In mm. A shorter side of a triangle is not halved. Empirical.
constexpr double shortest_side = 1.5;
/// In mm. A side counts as straight in the chart if its midpoint is this near its chord. Empirical.
constexpr double greatest_bend = 0.02;
/// A triangle is skipped if it is this many times its own size outside the grid. Empirical.
constexpr double view_margin_sizes = 4;
/// A side that is this many times longer in the chart than in space crosses the seam or the axis. Empirical.
constexpr double greatest_side_stretch = 8;
/// A view is from outside if this share of it faces up. A triangle in it that faces away by this cosine is on
/// the far side. Empirical.
constexpr double least_outside_share = 0.9;
constexpr double far_side_cosine = -0.7;
/// The width of the empty border around a top view. Empirical.
constexpr double view_border_cells = 2.5;

/// The range of columns in which a row crosses a triangle, rounded slightly outwards.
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

/// Calls `plot` with each cell that a triangle covers, and its height there. A corner's x and y are in cells,
/// and its z is in millimetres.
template <class Plot>
void draw(Vec3 a, Vec3 b, Vec3 c, const Grid& grid, Plot plot) {
  const auto [first, last] = grid.cells_between({std::min({a.x, b.x, c.x}), std::min({a.y, b.y, c.y})},
                                                {std::max({a.x, b.x, c.x}), std::max({a.y, b.y, c.y})});
  if (first.i > last.i || first.j > last.j) return;
  const Vec2 ab = (b - a).xy();
  const Vec2 ac = (c - a).xy();
  const double twice_area = cross(ab, ac);
  if (std::abs(twice_area) < 1e-9) return;
  for (int j = first.j; j <= last.j; ++j) {
    // CAD files have many long slivers, which cover few of the cells in their bounding boxes.
    const auto [left, right] =
        last.i - first.i > widest_unclipped_columns ? columns_at(j, {a, b, c}) : std::pair(first.i, last.i);
    for (int i = std::max(left, first.i); i <= std::min(right, last.i); ++i) {
      const Vec2 p{i - a.x, j - a.y};
      const double s = cross(p, ac) / twice_area;
      const double t = cross(ab, p) / twice_area;
      if (s < -edge_slack || t < -edge_slack || s + t > 1 + edge_slack) continue;
      plot(Cell{i, j}, static_cast<float>(a.z + s * (b.z - a.z) + t * (c.z - a.z)));
    }
  }
}

bool faces_up(Vec3 a, Vec3 b, Vec3 c) { return cross((b - a).xy(), (c - a).xy()) > 0; }

/// Whether a triangle, given in a chart, is on the far side of the part.
bool faces_away(Vec3 a, Vec3 b, Vec3 c) {
  return !faces_up(a, b, c) && unit(cross(b - a, c - a)).z < far_side_cosine;
}

/// The vertices that are not only on the far side. That side is no wall of a hole.
std::vector<std::uint8_t> near_vertices(const Mesh& mesh, const std::vector<Vec3>& points) {
  std::vector<std::uint8_t> is_near(points.size());
  for (const Triangle& t : mesh.triangles) {
    if (!faces_away(points[t[0]], points[t[1]], points[t[2]]))
      is_near[t[0]] = is_near[t[1]] = is_near[t[2]] = 1;
  }
  return is_near;
}

void note_vertex(Vec3 point, HeightField& lowest_vertex) {
  float& lowest = lowest_vertex[lowest_vertex.grid().cell_at(point.xy())];
  if (!is_metal(lowest) || point.z < lowest) lowest = static_cast<float>(point.z);
}

/// Rasterises triangles in a chart that may be curved, by halving their sides until each is straight in it.
class Painter {
 public:
  struct Corner {
    Vec3 in_space;
    Vec3 in_chart;
  };
  using Corners = std::array<Corner, 3>;

  Painter(const Chart& chart, const Viewport& viewport, HeightField& top)
      : chart_(chart), period_(chart.period()), viewport_(viewport), top_(top) {}

  void paint(const Corners& whole) {
    for (pending_ = {whole}; !pending_.empty();) {
      const Corners corners = pending_.back();
      pending_.pop_back();
      if (is_out_of_view(corners) || split(corners)) continue;
      draw_straight(corners);
    }
  }

 private:
  /// The same point, shifted by whole periods of the chart to lie closest to `near`.
  Vec3 beside(Vec3 point, Vec3 near) const {
    if (period_ > 0) point.y = near.y + std::remainder(point.y - near.y, period_);
    return point;
  }

  bool is_out_of_view(const Corners& c) const {
    const double size =
        std::max(distance(c[0].in_space, c[1].in_space), distance(c[0].in_space, c[2].in_space));
    const Vec3 at = c[0].in_chart;
    if (at.z + size < viewport_.lowest || at.z - size > viewport_.highest) return true;
    const Vec2 place{at.x, period_ > 0 ? 0 : at.y};
    return !viewport_.grid.bounds().grown(view_margin_sizes * size).holds(place);
  }

  bool split(const Corners& c) {
    if (chart_.is_flat()) return false;
    std::array<std::size_t, 3> sides{0, 1, 2};
    const auto length = [&](std::size_t k) { return distance(c[k].in_space, c[(k + 1) % 3].in_space); };
    std::ranges::sort(sides, std::greater<>{}, length);
    return std::ranges::any_of(sides, [&](std::size_t k) {
      if (length(k) < shortest_side) return false;
      const Corner& from = c[k];
      const Corner& to = c[(k + 1) % 3];
      const Vec3 halfway = mix(from.in_space, to.in_space, 0.5);
      const Corner middle{halfway, chart_.to_chart(halfway)};
      const Vec3 chord = mix(from.in_chart, beside(to.in_chart, from.in_chart), 0.5);
      if (distance(beside(middle.in_chart, chord), chord) < greatest_bend) return false;
      pending_.push_back({from, middle, c[(k + 2) % 3]});
      pending_.push_back({middle, to, c[(k + 2) % 3]});
      return true;
    });
  }

  void draw_straight(const Corners& corners) {
    const Grid& grid = viewport_.grid;
    std::array<Vec3, 3> p;
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 point = beside(corners[k].in_chart, corners[0].in_chart);
      const double way = distance(corners[k].in_space, corners[0].in_space);
      // It crosses the seam or the axis.
      if (distance(point, corners[0].in_chart) > greatest_side_stretch * way) return;
      p[k] = at_height(grid.in_cells(point.xy()), point.z);
    }
    if (!faces_up(p[0], p[1], p[2])) return;
    draw(p[0], p[1], p[2], grid, [&](Cell cell, float height) {
      if (viewport_.ceiling != nullptr && height > (*viewport_.ceiling)[cell]) return;
      if (height >= viewport_.lowest && height <= viewport_.highest)
        top_[cell] = std::fmax(top_[cell], height);
    });
  }

  const Chart& chart_;
  double period_;
  const Viewport& viewport_;
  HeightField& top_;
  std::vector<Corners> pending_;
};

}  // namespace

TopView view_through(const Mesh& mesh, const Chart& chart, const Viewport& viewport) {
  const Grid& grid = viewport.grid;
  TopView view{HeightField(grid, no_metal), HeightField(grid, no_metal)};
  std::vector<Vec3> points(mesh.vertices.size());
  for (std::size_t k = 0; k < points.size(); ++k) points[k] = chart.to_chart(mesh.vertices[k]);
  const std::vector<std::uint8_t> is_near = near_vertices(mesh, points);
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (is_near[k] && points[k].z >= viewport.lowest && grid.contains(grid.cell_at(points[k].xy())))
      note_vertex(points[k], view.lowest_vertex);
  }
  Painter painter(chart, viewport, view.top);
  const auto corner = [&](std::uint32_t k) { return Painter::Corner{mesh.vertices[k], points[k]}; };
  for (const Triangle& t : mesh.triangles) painter.paint({corner(t[0]), corner(t[1]), corner(t[2])});
  grid.for_each([&](Cell c) {
    if (!grid.contains(c + Cell{2, 2}) || !grid.contains(c + Cell{-2, -2})) view.top[c] = no_metal;
  });
  return view;
}

TopView top_view(const Mesh& mesh, const Chart& chart, Resolution resolution) {
  std::vector<Vec3> points(mesh.vertices.size());
  Box box;
  for (std::size_t k = 0; k < points.size(); ++k) {
    points[k] = chart.to_chart(mesh.vertices[k]);
    box.add(points[k].xy());
  }
  const double cell = resolution.cell_over(box.size());
  const Grid grid = Grid::covering(box.grown(view_border_cells * cell), cell);
  TopView view{HeightField(grid, no_metal), HeightField(grid, no_metal)};
  const std::vector<std::uint8_t> is_near = near_vertices(mesh, points);
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (is_near[k]) note_vertex(points[k], view.lowest_vertex);
    points[k] = at_height(grid.in_cells(points[k].xy()), points[k].z);
  }
  Mask front(grid);
  Mask back(grid);
  for (const Triangle& t : mesh.triangles) {
    draw(points[t[0]], points[t[1]], points[t[2]], grid, [&](Cell c, float height) {
      if (view.top[c] >= height) return;
      view.top[c] = height;
      front[c] = faces_up(points[t[0]], points[t[1]], points[t[2]]);
      back[c] = !is_near[t[0]] || !is_near[t[1]] || !is_near[t[2]];
    });
  }
  const auto seen = std::max<std::ptrdiff_t>(1, std::ranges::count_if(view.top.values(), is_metal));
  view.front_share = static_cast<double>(std::ranges::count(front.values(), 1)) / static_cast<double>(seen);
  // Through a gap in the scan, the far side of the part shows from inside. That is no floor.
  for (std::size_t k = 0; k < grid.size() && view.front_share > least_outside_share; ++k) {
    if (back[k]) view.top[k] = no_metal;
  }
  return view;
}

}  // namespace arcmend
