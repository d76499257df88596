#include "plan/fill/rings.h"

#include "geometry/planar/centre_lines.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

/// Moves the parts of `area` that are narrower than most of a pitch to the slivers.
Region without_arms(const Region& area, double pitch, Nest& nest) {
  const Region body = offset(offset(area, -0.35 * pitch), 0.75 * pitch);
  Region arms;
  for (const Region& arm : pieces_of(subtracted(area, body))) {
    if (perimeter_of(arm) < 3 * pitch && !body.empty()) continue;
    nest.slivers.push_back(arm);
    arms = united(arms, arm);
  }
  return arms.empty() ? area : subtracted(area, intersected(offset(arms, 0.3 * pitch), offset(area, 0.1)));
}

}  // namespace

bool is_thin(const Region& area, double pitch) { return offset(area, -0.25 * pitch).empty(); }

Region inset_core(const Region& area, double step) {
  const double reach = 0.75 * step;
  Region inner = offset(area, -step);
  const Region beyond_reach = offset(area, -reach);
  const Region bare = subtracted(beyond_reach, offset(inner, reach));
  if (bare.empty()) return inner;
  const Region spurs = intersected(beyond_reach, offset(bare, reach + 0.1));
  // Sealed, or the ring would jog where a spur sets out.
  return united(inner, intersected(beyond_reach, sealed(united(inner, spurs), 2 * step)));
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
      if (is_thin(piece, pitch * 1.05)) {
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

double station_at_phase(const Ring& ring, double phase) {
  const Box box = bounds_of(ring);
  return nearest_on(closed(ring), box.centre() + (norm(box.size()) / 2) * heading(2 * pi * phase)).station;
}

Polyline lap_of(const Ring& ring, double station, double pitch) {
  const double perimeter = length_of(closed(ring));
  return walk(ring, station, perimeter - std::min(0.3 * pitch, perimeter / 8));
}

Tracks passes_along(const Region& sliver, const FillSpec& spec) {
  // Widened within the wall distance, so that a smooth line fits.
  const Region room = offset(sliver, 0.3 * spec.wall_distance);
  if (norm(bounds_of(sliver).size()) < spec.pitch) {
    // A speck has no direction of its own, so it takes the layer's.
    const Vec2 half = (0.6 * spec.wall_distance) * heading(2 * pi * spec.phase);
    const Polyline stroke{centroid_of(room) - half, centroid_of(room) + half};
    if (contains(offset(sliver, 0.9 * spec.wall_distance), stroke)) return {stroke};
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
    phase += 0.17;  // Neighbouring starts would make one weak seam.
  }
  return tracks;
}

}  // namespace arcmend
