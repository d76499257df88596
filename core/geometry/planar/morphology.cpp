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

/// Lowers each of `count` values to its partner.
FOR_EACH_PROCESSOR void lower(float* to, const float* from, int count) {
  for (int i = 0; i < count; ++i) to[i] = from[i] < to[i] ? from[i] : to[i];
}

}  // namespace

HeightField eroded(const HeightField& field, double radius) {
  constexpr float none = std::numeric_limits<float>::infinity();
  const Grid& grid = field.grid();
  const double reach = radius / grid.cell + rim_cells;
  HeightField lowest(grid, none);
  // Each row is eroded along itself, ever further, and lowers the rows at which the disc has that width.
  std::vector<float> along(grid.columns);
  for (int row = 0; row < grid.rows && grid.columns > 0; ++row) {
    const float* own = &field[Cell{0, row}];
    std::ranges::fill(along, none);
    for (int j = floor_to_int(reach), done = -1; j >= 0; --j) {
      for (const int half = std::min(grid.columns - 1, floor_to_int(std::sqrt(square(reach) - j * j)));
           done < half;) {
        ++done;
        lower(along.data(), own + done, grid.columns - done);
        lower(along.data() + done, own, grid.columns - done);
      }
      for (const Cell start : {Cell{0, row - j}, Cell{0, row + j}}) {
        if (grid.contains(start)) lower(&lowest[start], along.data(), grid.columns);
      }
    }
  }
  for (std::size_t k = 0; k < lowest.size(); ++k) lowest[k] = lowest[k] == none ? no_metal : lowest[k];
  return lowest;
}

HeightField dilated(const HeightField& field, double radius) {
  return negated(eroded(negated(field), radius));
}

}  // namespace arcmend
