#include "plan/model/stock.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"

namespace arcmend {

std::optional<Stock> stock_of(const HeightField& surface, const Face& face, std::span<const Damage> damages) {
  const Grid& grid = face.worn.grid();
  const Cell shift = surface.grid().cell_at(grid.origin);
  Stock stock{infinity, 0, -infinity};
  double cells = 0;
  for (const Damage& damage : damages) {
    grid.for_each_in(damage.bounds.grown(grid.cell / 2), [&](Cell c) {
      if (face.labels[c] != damage.id) return;
      const double height = surface[c + shift];
      const double slant = slant_at(face.nominal, *face.chart, c);
      const double here = (height - face.nominal[c]) / slant;
      const double lowest = (lowest_at(surface, c + shift) - face.nominal[c]) / slant;
      if (lowest < stock.least) stock.least_at = face.chart->to_space(at_height(grid.centre(c), height));
      stock.least = std::min(stock.least, lowest);
      stock.greatest = std::max(stock.greatest, here);
      stock.mean += here;
      ++cells;
    });
  }
  if (cells == 0) return std::nullopt;
  stock.mean /= cells;
  stock.area_mm2 = cells * grid.cell_area();
  return stock;
}

HeightField worst_stock_of(const WorstCase& worst, ShopTolerances tolerances, const Face& face) {
  // The weld is seen from the torch, so any of it within the tolerance may lie over a cell of the part.
  const HeightField lowest = eroded(worst.creases(), tolerances.position);
  const HeightField nominal = face.nominal.cropped(lowest.grid(), no_metal);
  const Field<DamageId> labels = face.labels.cropped(lowest.grid(), DamageId::None);
  return make_field<float>(lowest.grid(), [&](std::size_t k) -> double {
    if (labels[k] == DamageId::None) return no_metal;
    return (lowest[k] - nominal[k]) / slant_at(nominal, *face.chart, lowest.grid().cell_of(k));
  });
}

LowestStock lowest_over(const HeightField& stock, const Face& face, const Damage& damage) {
  const Grid& grid = face.worn.grid();
  const Cell shift = stock.grid().cell_at(grid.origin);
  LowestStock lowest;
  grid.for_each_in(damage.bounds.grown(grid.cell / 2), [&](Cell c) {
    if (face.labels[c] == damage.id && stock[c + shift] < lowest.stock)
      lowest = {stock[c + shift], face.chart->to_space(at_height(grid.centre(c), face.nominal[c]))};
  });
  return lowest;
}

std::optional<Stock> combined(const std::optional<Stock>& a, const std::optional<Stock>& b) {
  if (!a || !b) return a ? a : b;
  Stock both = a->least < b->least ? *a : *b;
  both.area_mm2 = a->area_mm2 + b->area_mm2;
  both.mean = std::lerp(a->mean, b->mean, b->area_mm2 / both.area_mm2);
  both.greatest = std::max(a->greatest, b->greatest);
  return both;
}

}  // namespace arcmend
