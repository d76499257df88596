#include "prepare/depths.h"

#include <deque>

#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// mm. Two surfaces that are closer are the same one.
constexpr float same_height = 1e-3F;
/// Wear reaches no further under a lip than this many times its depth, or this many mm. Empirical.
constexpr double longest_overhang_depths = 1.5;
constexpr double longest_overhang = 15;
/// mm. Air in neighbouring cells is connected if it is this near in height, as it is in a thin steep wedge.
constexpr float touching_air = 1;
/// mm. A slanted slit is at most this high, and opens into the lowest floor within this reach. Empirical.
constexpr float thickest_slit = 8;
constexpr double mouth_reach = 1.5;
/// mm. Air this near the part's edge is in the ripple of a side wall, and no part of a damage. Empirical.
constexpr double side_ripple = 0.8;
/// The layers of hidden air that are followed.
constexpr std::size_t hidden_levels = 4;

/// The highest surface of the mesh that is at most `slack` over `above`.
HeightField next_under(const HeightField& above, float slack, const Mesh& mesh, const Chart& chart) {
  const auto ceiling = make_field<float>(
      above.grid(), [&](std::size_t k) { return is_metal(above[k]) ? above[k] + slack : -infinity; });
  return view_through(mesh, chart, {.grid = above.grid(), .ceiling = &ceiling}).top;
}

/// One layer of air inside the metal.
struct Level {
  HeightField roof;
  HeightField floor;
  Mask is_closed;  ///< Reached already, or not to be entered.
};

/// A column of air that is known to belong to a damage.
struct Column {
  Cell cell;
  float floor = 0;
  float roof = 0;
  const Damage* damage = nullptr;
  float mouth = 0;  ///< The lowest open floor near where it is reached from.
  double way = 0;   ///< From the open part of the damage.
};

void flood(std::deque<Column> columns, std::vector<Level>& levels, Depths& depths) {
  const Grid& grid = depths.lowest.grid();
  for (; !columns.empty(); columns.pop_front()) {
    const Column from = columns.front();
    if (from.way > std::max(longest_overhang, longest_overhang_depths * from.damage->max_depth)) {
      if (std::ranges::count(depths.drilled, from.damage->id) == 0) depths.drilled.push_back(from.damage->id);
      continue;
    }
    for (int n = 0; n < 2 * std::ssize(all_steps); ++n) {
      // A cell that lies exactly on a lip may show no air, so the next one is tried too.
      const Cell step = all_steps[n / 2];
      const Cell c = from.cell + step + (n % 2 == 0 ? Cell{} : step);
      for (Level& level : levels) {
        const bool is_joined = grid.contains(c) && level.roof[c] > from.floor - touching_air &&
                               level.floor[c] < from.roof + touching_air;
        if (!is_joined || level.is_closed[c]) continue;
        level.is_closed[c] = 1;
        depths.lowest[c] = std::min(depths.lowest[c], level.floor[c]);
        depths.roof[c] = std::fmax(depths.roof[c], level.roof[c]);
        depths.hidden[c] += level.roof[c] - level.floor[c];
        if (level.roof[c] - level.floor[c] < thickest_slit)
          depths.sunk[c] = std::max(depths.sunk[c], from.mouth - level.floor[c]);
        depths.owners[c] = from.damage->id;
        columns.push_back({c, level.floor[c], level.roof[c], from.damage, from.mouth,
                           from.way + distance(grid.centre(c), grid.centre(from.cell))});
      }
    }
  }
}

}  // namespace

Depths depths_under(const Face& face, std::span<const Damage> damages, const Mesh& scan, const Mesh& turned) {
  const Grid& grid = face.worn.grid();
  Depths depths{face.worn, HeightField(grid, no_metal), HeightField(grid), HeightField(grid),
                Field<DamageId>(grid)};
  const Mask at_edge = grown(
      make_field<std::uint8_t>(grid, [&](std::size_t k) { return !is_metal(face.worn[k]); }), side_ripple);
  std::vector<Level> levels;
  // A cell may lie exactly where a roof meets the top or the floor, so both count when they are level with
  // it.
  for (HeightField top = face.worn; levels.size() < hidden_levels; top = levels.back().floor) {
    HeightField roof = next_under(top, levels.empty() ? same_height : -2 * same_height, turned, *face.chart);
    const auto limit =
        make_field<float>(grid, [&](std::size_t k) { return std::min(roof[k], top[k] - 2 * same_height); });
    HeightField floor = next_under(limit, same_height, scan, *face.chart);
    if (std::ranges::none_of(floor.values(), is_metal)) break;
    levels.push_back({std::move(roof), std::move(floor), at_edge});
  }
  const HeightField floors = eroded(face.worn, mouth_reach);
  std::deque<Column> open;
  for (const Damage& damage : damages) {
    grid.for_each_in(damage.bounds, [&](Cell c) {
      if (face.labels[c] == damage.id)
        open.push_back({c, face.worn[c], std::numeric_limits<float>::infinity(), &damage, floors[c]});
    });
  }
  flood(std::move(open), levels, depths);
  depths.back = next_under(depths.lowest, -2 * same_height, turned, *face.chart);
  return depths;
}

}  // namespace arcmend
