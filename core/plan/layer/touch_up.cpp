#include "plan/layer/touch_up.h"

#include "geometry/planar/centre_lines.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/linking.h"
#include "plan/layer/fill_simulation.h"
#include "plan/layer/helix.h"
#include "plan/layer/weldable.h"

namespace arcmend {
namespace {

/// The shortest pass, in bead widths. A much shorter bead would be only an arc start and a crater.
constexpr double shortest_pass_widths = 0.5;

/// A touch-up covers this many bead widths round each low cell. Empirical.
constexpr double low_spot_margin_widths = 0.35;

/// From the outline of a touch-up to its outermost bead, in bead widths. Empirical.
constexpr double touch_up_wall_widths = 0.4;

/// An area gets single passes along its middle if its inradius is less than this many bead widths. Empirical.
constexpr double narrow_inradius_widths = 0.6;

/// A branch of such a pass is left out if it is shorter than the bead width divided by this. Empirical.
constexpr double touch_up_branch_divisor = 3;

/// Replaces a track shorter than `length` by a straight pass of that length, if one fits in `room`.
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

std::vector<Region> low_areas(const LayerSlicer& slicer, const HeightField& surface, const WorstCase& worst,
                              const BeadShape& bead) {
  const HeightField shortfall = slicer.shortfall(surface, worst);
  const auto low =
      make_field<std::uint8_t>(shortfall.grid(), [&](std::size_t k) { return shortfall[k] > 0; });
  if (std::ranges::count(low.values(), 1) == 0) return {};
  return slicer.parts_of(surroundings_of(low, low_spot_margin_widths * bead.width), LayerKind::TouchUp);
}

std::vector<WeldPath> touch_up(const LayerTask& task, const PlanContext& context) {
  const BeadShape& bead = context.speeds.nominal();
  if (task.goes_round())
    return try_tracks({helix_on(task, {bead.width, task.pitch, touch_up_wall_widths * bead.width})},
                      task.region, task, context)
        .paths;
  Tracks tracks;
  for (const Region& piece : pieces_of(task.region)) {
    const bool narrow = inradius_of(piece) < narrow_inradius_widths * bead.width;
    const Tracks more = narrow ? centre_lines(piece, bead.width / touch_up_branch_divisor)
                               : fill_region(piece, Pattern::ContinuousContour,
                                             {bead.width, task.pitch, touch_up_wall_widths * bead.width});
    for (const Polyline& track : joined_end_to_end(more, piece, task.pitch)) {
      tracks.push_back(lengthened(track, shortest_pass_widths * bead.width, task.region));
    }
  }
  return try_tracks(weldable(std::move(tracks), task.region, Ends::Kept, task, context), task.region, task,
                    context)
      .paths;
}

}  // namespace arcmend
