#pragma once

#include "damage/model/survey.h"
#include "damage/reference/sections.h"

// A lathe leaves a part round. So a length that is out of round, and lies under the surface of a round length
// beside it, has been worn from that surface. A fit to the whole scan would follow such wear, and hide it.
namespace arcmend {

/// The sound surface over a section.
struct Cover {
  double height = 0;  ///< In the middle of the section.
  double slope = 0;
  bool is_over_wear = false;  ///< The section has lost more than a hand scanner's drift can explain.
};

/// A turned part, as if set up to run true on its sound metal.
struct TruedPart {
  Sections sections;
  std::map<SectionPlace, Cover> covers;  ///< Of the lengths that are worn unevenly.
};

/// Finds the axis that explains the most sections, as round or as worn. It is `axis` if none is uneven.
/// If `asked` is `Shape::Revolution`, a waist that goes all round is design, however uneven it is, and wear
/// counts only if it leaves one side nearly whole.
TruedPart trued_on_sound_metal(const Surfels& surfels, const Axis& axis, double sag,
                               std::optional<Shape> asked);

/// The point of the sound surface over a sample, if that lies in uneven wear.
std::optional<Surfel> cover_of(const Surfel& surfel, const TruedPart& part);

}  // namespace arcmend
