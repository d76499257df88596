#include "geometry/planar/field_filters.h"
#include "base/parallel.h"
#include "base/processors.h"

namespace arcmend {
namespace {

/// Rise over run. The steepest slope assumed for a bead's flank. Empirical.
constexpr double steepest_flank = 1.2;
/// Sigmas. The overlap at the seam of a periodic grid, which must cover the blur's kernel.
constexpr double blur_reach = 4;
/// Rows that are transposed at a time, so that each cache line is written whole.
constexpr int transpose_band = 16;
/// Cells. It stands for an infinite distance.
constexpr float unreached_distance = 1e6F;

/// Sums each cell's column from `radius` below to `radius` above. It works on whole rows, so that the loops
/// vectorise.
FOR_EACH_PROCESSOR void sum_columns(const Field<float>& from, int radius, Field<float>& to) {
  const Grid& grid = from.grid();
  std::vector<double> sums(grid.columns);
  const auto add_row = [&](int j, double sign) {
    if (j < 0 || j >= grid.rows) return;
    const float* row = &from[Cell{0, j}];
    for (int i = 0; i < grid.columns; ++i) sums[i] += sign * row[i];
  };
  for (int j = 0; j < radius; ++j) add_row(j, 1);
  for (int j = 0; j < grid.rows; ++j) {
    add_row(j + radius, 1);
    float* row = &to[Cell{0, j}];
    for (int i = 0; i < grid.columns; ++i) row[i] = static_cast<float>(sums[i]);
    add_row(j - radius, -1);
  }
}

Field<float> transposed(const Field<float>& field) {
  const Grid& grid = field.grid();
  Field<float> result({{grid.origin.y, grid.origin.x}, grid.cell, grid.rows, grid.columns});
  const auto columns = static_cast<std::size_t>(grid.columns);
  const auto rows = static_cast<std::size_t>(grid.rows);
  for (std::size_t first = 0; first < rows; first += transpose_band) {
    const std::size_t end = std::min(rows, first + transpose_band);
    for (std::size_t i = 0; i < columns; ++i) {
      for (std::size_t j = first; j < end; ++j) result[i * rows + j] = field[j * columns + i];
    }
  }
  return result;
}

/// Two box sums each way: a tent-shaped kernel, not normalised.
Field<float> tent_sum(Field<float> field, int radius) {
  for (int axis = 0; axis < 2; ++axis) {
    Field<float> once(field.grid());
    sum_columns(field, radius, once);
    sum_columns(once, radius, field);
    field = transposed(field);
  }
  return field;
}

/// Replaces a row of distances along columns by true distances: the lower envelope of parabolas.
class RowEnvelope {
 public:
  explicit RowEnvelope(int columns) : squares_(columns), apexes_(columns), starts_(columns + 1) {}

  void apply(float* row, double cell) {
    const int count = static_cast<int>(squares_.size());
    for (int i = 0; i < count; ++i) squares_[i] = square(row[i]);
    int last = 0;
    apexes_[0] = 0;
    starts_[0] = -infinity;
    for (int i = 1; i < count; ++i) {
      double start = crossing(apexes_[last], i);
      while (start <= starts_[last]) start = crossing(apexes_[--last], i);
      apexes_[++last] = i;
      starts_[last] = start;
    }
    starts_[last + 1] = infinity;
    for (int i = 0, k = 0; i < count; ++i) {
      while (starts_[k + 1] < i) ++k;
      row[i] = static_cast<float>(cell * std::sqrt(square(i - apexes_[k]) + squares_[apexes_[k]]));
    }
  }

 private:
  double crossing(int a, int b) const {
    return (squares_[b] + square(b) - squares_[a] - square(a)) / (2.0 * (b - a));
  }

