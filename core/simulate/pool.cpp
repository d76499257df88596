#include "simulate/pool.h"

#include <span>

#include "base/processors.h"

namespace arcmend {
namespace {

/// A sag in mm so large that the cap never touches the cell.
constexpr float out_of_reach = 1e9F;

/// The number of floats in one AVX2 register, and the number of partial sums kept side by side. They are
/// fixed, so that every processor adds in the same order.
constexpr int lanes = 8;
constexpr int sum_lanes = 2 * lanes;

/// The greatest number of Newton steps for one drop. Empirical.
constexpr int most_newton_steps = 60;

/// The search ends after the step that starts within this share of the volume. The error after a step is
/// about the square of the error before it.
constexpr float volume_tolerance = 0.02F;

int rounded_up(int count, int multiple) { return (count + multiple - 1) / multiple * multiple; }

/// The cells under a cap. At each cell, the cap lies below its apex by the row's sag plus the column's sag.
struct Window {
  std::span<float* const> rows;
  const float* row_sags;
  std::span<const float> column_sags;
  float greatest_sag;
};

/// Calls `visit` with the row, the column and the sag of each cell, `Width` columns at a time.
template <int Width, class Visit>
[[gnu::always_inline]] inline void for_each_sag(const Window& window, Visit visit) {
  const std::size_t columns = window.column_sags.size();
  const float* column_sags = window.column_sags.data();
  const float greatest_sag = window.greatest_sag;
  for (std::size_t j = 0; j < window.rows.size(); ++j) {
    const float row_sag = window.row_sags[j];
    float* heights = window.rows[j];
    for (std::size_t i = 0; i < columns; i += Width) {
#pragma omp simd
      for (int lane = 0; lane < Width; ++lane) {
        const float sag = row_sag + column_sags[i + lane];
        visit(heights[i + lane], j * columns + i + lane, sag <= greatest_sag ? sag : out_of_reach);
      }
    }
  }
}

// The volume under the cap is convex and piecewise linear in the apex, so Newton's method always converges.
[[gnu::always_inline]] inline float apex_holding(std::span<const float> levels, float depth_sum, float apex) {
  for (int round = 0; round < most_newton_steps; ++round) {
    std::array<float, sum_lanes> helds{};
    std::array<int, sum_lanes> wets{};
    for (std::size_t k = 0; k < levels.size(); k += sum_lanes) {
#pragma omp simd simdlen(lanes)
      for (int lane = 0; lane < sum_lanes; ++lane) {
        const float depth = apex - levels[k + lane];
        helds[lane] += depth > 0 ? depth : 0;
        wets[lane] += depth > 0 ? 1 : 0;
      }
    }
    float held = 0;
    int wet = 0;
    for (int lane = 0; lane < lanes; ++lane) {
      held += helds[lane] + helds[lanes + lane];
      wet += wets[lane] + wets[lanes + lane];
    }
    apex += wet > 0 ? (depth_sum - held) / static_cast<float>(wet) : 1;
    if (std::abs(depth_sum - held) < volume_tolerance * depth_sum) break;
  }
  return apex;
}

template <int Width>
[[gnu::always_inline]] inline float fill_by(const Window& window, std::span<float> levels, float depth_sum,
                                            float guess) {
  for_each_sag<Width>(window, [levels](float height, std::size_t k, float sag) { levels[k] = height + sag; });
  const float apex = apex_holding(levels, depth_sum, guess);
  for_each_sag<Width>(window, [apex](float& height, std::size_t /*k*/, float sag) {
    height = apex - sag > height ? apex - sag : height;
  });
  return apex;
}

FOR_EACH_PROCESSOR float fill_window(const Window& window, std::span<float> levels, float depth_sum,
                                     float guess) {
  return window.column_sags.size() % lanes == 0 ? fill_by<lanes>(window, levels, depth_sum, guess)
                                                : fill_by<1>(window, levels, depth_sum, guess);
}

}  // namespace

float Pool::fill(HeightField& surface, const Cap& cap, float guess) {
  const Grid& grid = surface.grid();
  const Vec2 reach{cap.reach / cap.cell.x, cap.reach / cap.cell.y};
  const auto [low, high] = grid.cells_between(cap.middle - reach, cap.middle + reach);
  const int rows = high.j - low.j + 1;
  if (high.i < low.i || rows <= 0) return guess;
  // The window is widened to a whole number of lanes. The added cells are out of reach, so they do not
  // change.
  const int columns = std::min(grid.columns, rounded_up(high.i - low.i + 1, lanes));
  const Cell first{std::min(low.i, grid.columns - columns), low.j};

  const auto sag_at = [&](double offset) { return static_cast<float>(cap.curvature * square(offset)); };
  column_sags_.resize(columns);
  row_sags_.resize(rows);
  rows_.resize(rows);
#pragma omp simd
  for (int i = 0; i < columns; ++i) column_sags_[i] = sag_at((first.i + i - cap.middle.x) * cap.cell.x);
  for (int j = 0; j < rows; ++j) {
    row_sags_[j] = sag_at((first.j + j - cap.middle.y) * cap.cell.y);
    rows_[j] = &surface[first + Cell{0, j}];
  }
  const std::size_t padded = rounded_up(columns * rows, sum_lanes);
  if (levels_.size() < padded) levels_.resize(padded);
  const std::span levels = std::span(levels_).first(padded);
  std::ranges::fill(levels.last(sum_lanes), out_of_reach);
  return fill_window({rows_, row_sags_.data(), column_sags_, sag_at(cap.reach)}, levels,
                     static_cast<float>(cap.volume_mm3 / (cap.cell.x * cap.cell.y)), guess);
}

}  // namespace arcmend
