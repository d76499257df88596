#include "plan/fill/rings.h"

#include "geometry/planar/centre_lines.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// An area is thin if it is nowhere wider than twice this many pitches. Empirical.
constexpr double thin_half_pitches = 0.25;

/// While rings are nested, that test uses the pitch times this factor. Empirical.
constexpr double nest_thin_factor = 1.05;

/// The body of an area is what remains after shrinking it and then growing it by these numbers of pitches.
/// The rest are its arms. Empirical.
constexpr double body_shrink_pitches = 0.35;
constexpr double body_growth_pitches = 0.75;

/// An arm with a perimeter of less than this many pitches stays with the body. Empirical.
constexpr double least_arm_perimeter_pitches = 3;

/// An arm is cut off with a margin of this many pitches. Empirical.
constexpr double arm_margin_pitches = 0.3;

/// Regions are grown by this many mm so that they overlap in a boolean operation, and do not just touch.
constexpr double boolean_overlap = 0.1;

/// A ring covers this share of the step to the next ring, on each side. Empirical.
constexpr double ring_reach_steps = 0.75;

/// Gaps beside a spur are closed with a radius of this many steps. Empirical.
constexpr double spur_seal_steps = 2;

/// A ring stops this many pitches before its start, but at most its perimeter divided by this number.
/// Empirical.
constexpr double lap_gap_pitches = 0.3;
constexpr double lap_gap_divisor = 8;

/// In wall distances: how much a sliver is widened for its centre line, half the length of the stroke on a
/// tiny sliver, and how far that stroke may go outside it. Empirical.
constexpr double sliver_growth_walls = 0.3;
constexpr double stroke_half_walls = 0.6;
constexpr double stroke_room_walls = 0.9;

/// Each separate ring starts this share of a turn after the one before. Starts side by side would form a weak
/// line.
constexpr double ring_phase_step = 0.17;

/// Removes the narrow arms from `area`, and adds them to the nest's slivers.
Region without_arms(const Region& area, double pitch, Nest& nest) {
  const Region body = offset(offset(area, -body_shrink_pitches * pitch), body_growth_pitches * pitch);
  Region arms;
  for (const Region& arm : pieces_of(subtracted(area, body))) {
    if (perimeter_of(arm) < least_arm_perimeter_pitches * pitch && !body.empty()) continue;
    nest.slivers.push_back(arm);
    arms = united(arms, arm);
  }
  return arms.empty() ? area
                      : subtracted(area, intersected(offset(arms, arm_margin_pitches * pitch),
                                                     offset(area, boolean_overlap)));
}

}  // namespace

bool is_thin(const Region& area, double pitch) { return offset(area, -thin_half_pitches * pitch).empty(); }

Region inset_core(const Region& area, double step) {
  const double reach = ring_reach_steps * step;
  Region inner = offset(area, -step);
  const Region beyond_reach = offset(area, -reach);
  const Region bare = subtracted(beyond_reach, offset(inner, reach));
  if (bare.empty()) return inner;
  const Region spurs = intersected(beyond_reach, offset(bare, reach + boolean_overlap));
  // The gaps are closed, because otherwise the ring would have a kink at the root of each spur.
  return united(inner, intersected(beyond_reach, sealed(united(inner, spurs), spur_seal_steps * step)));
}

Nest nested_rings(const Region& core, double pitch, Arms arms) {
  return nested_rings(
      core, pitch, [&](const Region& outer, int /*count*/) { return inset_core(outer, pitch); }, arms);
}

Nest nested_rings(const Region& core, double pitch, const Inset& inset, Arms arms) {
  Nest nest;
  int count = 0;
  for (Region area = core; !area.empty();) {
    if (arms == Arms::AlongAxis) area = without_arms(area, pitch, nest);
    Region ringed;
    for (const Region& piece : pieces_of(area)) {
      if (is_thin(piece, pitch * nest_thin_factor)) {
        nest.slivers.push_back(piece);
      } else {
        ringed.rings.insert(ringed.rings.end(), piece.rings.begin(), piece.rings.end());
      }
    }
    nest.rings.insert(nest.rings.end(), ringed.rings.begin(), ringed.rings.end());
    area = ringed.empty() ? ringed : inset(ringed, ++count);
  }
  std::ranges::reverse(nest.rings);
  std::ranges::stable_sort(nest.slivers, std::greater<>{}, perimeter_of);
  return nest;
}

Nest without_small_rings(Nest nest, double width) {
  const auto is_large = [&](const Ring& ring) {
    return signed_area(ring) < 0 || length_of(closed(ring)) >= pi * width;
  };
  const auto small_rings = std::ranges::stable_partition(nest.rings, is_large);
  for (const Ring& ring : small_rings) nest.slivers.push_back({{ring}});
  nest.rings.erase(small_rings.begin(), small_rings.end());
  return nest;
}

double station_at_phase(const Ring& ring, double phase) {
  const Box box = bounds_of(ring);
  return nearest_on(closed(ring), box.centre() + (norm(box.size()) / 2) * heading(2 * pi * phase)).station;
}

Polyline lap_of(const Ring& ring, double station, double pitch) {
  const double perimeter = length_of(closed(ring));
  return walk(ring, station, perimeter - std::min(lap_gap_pitches * pitch, perimeter / lap_gap_divisor));
}

Tracks passes_along(const Region& sliver, const FillSpec& spec) {
  // The sliver is widened by less than the wall distance, so that a smooth line fits.
  const Region room = offset(sliver, sliver_growth_walls * spec.wall_distance);
  if (norm(bounds_of(sliver).size()) < spec.pitch) {
    // A tiny sliver has no direction of its own, so the layer's phase gives the direction.
    const Vec2 half = (stroke_half_walls * spec.wall_distance) * heading(2 * pi * spec.phase);
    const Polyline stroke{centroid_of(room) - half, centroid_of(room) + half};
    if (contains(offset(sliver, stroke_room_walls * spec.wall_distance), stroke)) return {stroke};
  }
  Tracks lines = centre_lines(room, spec.width / 2);
  for (Polyline& line : lines) {
    if (dot(line.back() - line.front(), heading(2 * pi * spec.phase)) < 0) std::ranges::reverse(line);
  }
  return lines;
}

Tracks separate_rings(const Nest& nest, const FillSpec& spec) {
  Tracks tracks;
  for (const Region& sliver : nest.slivers) {
    for (Polyline& line : passes_along(sliver, spec)) tracks.push_back(std::move(line));
  }
  double phase = spec.phase;
  for (const Ring& ring : nest.rings) {
    tracks.push_back(lap_of(ring, station_at_phase(ring, phase), spec.pitch));
    phase += ring_phase_step;
  }
  return tracks;
}

}  // namespace arcmend
