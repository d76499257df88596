#pragma once

#include "damage/detect/face_damages.h"
#include "damage/model/survey_input.h"

namespace arcmend {

inline constexpr double least_raised_area_mm2 = 100;

/// `sag` is how far a coarse mesh's facets lie from the curves that they stand for.
double threshold_for(const SurveySettings& settings, double noise, double sag = 0);

/// What is known of a face beside its two height fields.
struct FaceContext {
  double noise = 0;
  double threshold = 0;
  Mask outside;             ///< Beyond the scan's outer edge.
  std::optional<Mask> own;  ///< For a view of one site: only the damages that hold one of these cells count.
  bool to_clad = true;
  bool is_fitted = true;  ///< A fitted shape, unlike a nominal one, lacks the part's drillings.
  std::optional<Axis> axis;
  std::vector<Vec3> spanned;  ///< Openings that beads are to span, in the scan's frame.
};

/// A damage is a connected area that somewhere lies deeper than the threshold, grown out to where it fades
/// into the noise. An area to clad counts as one.
FaceDamages find_damages(Face face, const SurveyInput& scan, const FaceContext& context);

}  // namespace arcmend
