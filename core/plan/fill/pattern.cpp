#include "plan/fill/pattern.h"

#include "base/append.h"
#include "geometry/planar/centre_lines.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/even_spacing.h"
#include "plan/fill/groove_passes.h"
#include "plan/fill/linking.h"
#include "plan/fill/passes.h"
#include "plan/fill/surface_tracks.h"

namespace arcmend {
namespace {

/// A hybrid's passes end this many pitches inside its ring. Empirical.
constexpr double hybrid_inset_pitches = 0.85;

/// A place is missed if it is farther from every track than all of these: in bead widths, in pitches, and in
/// wall distances. Empirical.
constexpr double missed_widths = 0.68;
constexpr double missed_pitches = 0.7;
constexpr double missed_wall_distances = 1.6;

/// The depth of the scallops that parallel passes may leave beyond the wall distance, in pitches. Empirical.
constexpr double scallop_pitches = 0.85;

/// Missed areas are found on a grid with this many cells in the reach of a track. Empirical.
constexpr double cells_per_reach = 8;

/// The smoothing length and the tolerance, in mm, of a missed area's outline. Empirical.
constexpr double missed_smoothing = 0.5;
constexpr double missed_tolerance = 0.1;

/// A missed area is grown to within the bead width divided by this of the tracks. Its centre line has no
/// branch shorter than the same length. Empirical.
constexpr double missed_width_divisor = 3;

/// Tracks are joined if their ends are within this many pitches. Empirical.
constexpr double join_gap_pitches = 1.5;

/// The pitch is not fitted to a span narrower than this many pitches. Empirical.
constexpr double least_fitted_pitches = 0.7;

/// A span may exceed a whole number of pitches by this many pitches before it gets another bead. Empirical.
constexpr double span_excess_pitches = 0.3;

/// A staggered layer gets its extra bead only if it has at least this many gaps between beads. Empirical.
constexpr int least_staggered_gaps = 8;

Tracks hybrid(const Region& core, const Region& region, const FillSpec& spec) {
  Tracks tracks;
  for (const Region& piece : pieces_of(inset_core(core, hybrid_inset_pitches * spec.pitch))) {
    append(tracks, parallel_passes(piece, Pattern::Serpentine, spec));
  }
  for (const Ring& ring : core.rings) add_ring(tracks, ring, region, spec);
  return tracks;
}

Nest as_asked(Nest nest, const FillSpec& spec) {
  return spec.keeps_rings_open ? without_small_rings(std::move(nest), spec.width) : std::move(nest);
}

/// `core` is one connected piece of the area in which the wire may run.
Tracks fill_core(const Region& core, const Region& region, Pattern pattern, const FillSpec& spec) {
  if (spec.ground && follows_ground(pattern)) {
    return pattern == Pattern::Spiral
               ? linked_rings(as_asked(surface_rings(core, spec), spec), region, spec, Link::Blend)
               : surface_passes(core, region, spec);
  }
  if (is_unframed(pattern)) return parallel_passes(core, pattern, spec);
  FillSpec fitted = spec;
  fitted.pitch = spec.pitch_across(2 * inradius_of(core));
  Tracks tracks;
  if (pattern == Pattern::Hybrid && !is_thin(core, spec.pitch)) {
    tracks = hybrid(core, region, fitted);
  } else {
    const Nest nest = as_asked(
        nested_rings(core, fitted.pitch, pattern == Pattern::Medial ? Arms::AlongAxis : Arms::Ringed), spec);
    tracks = pattern == Pattern::Contour
                 ? separate_rings(nest, fitted)
                 : linked_rings(nest, region, fitted, pattern == Pattern::Spiral ? Link::Blend : Link::Step);
  }
  return spec.pitch_rule == PitchRule::Exact ? tracks : evenly_spaced(tracks, core, fitted.pitch);
}

/// The parts of a region that lie farther than `reach` from every track.
Region beyond_reach(const Region& region, const Tracks& tracks, double reach) {
  const Grid grid = Grid::covering(bounds_of(region).grown(reach / 4), reach / cells_per_reach);
  Mask touched(grid);
  for (const Polyline& track : tracks) {
    for (const Vec2 point : subdivided(track, grid.cell)) touched[grid.cell_at(point)] = 1;
  }
  const Field<float> gaps = distance_to(touched);
  const Mask inside = rasterised(region, grid);
  return region_above(make_field<float>(grid, [&](std::size_t k) { return inside[k] && gaps[k] > reach; }),
                      0.5);
}

/// Single passes for what a pattern has missed: arms too narrow for it, or lying between two of its passes.
Tracks passes_for_the_rest(const Region& region, const Tracks& tracks, Pattern pattern,
                           const FillSpec& spec) {
  if (tracks.empty()) return centre_lines(region, spec.width / 2);
  // Parallel passes with no ring round them always leave a scalloped edge, which does not count as missed.
  const double scallop = is_unframed(pattern) ? spec.wall_distance + scallop_pitches * spec.pitch : 0;
  const double reach = std::max({missed_widths * spec.width, missed_pitches * spec.pitch,
                                 missed_wall_distances * spec.wall_distance, scallop});
  const Region missed =
      offset(tidied(beyond_reach(region, tracks, reach), missed_smoothing, missed_tolerance),
             reach - spec.width / missed_width_divisor);
  Tracks passes;
  for (const Region& arm : pieces_of(intersected(region, missed)))
    append(passes, centre_lines(arm, spec.width / missed_width_divisor));
  return passes;
}

Region mirrored(Region region) {
  for (Ring& ring : region.rings) {
    for (Vec2& point : ring) point.y = -point.y;
    std::ranges::reverse(ring);
  }
  return region;
}

/// Fills anticlockwise and outward, whatever the hand and direction in `spec`.
Tracks fill_plainly(const Region& region, Pattern pattern, const FillSpec& spec) {
  Tracks tracks;
  for (const Region& piece : pieces_of(region)) {
    const bool is_groove = spec.follows_middle && pattern == Pattern::Raster;
    const Region core = is_groove ? Region{} : offset(piece, -spec.wall_distance);
    Tracks filled = is_groove ? groove_passes(piece, spec) : Tracks{};
    for (const Region& part : pieces_of(core)) append(filled, fill_core(part, piece, pattern, spec));
    append(filled, passes_for_the_rest(piece, filled, pattern, spec));
    const bool separate =
        pattern == Pattern::Raster || pattern == Pattern::Zigzag || pattern == Pattern::Contour;
    append(tracks, separate ? filled : joined_end_to_end(filled, piece, join_gap_pitches * spec.pitch));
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
  if (pitch_rule == PitchRule::Exact || span < least_fitted_pitches * pitch) return pitch;
  int gaps = std::max(1, ceil_to_int(span / pitch - span_excess_pitches));
  if (pitch_rule == PitchRule::Staggered && gaps >= least_staggered_gaps) ++gaps;
  return span / gaps;
}

Tracks fill_region(const Region& region, Pattern pattern, const FillSpec& spec) {
  ARCMEND_REQUIRE(spec.pitch > 0);
  // Running a fill backwards swaps its direction and its hand; filling a mirror image swaps its hand alone.
  const bool backwards = spec.direction == Direction::Inward;
  const bool mirror = (spec.hand == Hand::Clockwise) != backwards;
  FillSpec plain = spec;
  if (mirror) plain.angle = -spec.angle;
  if (mirror && spec.ground) plain.ground = [&](Vec2 place) { return spec.ground({place.x, -place.y}); };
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
