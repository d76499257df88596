#include "geometry/planar/morphology.h"

#include "base/processors.h"

namespace arcmend {
namespace {

/// In cells. A disc is this much larger than asked, so that its rim is not lost between cell centres.
constexpr double rim_cells = 0.25;

HeightField negated(HeightField field) {
  for (std::size_t k = 0; k < field.size(); ++k) field[k] = -field[k];
  return field;
}

/// Lowers each cell of a row of `lowest` to the cell of `field` that is `step` away.
FOR_EACH_PROCESSOR void lower_row(HeightField& lowest, const HeightField& field, int row, Cell step) {
  const Grid& grid = field.grid();
  const Cell first{std::max(0, -step.i), row};
  const int count = grid.columns - std::abs(step.i);
  if (count <= 0 || !grid.contains(first + step)) return;
  const float* from = &field[first + step];
  float* to = &lowest[first];
  for (int i = 0; i < count; ++i) to[i] = from[i] < to[i] ? from[i] : to[i];
}

}  // namespace

HeightField eroded(const HeightField& field, double radius) {
  constexpr float none = std::numeric_limits<float>::infinity();
  const Grid& grid = field.grid();
  const double reach = radius / grid.cell + rim_cells;
  HeightField lowest(grid, none);
  for (int row = 0; row < grid.rows; ++row) {
    for (int j = -floor_to_int(reach); j <= reach; ++j) {
      const int half = floor_to_int(std::sqrt(square(reach) - j * j));
      for (int i = -half; i <= half; ++i) lower_row(lowest, field, row, {i, j});
    }
  }
  for (std::size_t k = 0; k < lowest.size(); ++k) lowest[k] = lowest[k] == none ? no_metal : lowest[k];
  return lowest;
}

HeightField dilated(const HeightField& field, double radius) {
  return negated(eroded(negated(field), radius));
}

}  // namespace arcmend
