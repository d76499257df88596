#include "finish/cut_validation.h"

#include "base/parallel.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The grid is split into this many bands of rows, which are simulated in parallel.
constexpr int bands = 8;
/// mm. Moves are swept in pieces no longer than this. Empirical.
constexpr double longest_piece = 8;
/// mm. Where the ball cannot reach, less extra stock than this is within the scan's noise.
constexpr double least_unreached = 0.1;
/// Rise over run. The slope assumed next to a cell with no metal. Empirical.
constexpr double cliff_slope = 100;
/// mm. The ball touches a cell if it rests within this of the tangent position. Empirical.
constexpr double touch_tolerance = 0.001;

/// The lowest height over `place` of a ball whose tip moves along a line. It is the mirror image of a ball
/// that rests on that line.
double underside(Vec2 place, double radius, Vec3 from, Vec3 to) {
  return radius - rest_on_edge(place, radius, {from.x, from.y, -from.z}, {to.x, to.y, -to.z});
}

struct Rows {
  int first = 0;
  int last = 0;
};

/// Removes the stock that one move cuts. It changes only `rows`, so that bands can be cut in parallel.
/// Returns the depth of cut under the tip at the move's end.
double sweep(HeightField& surface, Vec3 from, Vec3 to, double radius, Rows rows) {
  const Grid& grid = surface.grid();
  Box box;
  box.add(from.xy());
  box.add(to.xy());
  const auto [first, last] =
      grid.cells_between(grid.in_cells(box.grown(radius).low), grid.in_cells(box.grown(radius).high));
  const Cell under = grid.cell_at(to.xy());
  const double depth = grid.contains(under) && under.j >= rows.first && under.j <= rows.last
                           ? surface[under] - underside(grid.centre(under), radius, from, to)
                           : 0;
  const double lowest = std::min(from.z, to.z);
  for (int j = std::max(first.j, rows.first); j <= std::min(last.j, rows.last); ++j) {
    for (int i = first.i; i <= last.i; ++i) {
      float& height = surface[Cell{i, j}];
      const Vec2 place = grid.centre(Cell{i, j});
      const Vec2 gap = box.gap_to(place);
      if (height > lowest + dot(gap, gap) / (2 * radius))
        height = std::min(height, static_cast<float>(underside(place, radius, from, to)));
    }
  }
  return is_metal(depth) ? depth : 0;
}

/// Sweeps a cut in short pieces, so that their bounding boxes hold few cells that the ball does not touch.
double sweep_along(HeightField& surface, const Cut& cut, double radius, Rows rows) {
  double deepest = 0;
  for (std::size_t k = 0; k < cut.tips.size(); ++k) {
    const Vec3 from = cut.tips[k > 0 ? k - 1 : 0];
    const int pieces = 1 + floor_to_int(distance(from, cut.tips[k]) / longest_piece);
    const auto at = [&](double piece) { return mix(from, cut.tips[k], piece / pieces); };
    for (int n = 0; n < pieces; ++n)
      deepest = std::max(deepest, sweep(surface, at(n), at(n + 1), radius, rows));
  }
  return deepest;
}

double cut_away(HeightField& surface, const std::vector<Cut>& cuts, double radius, const Progress& progress) {
  const int each = surface.grid().rows / bands + 1;
  std::array<double, bands> deepest{};
  parallel_for(bands, [&](std::size_t band) {
    const int first = static_cast<int>(band) * each;
    for (const Cut& cut : cuts) {
      progress.check();
      deepest[band] = std::max(deepest[band], sweep_along(surface, cut, radius, {first, first + each - 1}));
    }
  });
  return std::ranges::max(deepest);
}

/// The factor from a normal distance to a height, for the steepest slope next to a cell. Beside a steep wall,
/// a tiny sideways error is a large error in height.
double greatest_slant(const HeightField& kept, Cell cell) {
  double steepest = 0;
  for (const Cell step : side_steps) {
    const double rise = std::abs(kept.value_or(cell + step, no_metal) - kept[cell]);
    steepest = std::max(steepest, is_metal(rise) ? rise / kept.grid().cell : cliff_slope);
  }
  return std::hypot(1.0, steepest);
}

/// Whether the slope at a cell can be finished, and the ball can touch it without hitting anything else.
bool can_touch(const HeightField& kept, Cell cell, Vec2 slope, const DropCutter& cutter) {
  const Vec3 centre =
      at_height(kept.grid().centre(cell), kept[cell]) + cutter.radius() * unit(at_height(-1 * slope, 1));
  return norm(slope) < steepest_finished &&
         std::abs(cutter.tip_at(centre.xy(), -1e9) + cutter.radius() - centre.z) < touch_tolerance;
}

}  // namespace

CutValidation validate_cuts(const Workpiece& piece, const std::vector<Cut>& cuts, const DropCutter& cutter,
                            double scallop, const Progress& progress) {
  CutValidation validation{piece.stock};
  validation.deepest_cut = cut_away(validation.surface, cuts, cutter.radius(), progress);
  const HeightField& kept = piece.kept;
  const PlaneChart plane;
  kept.grid().for_each([&](Cell c) {
    if (!is_metal(kept[c])) return;
    const Vec2 slope = slope_at(kept, plane, c);
    const double slant = std::hypot(1.0, norm(slope));
    const double left = (validation.surface[c] - kept[c]) / slant;
    const Vec3 place = at_height(kept.grid().centre(c), kept[c]);
    if (const double gouge = left < 0 ? (kept[c] - validation.surface[c]) / greatest_slant(kept, c) : 0;
        gouge > validation.gouge)
      std::tie(validation.gouge, validation.gouge_at) = std::pair(gouge, place);
    if (left <= std::min(validation.scallop, scallop)) return;
    if (piece.is_rebuilt[c] && can_touch(kept, c, slope, cutter)) {
      validation.scallop = std::max(validation.scallop, left);
    } else if (left > scallop + least_unreached) {
      validation.unreached_mm2 += slant * kept.grid().cell_area();
      if (left > validation.unreached_height)
        std::tie(validation.unreached_height, validation.unreached_at) = std::pair(left, place);
    }
  });
  return validation;
}

}  // namespace arcmend
