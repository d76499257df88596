#pragma once

#include "base/names.h"
#include "geometry/planar/region.h"

namespace arcmend {

enum class Pattern { Raster, Zigzag, Serpentine, Contour, ContinuousContour, Hybrid, Spiral, Medial };
enum class Direction { Outward, Inward };
enum class Hand { Anticlockwise, Clockwise };

Names names(Pattern /*tag*/);
Names names(Direction /*tag*/);
Names names(Hand /*tag*/);

inline constexpr std::array all_patterns{
    Pattern::Raster, Pattern::Zigzag, Pattern::Serpentine, Pattern::Contour, Pattern::ContinuousContour,
    Pattern::Hybrid, Pattern::Spiral, Pattern::Medial};

/// Whether the pattern is parallel passes with no ring round them.
constexpr bool is_unframed(Pattern pattern) { return pattern <= Pattern::Serpentine; }
constexpr bool has_pass_angle(Pattern pattern) { return is_unframed(pattern) || pattern == Pattern::Hybrid; }

/// Whether the pattern can be laid along `FillSpec::ground`.
constexpr bool follows_ground(Pattern pattern) {
  return pattern == Pattern::Zigzag || pattern == Pattern::Serpentine || pattern == Pattern::Spiral;
}

enum class PitchRule {
  Exact,
  Fitted,     ///< Adjusted so that a whole number of beads spans the region, and evened out between rings.
  Staggered,  ///< Fitted, with one bead more where there are many, so that tracks miss those below.
};

/// The bead size and the options for filling one region.
struct FillSpec {
  double width = 0;
  double pitch = 0;
  double wall_distance = 0;  ///< From the outline to the outermost bead.
  double angle = 0;          ///< The direction of parallel passes, measured from the u axis.
  double phase = 0;          ///< From 0 to 1: where round a ring a bead starts.
  Direction direction = Direction::Outward;
  Hand hand = Hand::Anticlockwise;
  PitchRule pitch_rule = PitchRule::Fitted;

  /// If set, the surface in space along which the pitch is measured. A zigzag is then laid like a serpentine.
  std::function<Vec3(Vec2)> ground;
  /// If set, no ring is smaller across than the bead is wide, and none goes out and back along a sliver.
  bool keeps_rings_open = false;
  /// If set, the passes of a raster follow the region's centre line, as in a groove.
  bool follows_middle = false;

  /// The pitch to use under `pitch_rule`, when the two outermost beads are `span` apart.
  double pitch_across(double span) const;
};

/// The centre lines of beads, in welding order.
using Tracks = std::vector<Polyline>;

/// Fills a region with the pattern. No track leaves the region, and every piece of it gets a track.
/// \pre `spec.width` and `spec.pitch` are positive.
Tracks fill_region(const Region& region, Pattern pattern, const FillSpec& spec);

}  // namespace arcmend
