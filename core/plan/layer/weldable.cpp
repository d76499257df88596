#include "plan/layer/weldable.h"

#include "base/append.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/track_shaping.h"
#include "plan/layer/task_fill.h"
#include "plan/path/restart.h"

namespace arcmend {
namespace {

/// Corners are smoothed over this many bead widths. Empirical.
constexpr double rounding_widths = 0.18;
/// A short bead is made this share longer than the least, because later steps drop some of its points.
constexpr double length_margin = 0.05;
/// To be long enough, a fill's bead may run this many bead widths beyond its region. Empirical.
constexpr double spare_room_widths = 0.15;
/// A bead may run this far back round the axis. The positioner then waits, with the bead half of this from
/// the top, which is still the flat position.
constexpr double greatest_setback = radians(22);
/// Tracks are tested at this step in mm.
constexpr double angle_step = 1.5;

/// The angle round the part's axis at each point, without jumps.
std::vector<double> angles_round(const Polyline& line, const Chart& chart) {
  const Frame frame = chart.definition().frame;
  std::vector<double> angles;
  for (const Vec2 point : line) {
    const Vec3 local = frame.to_local(chart.to_space(at_height(point, 0)));
    const double before = angles.empty() ? 0 : angles.back();
    angles.push_back(before + std::remainder(std::atan2(local.y, local.x) - before, 2 * pi));
  }
  return angles;
}

/// The index after which a bead from `first` must stop, or the last one. It stops where it has gone furthest.
std::size_t turning_point(const std::vector<double>& angles, std::size_t first) {
  std::size_t best = first;
  for (const double sense : {1.0, -1.0}) {
    std::size_t furthest = first;
    std::size_t k = first;
    for (; k < angles.size() && sense * (angles[furthest] - angles[k]) <= greatest_setback; ++k) {
      if (sense * (angles[k] - angles[furthest]) >= 0) furthest = k;
    }
    best = std::max(best, k == angles.size() ? k - 1 : furthest);
  }
  return best;
}

Tracks one_way_round(const Polyline& track, const PlanContext& context) {
  const Polyline line = subdivided(track, angle_step);
  const std::vector<double> angles = angles_round(line, context.chart);
  const std::vector<double> stations = stations_of(line);
  const double shortest = 2 * std::max(context.settings.shortest_bead, context.speeds.nominal().width);
  Tracks pieces;
  for (std::size_t first = 0, last = 0; first + 1 < line.size(); first = last) {
    last = turning_point(angles, first);
    while (last + 1 < line.size() && stations[last] - stations[first] < shortest / 2) ++last;
    if (stations.back() - stations[last] < shortest / 2) last = line.size() - 1;
    pieces.push_back(slice(line, std::max(0.0, stations[first] - restart_overlap), stations[last]));
  }
  return pieces;
}

/// The areas in which to lengthen a bead, the best first. A touch-up stays near the weld if it can. Any
/// nearer would often put the low spot at the bead's thin end.
std::vector<Region> rooms_for(const Region& region, double spare, double width, const LayerTask& task) {
  const Region widest = intersected(offset(region, spare), task.metal);
  if (task.cap.empty()) return {intersected(region, task.metal), widest};
  return {intersected(region, task.metal), intersected(widest, offset(task.cap, width)), widest};
}

Tracks long_enough(Tracks tracks, const Region& region, const LayerTask& task, const PlanContext& context) {
  const double width = context.speeds.nominal().width;
  const double shortest =
      (1 + length_margin) * context.settings.shortest_bead / std::min(task.stretch.x, task.stretch.y);
  const auto is_short = [&](const Polyline& track) { return length_of(track) < shortest; };
  if (std::ranges::none_of(tracks, is_short)) return tracks;
  // A cap has no walls, so its bead may run out over the rim.
  const double spare = task.kind == LayerKind::Fill ? spare_room_widths * width : shortest;
  const std::vector<Region> rooms = rooms_for(region, spare, width, task);
  for (Polyline& track : tracks) {
    for (std::size_t k = 0; k < rooms.size() && is_short(track); ++k)
      track = lengthened_to(track, shortest, width, rooms[k]);
  }
  std::erase_if(tracks, is_short);
  return tracks;
}

}  // namespace

bool needs_turning(const Region& region, const Chart& chart) {
  if (chart.is_flat() || region.empty()) return false;
  const auto [low, high] = std::ranges::minmax(angles_round(region.rings.front(), chart));
  return high - low > 2 * greatest_setback;
}

Tracks weldable(Tracks tracks, const Region& region, Ends ends, const LayerTask& task,
                const PlanContext& context) {
  if (!context.settings.is_steady()) return long_enough(std::move(tracks), region, task, context);
  const double width = context.speeds.nominal().width;
  Tracks beads;
  for (const Polyline& track : tracks) {
    Polyline bead = with_round_corners(untangled(track, task.pitch), rounding_widths * width);
    if (ends == Ends::TurnedIn)
      bead = with_ends_turned_in(std::move(bead), region, outline_widths * width, width);
    append(beads, context.chart.is_flat() ? Tracks{std::move(bead)} : one_way_round(bead, context));
  }
  return long_enough(std::move(beads), region, task, context);
}

}  // namespace arcmend
