#include "finish/cut_validation.h"

#include "base/parallel.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The grid is split into this many bands of rows, which are simulated in parallel.
constexpr int bands = 8;
/// mm. Moves are swept in pieces no longer than this. Empirical.
constexpr double longest_piece = 8;
/// mm. Where the tool cannot reach, less extra stock than this is within the scan's noise.
constexpr double least_unreached = 0.1;
/// mm. The tool touches a cell if it rests within this of the tangent position. Empirical.
constexpr double touch_tolerance = 0.001;
/// The halvings that measure a gouge.
constexpr int gouge_halvings = 14;

/// Cuts one band of rows, so that bands can be cut in parallel.
class BandCutter {
 public:
  BandCutter(HeightField& surface, const HeightField& kept, const Cutter& cutter, int first_row, int last_row)
      : surface_(surface), kept_(kept), cutter_(cutter), first_row_(first_row), last_row_(last_row) {}

  const CutValidation& found() const { return found_; }

  /// Sweeps in short pieces, so that their bounding boxes hold few cells that the cutter does not touch.
  void sweep_along(const Cut& cut) {
    for (std::size_t k = 0; k < cut.tips.size(); ++k) {
      const Vec3 from = cut.tips[k > 0 ? k - 1 : 0];
      const int pieces = 1 + floor_to_int(distance(from, cut.tips[k]) / longest_piece);
      const auto at = [&](double piece) { return mix(from, cut.tips[k], piece / pieces); };
      for (int n = 0; n < pieces; ++n) sweep(at(n), at(n + 1));
    }
  }

 private:
  void sweep(Vec3 from, Vec3 to) {
    const Grid& grid = surface_.grid();
    const Box box = bounds_of(std::array{from.xy(), to.xy()});
    const Box reach = box.grown(cutter_.radius);
    const auto [first, last] = grid.cells_between(grid.in_cells(reach.low), grid.in_cells(reach.high));
    if (const Cell under = grid.cell_at(to.xy());
        grid.contains(under) && under.j >= first_row_ && under.j <= last_row_)
      found_.deepest_cut =
          std::fmax(found_.deepest_cut, surface_[under] - cutter_.underside(grid.centre(under), from, to));
    const double lowest = std::min(from.z, to.z);
    const double bend = cutter_.kind() == CutterKind::Ball ? 0.5 / cutter_.radius : 0;
    for (int j = std::max(first.j, first_row_); j <= std::min(last.j, last_row_); ++j) {
      for (int i = first.i; i <= last.i; ++i) {
        const Vec2 gap = box.gap_to(grid.centre(Cell{i, j}));
        if (surface_[Cell{i, j}] > lowest + bend * dot(gap, gap)) lower({i, j}, from, to);
      }
    }
  }

  void lower(Cell cell, Vec3 from, Vec3 to) {
    const Vec3 point = at_height(surface_.grid().centre(cell), kept_[cell]);
    const double height = cutter_.underside(point.xy(), from, to);
    surface_[cell] = std::min(surface_[cell], static_cast<float>(height));
    if (height < point.z - found_.gouge && covers(point, found_.gouge, from, to))
      measure_gouge(point, from, to);
  }

  bool covers(Vec3 point, double depth, Vec3 from, Vec3 to) const {
    return cutter_.grown(-depth).underside(point.xy(), from, to) + depth < point.z;
  }

  /// A gouge is how deep a point lies in the tool. Beside a wall, its height says nothing of that.
  void measure_gouge(Vec3 point, Vec3 from, Vec3 to) {
    double beyond = cutter_.radius;
    for (int k = 0; k < gouge_halvings; ++k) {
      const double depth = (found_.gouge + beyond) / 2;
      (covers(point, depth, from, to) ? found_.gouge : beyond) = depth;
    }
    found_.gouge = beyond;
    found_.gouge_at = point;
  }

  HeightField& surface_;
  const HeightField& kept_;
  Cutter cutter_;
  int first_row_;
  int last_row_;
  CutValidation found_;
};

/// Whether the slope at a cell can be finished, and the tool can touch it without hitting anything else.
bool can_touch(const HeightField& kept, Cell cell, Vec2 slope, const DropCutter& drop) {
  const Vec3 normal = unit(at_height(-1 * slope, 1));
  const Vec2 place = kept.grid().centre(cell) + drop.cutter().offset_on(normal);
  const double tangent = kept[cell] - drop.cutter().corner * (1 - normal.z);
  return norm(slope) < steepest_finished && std::abs(drop.tip_at(place, -1e9) - tangent) < touch_tolerance;
}

}  // namespace

void cut_away(CutValidation& validation, const HeightField& kept, std::span<const Cut> cuts,
              const Cutter& cutter, const Progress& progress) {
  const int each = kept.grid().rows / bands + 1;
  std::array<CutValidation, bands> found;
  parallel_for(bands, [&](std::size_t band) {
    const int first = static_cast<int>(band) * each;
    BandCutter own(validation.surface, kept, cutter, first, first + each - 1);
    for (const Cut& cut : cuts) {
      progress.check();
      own.sweep_along(cut);
    }
    found[band] = own.found();
  });
  for (const CutValidation& band : found) {
    validation.deepest_cut = std::max(validation.deepest_cut, band.deepest_cut);
    if (band.gouge > validation.gouge)
      std::tie(validation.gouge, validation.gouge_at) = std::pair(band.gouge, band.gouge_at);
  }
}

void measure_remains(CutValidation& validation, const Workpiece& piece, const DropCutter& cutter,
                     double scallop) {
  const HeightField& kept = piece.kept;
  const PlaneChart plane;
  kept.grid().for_each([&](Cell c) {
    if (!is_metal(kept[c])) return;
    const Vec2 slope = slope_at(kept, plane, c);
    const double slant = std::hypot(1.0, norm(slope));
    const double left = (validation.surface[c] - kept[c]) / slant;
    if (left <= std::min(validation.scallop, scallop)) return;
    if (piece.is_rebuilt[c] && can_touch(kept, c, slope, cutter)) {
      validation.scallop = std::max(validation.scallop, left);
    } else if (left > scallop + least_unreached) {
      validation.unreached_mm2 += slant * kept.grid().cell_area();
      if (left > validation.unreached_height)
        std::tie(validation.unreached_height, validation.unreached_at) =
            std::pair(left, at_height(kept.grid().centre(c), kept[c]));
    }
  });
}

}  // namespace arcmend
