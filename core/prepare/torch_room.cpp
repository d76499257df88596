#include "prepare/torch_room.h"

#include "base/append.h"
#include "base/parallel.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

struct Demand {
  double wall_widths = 0;  ///< From a wall to the wire, in bead widths.
  double margin = 0;       ///< Round the torch, in mm.
  double tilt_share = 0;
};

/// In the order of `Room`. Empirical.
constexpr std::array<Demand, 4> demands{
    {{0.45, 0.25, 1}, {0.3, 0.6, 0.85}, {0.3, 1, 0.65}, {0.3, 1.5, 0.55}}};
/// mm. The torch is tested in this many lengths of this size.
constexpr int torch_lengths = 5;
constexpr double torch_length = 33;
/// Leans are tried on this many rings, with this many on each.
constexpr int lean_rings = 5;
constexpr int ring_leans = 16;
constexpr int wall_probes = 12;

struct RoomTest {
  const HeightField& surface;
  const Chart& chart;
  const TorchNeeds& torch;
  Demand demand;
  double highest;

  /// The wire keeps its distance from the walls, so it gets no lower than the metal round it.
  Vec3 tip_over(Vec2 place) const {
    double height = surface.value_or(place, no_metal);
    const Vec2 stretch = chart.stretch(at_height(place, height));
    for (int k = 0; k < wall_probes; ++k) {
      const Vec2 way = demand.wall_widths * torch.bead_width * heading(2 * pi * k / wall_probes);
      height =
          std::fmax(height, surface.value_or(place + Vec2{way.x / stretch.x, way.y / stretch.y}, no_metal));
    }
    return at_height(place, height);
  }

  bool is_clear(Vec3 tip, Vec2 lean) const {
    for (int k = 0; k < torch_lengths; ++k) {
      const Nozzle length{
          torch.nozzle.stick_out + k * torch_length,
          k < 2 ? torch.nozzle.diameter : std::max(torch.nozzle.diameter, torch.neck_diameter)};
      if (tip.z + (length.stick_out - length.diameter) / norm(at_height(lean, 1)) > highest) break;
      if (nozzle_contact(length, tip, lean, surface, chart, demand.margin)) return false;
    }
    return true;
  }

  /// Tries `lean` first, and sets it to one that is clear.
  bool has_room(Vec3 tip, Vec2& lean) const {
    if (is_clear(tip, {}) || is_clear(tip, lean)) return true;
    for (int ring = lean_rings; ring > 0; --ring) {
      const double slope = std::tan(radians(demand.tilt_share * torch.greatest_tilt_deg) * ring / lean_rings);
      for (int k = 0; k < ring_leans; ++k) {
        lean = slope * heading(2 * pi * k / ring_leans);
        if (is_clear(tip, lean)) return true;
      }
    }
    return false;
  }
};

}  // namespace

std::vector<Vec2> cramped_places(const Face& face, const HeightField& surface, const Damage& damage,
                                 const TorchNeeds& torch, Room room) {
  RoomTest test{surface, *face.chart, torch, demands[static_cast<std::size_t>(room)], -infinity};
  surface.grid().for_each_in(damage.bounds.grown(torch_length),
                             [&](Cell c) { test.highest = std::fmax(test.highest, surface[c]); });
  const Grid places = Grid::covering(damage.bounds, room_step);
  std::vector<std::vector<Vec2>> rows(places.rows);
  parallel_for(rows.size(), [&](std::size_t row) {
    Vec2 lean;
    for (int column = 0; column < places.columns; ++column) {
      const Vec2 place = places.centre(Cell{column, static_cast<int>(row)});
      if (face.labels.value_or(place, DamageId::None) != damage.id) continue;
      if (const Vec3 tip = test.tip_over(place); is_metal(tip.z) && !test.has_room(tip, lean))
        rows[row].push_back(place);
    }
  });
  std::vector<Vec2> cramped;
  for (const std::vector<Vec2>& row : rows) append(cramped, row);
  return cramped;
}

}  // namespace arcmend