  std::vector<double> squares_;
  std::vector<int> apexes_;
  std::vector<double> starts_;
};

/// The greatest rise of a bead's flank over one cell.
float steepest_rise_on(const Grid& grid) { return static_cast<float>(steepest_flank * grid.cell); }

/// How far the surface dips below a cell's value, estimated from the rises to two opposite neighbours. It has
/// no branch, so that whole rows vectorise.
inline float dip_between(float ahead, float behind, float steepest) {
  const float in_crease = std::min(std::abs(ahead - behind), steepest) / 2;
  const float at_edge = std::min(std::max(ahead > 0 ? ahead : 0, behind > 0 ? behind : 0), steepest);
  const float on_metal = std::min(ahead, behind) >= 0 ? in_crease : 0;
  return std::isunordered(ahead, behind) ? at_edge : on_metal;
}

/// Applies a non-periodic filter to a periodic field, by first extending each end with `margin` of the other.
template <class T, class Filter>
Field<float> across_seam(const Field<T>& field, double margin, Filter filter) {
  const Grid& grid = field.grid();
  const Box box = grid.bounds();
  const Grid unrolled = grid.window({box.low - Vec2{0, margin}, box.high + Vec2{0, margin}});
  return filter(field.cropped(unrolled, T{})).cropped(grid, 0);
}

}  // namespace

Vec2 slope_at(const HeightField& field, const Chart& chart, Cell cell) {
  const Vec2 run = 2 * field.grid().cell * chart.stretch(at_height(field.grid().centre(cell), field[cell]));
  const auto slope = [&](Cell step, double length) {
    const double rise =
        field.value_or(cell + step, no_metal) - field.value_or(cell + Cell{-step.i, -step.j}, no_metal);
    return is_metal(rise / length) ? rise / length : 0;
  };
  return {slope({1, 0}, run.x), slope({0, 1}, run.y)};
}

double height_at(const HeightField& field, Vec2 point) {
  const Vec2 at = field.grid().in_cells(point);
  const Cell corner{floor_to_int(at.x), floor_to_int(at.y)};
  double sum = 0;
  double weights = 0;
#pragma GCC unroll 4
  for (const Cell step : {Cell{0, 0}, Cell{1, 0}, Cell{0, 1}, Cell{1, 1}}) {
    const Cell c = corner + step;
    const double height = field.value_or(c, no_metal);
    if (!is_metal(height)) continue;
    const double weight = (1 - std::abs(at.x - c.i)) * (1 - std::abs(at.y - c.j)) + 1e-9;
    sum += weight * height;
    weights += weight;
  }
  return weights > 0 ? sum / weights : no_metal;
}

float lowest_at(const HeightField& surface, Cell cell) {
  const float here = surface[cell];
  const auto rise = [&](Cell step) { return surface.value_or(cell + step, here) - here; };
  const float steepest = steepest_rise_on(surface.grid());
  return here - std::max(dip_between(rise({1, 0}), rise({-1, 0}), steepest),
                         dip_between(rise({0, 1}), rise({0, -1}), steepest));
}

FOR_EACH_PROCESSOR HeightField lowest_of(const HeightField& surface) {
  const Grid& grid = surface.grid();
  HeightField lowest(grid);
  const float steepest = steepest_rise_on(grid);
  const int last = grid.columns - 1;
  for (int j = 0; j < grid.rows && last >= 0; ++j) {
    const auto row = [&](int n) { return &surface[Cell{0, grid.contains({0, n}) ? n : j}]; };
    const float* here = row(j);
    const float* above = row(j + 1);
    const float* below = row(j - 1);
    float* result = &lowest[Cell{0, j}];
    for (int i = 1; i < last; ++i) {
      result[i] = here[i] - std::max(dip_between(here[i + 1] - here[i], here[i - 1] - here[i], steepest),
                                     dip_between(above[i] - here[i], below[i] - here[i], steepest));
    }
    for (const int i : {0, last}) result[i] = lowest_at(surface, {i, j});
  }
  return lowest;
}

HeightField blurred(const HeightField& field, double sigma) {
  const Grid& grid = field.grid();
  if (grid.wraps)
    return across_seam(field, blur_reach * sigma, [&](const HeightField& f) { return blurred(f, sigma); });
  // Two boxes of 2r + 1 cells have a variance of ((2r + 1)² - 1) / 6.
  const int radius = std::max(1, round_to_int((std::sqrt(6 * square(sigma / grid.cell) + 1) - 1) / 2));
  std::array totals{make_field<float>(grid, [&](std::size_t k) { return is_metal(field[k]) ? field[k] : 0; }),
                    make_field<float>(grid, [&](std::size_t k) { return is_metal(field[k]); })};
  parallel_for(totals.size(), [&](std::size_t n) { totals[n] = tent_sum(std::move(totals[n]), radius); });
  const Field<float>& sums = totals[0];
  const Field<float>& weights = totals[1];
  return make_field<float>(
      grid, [&](std::size_t k) { return is_metal(field[k]) ? sums[k] / weights[k] : no_metal; });
}

Field<float> distance_to(const Mask& mask) {
  const Grid& grid = mask.grid();
  if (grid.wraps) return across_seam(mask, grid.period() / 2, distance_to);
  auto distances = make_field<float>(grid, [&](std::size_t k) { return mask[k] ? 0 : unreached_distance; });
  if (distances.size() == 0) return distances;
  const auto row = static_cast<std::size_t>(grid.columns);
  for (std::size_t k = row; k < distances.size(); ++k)
    distances[k] = std::min(distances[k], distances[k - row] + 1);
  for (std::size_t k = distances.size() - row; k-- > 0;)
    distances[k] = std::min(distances[k], distances[k + row] + 1);
  RowEnvelope envelope(grid.columns);
  for (int j = 0; j < grid.rows; ++j) envelope.apply(&distances[Cell{0, j}], grid.cell);
  return distances;
}

Mask grown(const Mask& mask, double margin) {
  const Field<float> gap = distance_to(mask);
  return make_field<std::uint8_t>(mask.grid(), [&](std::size_t k) { return gap[k] <= margin; });
}

Mask inverted(const Mask& mask) {
  return make_field<std::uint8_t>(mask.grid(), [&](std::size_t k) { return !mask[k]; });
}

Mask metal_of(const HeightField& field) {
  return make_field<std::uint8_t>(field.grid(), [&](std::size_t k) { return is_metal(field[k]); });
}

std::vector<Patch> patches_of(const Mask& mask) {
  const Grid& grid = mask.grid();
  Mask open = mask;
  std::vector<Patch> patches;
  for (std::size_t first = 0; first < open.size(); ++first) {
    if (!open[first]) continue;
    open[first] = 0;
    Patch patch{first};
    for (std::size_t next = 0; next < patch.size(); ++next) {
      const Cell from = grid.cell_of(patch[next]);
      for (const Cell step : all_steps) {
        if (!open.value_or(from + step, 0)) continue;
        open[from + step] = 0;
        patch.push_back(grid.index(from + step));
      }
    }
    patches.push_back(std::move(patch));
  }
  return patches;
}

Mask outside_of(const HeightField& field) {
  const Grid& grid = field.grid();
  const auto is_on_border = [&](std::size_t k) {
    return std::ranges::any_of(side_steps, [&](Cell step) { return !grid.contains(grid.cell_of(k) + step); });
  };
  Mask outside(grid);
  for (const Patch& gap : patches_of(inverted(metal_of(field)))) {
    if (std::ranges::none_of(gap, is_on_border)) continue;
    for (const std::size_t k : gap) outside[k] = 1;
  }
  return outside;
}

Box bounds_of(const Patch& patch, const Grid& grid) {
  int first_free_row = 0;
  if (grid.wraps) {
    std::vector<std::uint8_t> taken(grid.rows);
    for (const std::size_t k : patch) taken[grid.cell_of(k).j] = 1;
    first_free_row = static_cast<int>(std::ranges::find(taken, 0) - taken.begin()) % grid.rows;
  }
  Box box;
  for (const std::size_t k : patch) {
    const Cell c = grid.cell_of(k);
    box.add(grid.centre(Cell{c.i, c.j < first_free_row ? c.j + grid.rows : c.j}));
  }
  return box;
}

bool goes_right_round(const Box& bounds, const Grid& grid) {
  return grid.wraps && bounds.size().y > grid.period() - 2 * grid.cell;
}

}  // namespace arcmend
