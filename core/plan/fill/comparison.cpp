#include "plan/fill/comparison.h"

#include "base/parallel.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/passes.h"

namespace arcmend {
namespace {

/// Metrics are measured with this many cells per mm², but within these limits on the cells in a region.
/// Empirical.
constexpr double metric_cells_per_mm2 = 4;
constexpr double least_metric_cells = 1500.0;
constexpr double most_metric_cells = 20'000.0;

/// The search for a pass angle uses one cell per mm², within these limits. Empirical.
constexpr double least_search_cells = 500.0;
constexpr double most_search_cells = 5000.0;

/// The greatest number of cells along the grid's diagonal. Empirical.
constexpr double most_diagonal_cells = 600;

/// Stations jump by this many bead widths between tracks, so that a new track never counts as the same pass.
constexpr double track_gap_widths = 10;

/// Tracks are turned by this arbitrary angle, in radians, before they are measured. A straight pass along a
/// row of cells would gain or lose the whole row.
constexpr double askew_angle = 0.2137;

/// The number of pass angles tried in half a turn, which gives steps of 10°.
constexpr int pass_angles = 18;

/// The least turn in degrees from the passes below. It is just under 30, so that exactly 30° is allowed.
constexpr double least_layer_turn_deg = 29;

/// The cost of one pass in percentage points of coverage. It is small, so that it only decides near ties.
constexpr double price_of_pass_pct = 0.02;

/// Counts the passes that go over each cell.
class Footprints {
 public:
  Footprints(const Region& region, double width, double cells)
      : width_(width),
        inside_(rasterised(region, grid_for(region, width, cells))),
        last_station_(inside_.grid(), untouched) {}

  void add(const Polyline& track) {
    const Polyline line = subdivided(track, width_);
    for (std::size_t k = 1; k < line.size(); ++k) add(line[k - 1], line[k]);
    station_ += track_gap_widths * width_;
    ++passes_;
  }

  FillMetrics metrics() const {
    const auto area =
        static_cast<double>(std::max<std::ptrdiff_t>(1, std::ranges::count(inside_.values(), 1)));
    return {100 * covered_ / area, 100 * outside_ / area, 100 * again_ / std::max(1.0, covered_), passes_};
  }

 private:
  static constexpr double untouched = -infinity;

  static Grid grid_for(const Region& region, double width, double cells) {
    const Box box = bounds_of(region).grown(width / 2);
    return Grid::covering(
        box, std::max(std::sqrt(area_of(region) / cells), norm(box.size()) / most_diagonal_cells));
  }

  void add(Vec2 a, Vec2 b) {
    const Grid& grid = inside_.grid();
    const double length = distance(a, b);
    grid.for_each_in(bounds_of(std::array{a, b}).grown(width_ / 2), [&](Cell c) {
      const double t = nearest_fraction(grid.centre(c), a, b);
      const Vec2 away = grid.centre(c) - mix(a, b, t);
      if (dot(away, away) > square(width_ / 2)) return;
      const double station = station_ + t * length;
      if (last_station_[c] == untouched) {
        (inside_[c] ? covered_ : outside_) += 1;
      } else if (inside_[c] && station - last_station_[c] > width_) {
        again_ += 1;
      }
      last_station_[c] = station;
    });
    station_ += length;
  }

  double width_;
  Mask inside_;
  Field<double> last_station_;
  double station_ = 0;
  double covered_ = 0;
  double outside_ = 0;
  double again_ = 0;
  int passes_ = 0;
};

/// The lines in a frame that is turned by `askew_angle`.
std::vector<Polyline> askew(std::vector<Polyline> lines) {
  const Vec2 axis = heading(askew_angle);
  for (Polyline& line : lines) {
    for (Vec2& point : line) point = {dot(axis, point), cross(axis, point)};
  }
  return lines;
}

FillMetrics metrics_on(const Tracks& tracks, const Region& region, double width, double cells) {
  Footprints footprints({askew(region.rings)}, width, cells);
  for (const Polyline& track : askew(tracks)) footprints.add(track);
  return footprints.metrics();
}

}  // namespace

FillMetrics metrics_of(const Tracks& tracks, const Region& region, double width) {
  return metrics_on(
      tracks, region, width,
      std::clamp(metric_cells_per_mm2 * area_of(region), least_metric_cells, most_metric_cells));
}

double score_of(const FillMetrics& metrics, const ScoreWeights& weights) {
  return (weights.covered * metrics.covered_pct - weights.passes * metrics.passes -
          weights.outside * metrics.outside_pct - weights.overlap * metrics.overlap_pct) /
         std::max(1e-9, weights.covered + weights.passes + weights.outside + weights.overlap);
}

double best_pass_angle(const Region& region, FillSpec spec, std::optional<double> avoid) {
  const std::vector<Region> cores = pieces_of(offset(region, -spec.wall_distance));
  std::array<double, pass_angles> merits{};
  parallel_for(pass_angles, [&](std::size_t k) {
    FillSpec turned = spec;
    turned.angle = pi * static_cast<double>(k) / pass_angles;
    merits[k] = -infinity;
    if (avoid && std::abs(std::remainder(turned.angle - *avoid, pi)) < radians(least_layer_turn_deg)) return;
    Tracks tracks;
    for (const Region& core : cores) {
      for (Polyline& pass : parallel_passes(core, Pattern::Raster, turned)) tracks.push_back(std::move(pass));
    }
    const FillMetrics metrics = metrics_on(
        tracks, region, spec.width, std::clamp(area_of(region), least_search_cells, most_search_cells));
    merits[k] = metrics.covered_pct - price_of_pass_pct * metrics.passes;
  });
  return pi * static_cast<double>(std::ranges::max_element(merits) - merits.begin()) / pass_angles;
}

}  // namespace arcmend
