#pragma once

#include "damage/surfaces/layout.h"

namespace arcmend {

/// What the surfaces of a scan say about a survey that was made with one shape.
enum class Audit {
  Agrees,
  MayDoBetter,  ///< A hollow lies across several surfaces, or a damage cannot be welded without a question.
  MissesWear,   ///< A hollow is not among its damages.
  WeldsDesign,  ///< A damage of it lies on the design, the table or another body.
};

Audit audit_of(const Survey& survey, const Segmentation& scan, const Layout& layout);

/// Puts in doubt each damage that lies mostly on the design, but also on something that may be wear.
void doubt_mixed_damages(Survey& survey, const Segmentation& scan, const Layout& layout);

/// Whether a point of the scan lies in one of the survey's damages, and in which.
DamageId damage_at(const Surfel& point, const Survey& survey);

}  // namespace arcmend
