#include "plan/pattern.h"

#include "geometry/centre_lines.h"
#include "geometry/region_algebra.h"
#include "plan/even_spacing.h"
#include "plan/linking.h"
#include "plan/passes.h"
#include "plan/rings.h"

namespace arcmend {
namespace {

void append(Tracks& tracks, const Tracks& more) { tracks.insert(tracks.end(), more.begin(), more.end()); }

Tracks hybrid(const Region& core, const Region& region, const FillSpec& spec) {
  Tracks tracks;
  for (const Region& piece : pieces_of(inset_core(core, 0.85 * spec.pitch))) {
    append(tracks, parallel_passes(piece, Pattern::Serpentine, spec));
  }
  for (const Ring& ring : core.rings) add_ring(tracks, ring, region, spec);
  return tracks;
}

/// `core` is one connected piece of the area in which the wire may run.
Tracks fill_core(const Region& core, const Region& region, Pattern pattern, const FillSpec& spec) {
  if (is_unframed(pattern)) return parallel_passes(core, pattern, spec);
  FillSpec fitted = spec;
  fitted.pitch = spec.pitch_across(2 * inradius_of(core));
  Tracks tracks;
  if (pattern == Pattern::Hybrid && !is_thin(core, spec.pitch)) {
    tracks = hybrid(core, region, fitted);
  } else {
    const Nest nest =
        nested_rings(core, fitted.pitch, pattern == Pattern::Medial ? Arms::AlongAxis : Arms::Ringed);
    tracks = pattern == Pattern::Contour
                 ? separate_rings(nest, fitted)
                 : linked_rings(nest, region, fitted, pattern == Pattern::Spiral ? Link::Blend : Link::Step);
  }
  return spec.pitch_rule == PitchRule::Exact ? tracks : evenly_spaced(tracks, core, fitted.pitch);
}

/// Single passes for the parts of a region that are too narrow to hold any core.
Tracks narrow_passes(const Region& region, const Region& core, const FillSpec& spec) {
  const double reach = spec.wall_distance + spec.width / 3;
  Tracks tracks;
  for (const Region& missed : pieces_of(subtracted(region, offset(core, reach)))) {
    if (!core.empty() && area_of(missed) < 0.1 * square(spec.width)) continue;
    for (const Region& arm : pieces_of(intersected(region, offset(missed, spec.width / 4)))) {
      append(tracks, centre_lines(arm, spec.width / 2));
    }
  }
  return tracks;
}

Region mirrored(Region region) {
  for (Ring& ring : region.rings) {
    for (Vec2& point : ring) point.y = -point.y;
    std::ranges::reverse(ring);
  }
  return region;
}

/// Anticlockwise and outward.
Tracks fill_plainly(const Region& region, Pattern pattern, const FillSpec& spec) {
  Tracks tracks;
  for (const Region& piece : pieces_of(region)) {
    const Region core = offset(piece, -spec.wall_distance);
    Tracks filled = narrow_passes(piece, core, spec);
    for (const Region& part : pieces_of(core)) append(filled, fill_core(part, piece, pattern, spec));
    const bool separate =
        pattern == Pattern::Raster || pattern == Pattern::Zigzag || pattern == Pattern::Contour;
    append(tracks, separate ? filled : joined_end_to_end(filled, piece, 1.5 * spec.pitch));
  }
  std::erase_if(tracks, [](const Polyline& track) { return length_of(track) <= 0; });
  return tracks;
}

}  // namespace

Names names(Pattern /*tag*/) {
  static constexpr std::array<std::string_view, 8> words{
      "raster", "zigzag", "serpentine", "contour", "continuous-contour", "hybrid", "spiral", "medial"};
  return words;
}

Names names(Direction /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"outward", "inward"};
  return words;
}

Names names(Hand /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"anticlockwise", "clockwise"};
  return words;
}

double FillSpec::pitch_across(double span) const {
  if (pitch_rule == PitchRule::Exact || span < 0.7 * pitch) return pitch;
  int gaps = std::max(1, ceil_to_int(span / pitch - 0.3));
  if (pitch_rule == PitchRule::Staggered && gaps >= 8) ++gaps;
  return span / gaps;
}

Tracks fill_region(const Region& region, Pattern pattern, const FillSpec& spec) {
  // Running a fill backwards swaps its direction and its hand; filling a mirror image swaps its hand alone.
  const bool backwards = spec.direction == Direction::Inward;
  const bool mirror = (spec.hand == Hand::Clockwise) != backwards;
  FillSpec plain = spec;
  if (mirror) plain.angle = -spec.angle;
  Tracks tracks = fill_plainly(mirror ? mirrored(region) : region, pattern, plain);
  if (backwards) std::ranges::reverse(tracks);
  for (Polyline& track : tracks) {
    if (backwards) std::ranges::reverse(track);
    if (!mirror) continue;
    for (Vec2& point : track) point.y = -point.y;
  }
  return tracks;
}

}  // namespace arcmend
