#include "prepare/milling/cavity_cuts.h"

#include "base/parallel.h"
#include "finish/cut_patterns.h"
#include "finish/surface_follower.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// mm. What roughing leaves on the floor and the walls. Usual practice.
constexpr double roughing_allowance = 0.3;
constexpr Leeway roughing_leeway{0.05, 0.1};
constexpr Leeway finishing_leeway{0.003, 0.03};
/// The last passes take stock of up to this many roughing depths, since they lie close together. Empirical.
constexpr double finished_descents = 1.6;
/// Roughing passes are this many radii apart. Usual practice.
constexpr double roughing_step_radii = 0.8;
/// Roughing is planned on this many places in a radius.
constexpr double places_in_a_radius = 3;
/// mm. Less stock is not cut.
constexpr double least_stock = 0.05;
/// Rise over run. A wall that is steeper along Y also gets passes that way. Empirical.
constexpr double crossed_slope = 0.7;

/// The stock that is thicker than this, square to the surface; `no_metal` elsewhere.
HeightField thick_stock(const HeightField& stock, const HeightField& kept, double thickness) {
  return make_field<float>(stock.grid(), [&](std::size_t k) {
    const double slant = std::hypot(1.0, norm(slope_at(kept, PlaneChart(), stock.grid().cell_of(k))));
    return stock[k] - kept[k] > thickness * slant ? stock[k] : no_metal;
  });
}

/// The height of the tip when it rests on the cells of a field; minus infinity if it misses them.
double resting_tip(const HeightField& field, const Cutter& cutter, Vec2 place) {
  double tip = -infinity;
  field.grid().for_each_in(Box{place, place}.grown(cutter.radius), [&](Cell c) {
    if (!(field[c] > tip)) return;
    if (const double aside = distance(field.grid().centre(c), place); aside < cutter.radius)
      tip = std::max(tip, field[c] - cutter.rise_at(aside));
  });
  return tip;
}

double lowest_of_cavity(const Workpiece& piece) {
  double lowest = infinity;
  for (std::size_t k = 0; k < piece.kept.size(); ++k) {
    if (piece.stock[k] > piece.kept[k]) lowest = std::min<double>(lowest, piece.kept[k]);
  }
  return lowest;
}

}  // namespace

std::vector<Cut> cavity_roughing(const Workpiece& piece, const HeightField& stock, const Cutter& ball,
                                 double descent, const Progress& progress) {
  const HeightField thick = thick_stock(stock, piece.kept, finished_descents * descent);
  if (std::ranges::none_of(thick.values(), is_metal)) return {};
  const double floor = lowest_of_cavity(piece);
  const DropCutter larger(piece.to_keep, ball.grown(roughing_allowance));
  const Grid places =
      Grid::covering(stock.grid().bounds(), std::max(stock.grid().cell, ball.radius / places_in_a_radius));
  // At each place, the tip first meets stock at `high`, and may go down to `low`.
  Field<Range> spans(places);
  parallel_for(places.size(), [&](std::size_t k) {
    const double high = resting_tip(thick, ball, places.centre(k));
    spans[k] = {high > floor ? larger.tip_at(places.centre(k), floor) + roughing_allowance : infinity, high};
  });
  const double top = std::ranges::max(spans.values(), {}, &Range::high).high;
  std::vector<Cut> cuts;
  for (int level = 1; top - (level - 1) * descent > floor + roughing_allowance; ++level) {
    const double height = std::max(top - level * descent, floor + roughing_allowance);
    const Mask cells = make_field<std::uint8_t>(places, [&](std::size_t k) {
      return spans[k].high > std::max(height, spans[k].low) + least_stock && spans[k].low < height + descent;
    });
    for (const Polyline& pass : raster_over(cells, roughing_step_radii * ball.radius)) {
      cuts.push_back({CutKind::Roughing,
                      on_surface(pass, larger, height - roughing_allowance, roughing_leeway, progress)});
      for (Vec3& tip : cuts.back().tips) tip.z += roughing_allowance;
    }
  }
  return cuts;
}

std::vector<Cut> cavity_finishing(const Workpiece& piece, const HeightField& stock, double thickness,
                                  const Cutter& ball, const Progress& progress) {
  const Grid& grid = piece.kept.grid();
  const HeightField thick = thick_stock(stock, piece.kept, thickness);
  Mask centres(grid);
  Mask crossed(grid);
  grid.for_each([&](Cell c) {
    if (!is_metal(thick[c])) return;
    const Vec2 slope = slope_at(piece.kept, PlaneChart(), c);
    const Cell centre = grid.cell_at(grid.centre(c) + ball.offset_on(unit(at_height(-1 * slope, 1))));
    if (!grid.contains(centre)) return;
    centres[centre] = 1;
    if (std::abs(slope.y) > crossed_slope) crossed[centre] = 1;
  });
  const double step = step_over(ball.radius, cavity_scallop);
  std::vector<Polyline> passes = raster_over(grown(centres, step), step);
  append(passes, cross_raster_over(grown(crossed, ball.radius), step));
  const DropCutter drop(piece.to_keep, ball);
  const double floor = lowest_of_cavity(piece) - ball.radius / 2;
  std::vector<Cut> cuts(passes.size());
  parallel_for(passes.size(), [&](std::size_t k) {
    cuts[k] = {CutKind::Raster, on_surface(passes[k], drop, floor, finishing_leeway, progress)};
  });
  return cuts;
}

}  // namespace arcmend
