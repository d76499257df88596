#include "prepare/envelope.h"

#include <queue>
#include <tuple>

namespace arcmend {
namespace {

constexpr std::uint32_t no_tip = UINT32_MAX;
/// mm. A ball that comes this near to the floor touches it.
constexpr float missed_floor = 0.002F;

/// A surface, and for each cell the tip that gives its height.
struct Envelope {
  HeightField heights;
  Field<std::uint32_t> sources;
};

/// The shortest offset on a grid that may wrap.
Vec2 offset_between(Vec2 from, Vec2 to, const Grid& grid) {
  return {to.x - from.x, grid.wraps ? std::remainder(to.y - from.y, grid.period()) : to.y - from.y};
}

/// Half the size in the chart of the shape's round part, and a cell more.
Vec2 round_reach(const TaperedBall& shape, const Grid& grid) {
  const double reach = shape.radius * shape.sine;
  return {reach / shape.stretch.x + grid.cell, reach / shape.stretch.y + grid.cell};
}

void stamp_tips(std::span<const Vec3> tips, const TaperedBall& shape, Envelope& envelope) {
  const Grid& grid = envelope.heights.grid();
  const Vec2 reach = round_reach(shape, grid);
  for (std::uint32_t n = 0; n < tips.size(); ++n) {
    const Vec3 tip = tips[n];
    grid.for_each_in({tip.xy() - reach, tip.xy() + reach}, [&](Cell c) {
      const std::size_t k = grid.index(c);
      if (envelope.heights[k] <= tip.z) return;
      const auto height = static_cast<float>(tip.z + shape.rise_at(grid.centre(c) - tip.xy()));
      if (height < envelope.heights[k])
        std::tie(envelope.heights[k], envelope.sources[k]) = std::pair(height, n);
    });
  }
}

/// Beyond its round part a shape is a cone, so the cells that it governs are connected. Each cell offers its
/// tip to its neighbours, the lowest first.
void spread_cones(std::span<const Vec3> tips, const TaperedBall& shape, Envelope& envelope) {
  const Grid& grid = envelope.heights.grid();
  using Entry = std::pair<float, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> pending;
  const auto offer = [&](std::size_t k) {
    const std::uint32_t source = envelope.sources[k];
    for (const Cell step : all_steps) {
      const Cell c = grid.cell_of(k) + step;
      if (!grid.contains(c) || envelope.sources[c] == source || envelope.heights[c] <= envelope.heights[k])
        continue;
      const Vec3 tip = tips[source];
      const auto height =
          static_cast<float>(tip.z + shape.rise_at(offset_between(tip.xy(), grid.centre(c), grid)));
      if (height >= envelope.heights[c]) continue;
      envelope.heights[c] = height;
      envelope.sources[c] = source;
      pending.emplace(height, grid.index(c));
    }
  };
  const Field<std::uint32_t> stamped = envelope.sources;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    if (stamped[k] != no_tip) offer(k);
  }
  while (!pending.empty()) {
    const auto [height, k] = pending.top();
    pending.pop();
    if (height == envelope.heights[k]) offer(k);
  }
}

Envelope stamped(std::span<const Vec3> tips, const TaperedBall& shape, const Grid& grid) {
  Envelope envelope{HeightField(grid, std::numeric_limits<float>::infinity()),
                    Field<std::uint32_t>(grid, no_tip)};
  stamp_tips(tips, shape, envelope);
  return envelope;
}

/// Raises each tip until its ball rests on the surface.
/// \pre The tips lie on the centres of the surface's cells.
void rest_on(const HeightField& surface, const TaperedBall& shape, std::vector<Vec3>& tips) {
  const Grid& grid = surface.grid();
  const Vec2 reach = round_reach(shape, grid);
  std::vector<std::pair<Cell, double>> taps;
  for (int j = -floor_to_int(reach.y / grid.cell); j * grid.cell <= reach.y; ++j) {
    for (int i = -floor_to_int(reach.x / grid.cell); i * grid.cell <= reach.x; ++i)
      taps.emplace_back(Cell{i, j}, shape.rise_at(grid.cell * Vec2{1.0 * i, 1.0 * j}));
  }
  for (Vec3& tip : tips) {
    const Cell cell = grid.cell_at(tip.xy());
    tip.z = surface[cell];
    for (const auto& [step, rise] : taps) {
      tip.z = std::max<double>(tip.z, surface.value_or(cell + step, no_metal) - rise);
    }
  }
}

/// The tip of a ball that has moved straight towards a point until it touches it.
Vec3 moved_to_touch(Vec3 tip, Vec3 point, const TaperedBall& shape, const Grid& grid) {
  const Vec3 to_centre =
      at_height(offset_between(point.xy(), tip.xy(), grid), tip.z + shape.radius - point.z);
  const double way = norm(Vec3{shape.stretch.x * to_centre.x, shape.stretch.y * to_centre.y, to_centre.z});
  return point + std::min(1.0, shape.radius / way) * to_centre - Vec3{0, 0, shape.radius};
}

}  // namespace

double TaperedBall::rise_at(Vec2 offset) const {
  const double aside_squared = square(stretch.x * offset.x) + square(stretch.y * offset.y);
  if (aside_squared < square(radius * sine)) return radius - std::sqrt(square(radius) - aside_squared);
  const double slope = sine / cosine;
  const double apex = radius - radius / cosine;
  if (widening == 0) return apex + slope * std::sqrt(aside_squared);
  // Above the round part, the way along v is taken at the geometric mean of the stretch at its two ends.
  const double growth = square(slope * stretch.y * offset.y) * widening;
  return apex + growth / 2 +
         std::sqrt(square(growth / 2) + square(slope) * aside_squared -
                   growth * radius * square(sine) / cosine);
}

HeightField envelope_of(std::span<const Vec3> tips, const TaperedBall& shape, const Grid& grid) {
  Envelope envelope = stamped(tips, shape, grid);
  spread_cones(tips, shape, envelope);
  return std::move(envelope.heights);
}

HeightField cavity_holding(const HeightField& floor, const HeightField& open, const TaperedBall& shape) {
  const Grid& grid = floor.grid();
  std::vector<Vec3> tips;
  for (std::size_t k = 0; k < floor.size(); ++k) {
    if (is_metal(floor[k])) tips.push_back(at_height(grid.centre(k), floor[k]));
  }
  TaperedBall cone = shape;
  cone.radius = 0;
  HeightField sharp = envelope_of(tips, cone, grid);
  if (shape.radius == 0) return sharp;
  // The ball rolls over the sharp cavity. Where it misses the floor, the nearest ball moves in to touch it.
  HeightField ground = sharp;
  for (std::size_t k = 0; k < ground.size(); ++k) ground[k] = std::fmin(sharp[k], open[k]);
  rest_on(ground, shape, tips);
  const Envelope rolled = stamped(tips, shape, grid);
  for (std::size_t k = 0; k < floor.size(); ++k) {
    if (rolled.heights[k] > floor[k] + missed_floor && floor[k] <= sharp[k])
      tips.push_back(
          moved_to_touch(tips[rolled.sources[k]], at_height(grid.centre(k), floor[k]), shape, grid));
  }
  return envelope_of(tips, shape, grid);
}

}  // namespace arcmend
