#include "plan/layer/helix.h"

#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// A column of the grid belongs to a band if the region covers this share of its circumference. Empirical.
constexpr double full_column_share = 0.8;

/// A fill's band also takes the columns beside it that are covered by more than this share. Empirical.
constexpr double ragged_fill_share = 0.4;

/// A band takes such columns up to this many bead widths away. Empirical.
constexpr double ragged_reach_widths = 1.5;

/// Beside a band, parts narrower than twice this many bead widths are dropped, in a fill and in a cap.
/// Empirical.
constexpr double fill_rest_opening_widths = 0.45;
constexpr double cap_rest_opening_widths = 0.1;

/// A piece that spans this share of the circumference is cut in two, so that it cannot overlap itself.
constexpr double longest_piece_periods = 0.8;

/// A region is a band if it spans more than this share of the circumference: all of it, with a small
/// tolerance.
constexpr double least_band_periods = 0.99;

/// A column is solid if more than this many quarters of it are metal. Empirical.
constexpr int solid_column_quarters = 3;

/// The helix stays this many bead widths inside the end of the part. Empirical.
constexpr double end_inset_widths = 0.14;

/// The number of points in one turn of a helix. Empirical.
constexpr double points_per_turn = 24;

Region rectangle(Range along, Range round) {
  return {
      {{{along.low, round.low}, {along.high, round.low}, {along.high, round.high}, {along.low, round.high}}}};
}

/// For each column, the share of the middle period that lies in the region.
std::vector<double> shares_round(const Region& region, const Grid& grid, double period) {
  const Mask inside = rasterised(region, grid);
  std::vector<double> shares(grid.columns);
  grid.for_each([&](Cell c) {
    if (inside[c] && std::abs(grid.centre(c).y) < period / 2) shares[c.i] += grid.cell / period;
  });
  return shares;
}

/// The spans of u in which the region goes nearly right round. Each also takes the neighbouring columns whose
/// share is over `ragged`, up to `reach` away, because a ragged rim is not worth separate beads.
std::vector<Range> full_spans(const std::vector<double>& shares, const Grid& grid, double ragged,
                              double reach) {
  const int columns = grid.columns;
  std::vector<bool> taken(columns);
  for (int i = 0; i < columns; ++i) {
    for (const int way : {-1, 1}) {
      for (int n = i; shares[i] >= full_column_share && n >= 0 && n < columns && shares[n] > ragged &&
                      std::abs(n - i) * grid.cell < reach;
           n += way)
        taken[n] = true;
    }
  }
  std::vector<Range> spans;
  for (int i = 0; i < columns; ++i) {
    if (!taken[i]) continue;
    const double u = grid.centre(Cell{i, 0}).x;
    if (i == 0 || !taken[i - 1]) spans.push_back({u - grid.cell / 2, u});
    spans.back().high = u + grid.cell / 2;
  }
  return spans;
}

/// Adds a piece only if it is the copy in the middle period. A very long piece is added as two halves.
void add_once(std::vector<Region>& parts, const Region& piece, double period) {
  const Box box = bounds_of(piece);
  if (box.size().y < longest_piece_periods * period) {
    if (box.centre().y >= -period / 2 && box.centre().y < period / 2) parts.push_back(piece);
    return;
  }
  for (const Range half : {Range{-period / 2, 0}, Range{0, period / 2}}) {
    for (Region& part : pieces_of(intersected(piece, rectangle({box.low.x - 1, box.high.x + 1}, half))))
      parts.push_back(std::move(part));
  }
}

/// The span of u, about the band's middle, that has metal nearly right round.
Range metal_span(const HeightField& ground, double middle) {
  const Grid& grid = ground.grid();
  const auto is_solid = [&](int i) {
    int count = 0;
    for (int j = 0; j < grid.rows; ++j) count += is_metal(ground.value_or(Cell{i, j}, no_metal));
    return count > grid.rows * solid_column_quarters / 4;
  };
  int first = grid.cell_at({middle, 0}).i;
  int last = first;
  while (is_solid(first - 1)) --first;
  while (is_solid(last + 1)) ++last;
  return {grid.centre(Cell{first, 0}).x, grid.centre(Cell{last, 0}).x};
}

}  // namespace

bool is_band(const Region& region, double period) {
  return period > 0 && bounds_of(region).size().y > least_band_periods * period;
}

std::vector<Region> once_round(const Region& region, const Grid& two_periods, double period, LayerKind kind,
                               double bead_width) {
  ARCMEND_REQUIRE(period > 0);
  const bool is_fill = kind == LayerKind::Fill;
  std::vector<Region> parts;
  Region rest = region;
  for (const Range span : full_spans(shares_round(region, two_periods, period), two_periods,
                                     is_fill ? ragged_fill_share : 0, ragged_reach_widths * bead_width)) {
    parts.push_back(rectangle(span, {-period / 2 - two_periods.cell, period / 2 + two_periods.cell}));
    rest = subtracted(rest, rectangle(span, {-2 * period, 2 * period}));
  }
  if (!parts.empty())
    rest = opened(rest, (is_fill ? fill_rest_opening_widths : cap_rest_opening_widths) * bead_width);
  for (const Region& piece : pieces_of(rest)) add_once(parts, piece, period);
  return parts;
}

Polyline helix_on(const LayerTask& task, const FillSpec& spec) {
  ARCMEND_REQUIRE(task.goes_round());
  const Box band = bounds_of(task.region);
  const double period = task.ground.grid().period();
  const double start = spec.phase * period;
  const double turn = spec.hand == Hand::Anticlockwise ? period : -period;
  const double core = band.size().x - 2 * spec.wall_distance;
  const double middle = band.centre().x;
  if (core < spec.pitch / 2) return {{middle, start}, {middle, start + turn}};
  // The first turn reaches the band's edge only as it ends, so a cap begins a whole turn outside it.
  const double length = core + (task.kind == LayerKind::Fill ? 1 : 2) * spec.pitch;
  const Range metal = metal_span(task.ground, middle);
  const double inset = std::min(end_inset_widths * spec.width, (metal.high - metal.low) / 2);
  const int steps = ceil_to_int(points_per_turn * length / spec.pitch);
  Polyline track;
  for (int step = 0; step <= steps; ++step) {
    const double along = length * step / steps;
    track.push_back({std::clamp(middle - length / 2 + along, metal.low + inset, metal.high - inset),
                     start + turn * along / spec.pitch});
  }
  return spec.direction == Direction::Outward ? track : reversed(track);
}

}  // namespace arcmend
