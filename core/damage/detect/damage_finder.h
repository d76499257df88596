#pragma once

#include "damage/detect/face_damages.h"
#include "damage/model/survey_input.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {

/// A smaller area above the reference surface gets no warning.
inline constexpr double least_raised_area_mm2 = 100;

/// What is known about a face in addition to its two height fields.
struct FaceContext {
  double noise = 0;
  double threshold = 0;
  Mask outside;             ///< Beyond the scan's outer edge.
  std::optional<Mask> own;  ///< For one cluster's view: only damages with one of these cells count.
  bool to_clad = true;
  bool is_fitted = true;  ///< A fitted surface, unlike a nominal model, lacks the part's drillings.
  std::optional<Axis> axis;
  std::vector<Vec3> spanned;   ///< Openings that beads are to span, in the scan's frame.
  std::vector<Patch> bridged;  ///< Gaps in the scan that were filled.
  bool is_narrow_side =
      false;  ///< A hollow that reaches the face's edge belongs to a broader face, and is ignored.
  bool may_be_table =
      false;  ///< A part stands on the face. A hollow that runs out of the scan is then a slot.
};

/// Labels and measures the damages of a face. A damage is a connected area that is somewhere deeper than the
/// threshold, extended to where it fades into the noise. An area to clad and a painted area count as damages
/// too. Throws InputError if the damages are too many.
/// \pre The face has a chart. Its height fields and the context's masks are on one grid.
FaceDamages find_damages(Face face, const SurveyInput& scan, const FaceContext& context);

}  // namespace arcmend
