#pragma once

#include "damage/model/survey.h"
#include "damage/reference/sections.h"

// A lathe leaves a part round. So a length that is out of round, and lies under the surface of a round length
// beside it, has been worn from that surface. A fit to the whole scan would follow such wear, and hide it.
namespace arcmend {

/// A turned part, as if set up to run true on its sound metal.
struct TruedPart {
  Sections sections;
  /// The sound surface over each section that is worn unevenly: its height in the middle, and its slope.
  std::map<SectionPlace, Vec2> covers;
};

/// Finds the axis that explains the most sections, as round or as worn. It is `axis` if none is uneven.
/// If `asked` is `Shape::Revolution`, a waist that goes all round is design, however uneven it is, and wear
/// counts only if it leaves one side nearly whole.
TruedPart trued_on_sound_metal(const Surfels& surfels, const Axis& axis, double sag,
                               std::optional<Shape> asked);

/// The point of the sound surface over a sample, if that lies in uneven wear.
std::optional<Surfel> cover_of(const Surfel& surfel, const TruedPart& part);

}  // namespace arcmend
