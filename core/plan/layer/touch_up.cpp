#include "plan/layer/touch_up.h"

#include "geometry/planar/centre_lines.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/linking.h"
#include "plan/layer/fill_simulation.h"
#include "plan/layer/helix.h"

namespace arcmend {
namespace {

/// A bead much shorter than this is all start and crater.
constexpr double shortest_pass_widths = 0.5;

Polyline lengthened(const Polyline& track, double length, const Region& room) {
  if (length_of(track) >= length) return track;
  const Vec2 middle = mix(track.front(), track.back(), 0.5);
  const Vec2 chord = track.back() - track.front();
  for (int step = 0; step < 4; ++step) {
    const Vec2 half = (length / 2) * heading(std::atan2(chord.y, chord.x) + step * pi / 4);
    if (contains(room, middle - half, middle + half)) return {middle - half, middle + half};
  }
  return track;
}

}  // namespace

std::vector<Region> low_areas(const LayerSlicer& slicer, const HeightField& surface, const BeadShape& bead) {
  const HeightField shortfall = slicer.shortfall(surface);
  const auto low =
      make_field<std::uint8_t>(shortfall.grid(), [&](std::size_t k) { return shortfall[k] > 0; });
  if (std::ranges::count(low.values(), 1) == 0) return {};
  return slicer.parts_of(surroundings_of(low, 0.35 * bead.width), LayerKind::TouchUp);
}

std::vector<WeldPath> touch_up(const LayerTask& task, const PlanContext& context) {
  const BeadShape& bead = context.speeds.nominal();
  if (task.goes_round())
    return try_tracks({helix_on(task, {bead.width, task.pitch, 0.4 * bead.width})}, task.region, task,
                      context)
        .paths;
  Tracks tracks;
  for (const Region& piece : pieces_of(task.region)) {
    const bool narrow = inradius_of(piece) < 0.6 * bead.width;
    const Tracks more =
        narrow ? centre_lines(piece, bead.width / 3)
               : fill_region(piece, Pattern::ContinuousContour, {bead.width, task.pitch, 0.4 * bead.width});
    for (const Polyline& track : joined_end_to_end(more, piece, task.pitch)) {
      tracks.push_back(lengthened(track, shortest_pass_widths * bead.width, task.region));
    }
  }
  return try_tracks(tracks, task.region, task, context).paths;
}

}  // namespace arcmend
