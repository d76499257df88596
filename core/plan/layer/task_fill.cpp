#include "plan/layer/task_fill.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// Beyond the part's edge, metal is sought in 8 directions at each whole mm, so this many steps cover 50 mm.
/// Empirical.
constexpr int ground_search_steps = 400;

std::vector<Polyline> scaled(std::vector<Polyline> lines, Vec2 scale) {
  for (Polyline& line : lines) {
    for (Vec2& point : line) point = {scale.x * point.x, scale.y * point.y};
  }
  return lines;
}

/// The height of the guide. Beyond the part's edge it is the height of the nearest metal, or 0 if none is
/// near.
double ground_near(const HeightField& guide, Vec2 place) {
  double height = height_at(guide, place);
  for (int step = 8; !is_metal(height) && step < ground_search_steps; ++step)
    height = height_at(guide, place + floor_to_int(step / 8.0) * heading(step * pi / 4));
  return is_metal(height) ? height : 0;
}

}  // namespace

Tracks fill_on(const LayerTask& task, const Region& region, Pattern pattern, FillSpec spec,
               const Chart& chart) {
  if (task.layering == Layering::Conformal && follows_ground(pattern)) {
    spec.ground = [&](Vec2 place) {
      return chart.to_space(at_height(place, ground_near(task.guide, place)));
    };
    return fill_region(region, pattern, spec);
  }
  return scaled(fill_region({scaled(region.rings, task.stretch)}, pattern, spec),
                {1 / task.stretch.x, 1 / task.stretch.y});
}

FillMetrics metrics_on(const LayerTask& task, const Tracks& tracks, const Region& region, double width) {
  return metrics_of(scaled(tracks, task.stretch), {scaled(region.rings, task.stretch)}, width);
}

}  // namespace arcmend
