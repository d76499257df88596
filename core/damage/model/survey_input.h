#pragma once

#include "damage/model/survey.h"
#include "geometry/mesh/surfels.h"

namespace arcmend {

/// A scan to survey, with its settings. Its triangles face out of the metal.
struct SurveyInput {
  const Mesh& mesh;
  double volume_mm3;  ///< Zero unless the mesh is closed.
  const SurveySettings& settings;
  const Progress& progress;
};

/// A turned part may be up to this far below its nominal model by design.
inline constexpr double greatest_undersize = 5;

/// The reference surface: the part without its damage, in the scan's frame.
struct ReferenceShape {
  Shape kind{};
  Mesh mesh;
  double noise = 0;        ///< Standard deviation of the undamaged metal about it.
  double sound_share = 0;  ///< The share of the scan that lies on it.
  double sag = 0;          ///< The chord error of the coarsest facets, its own or the scan's.
  std::optional<Axis> axis;
  std::optional<double> diameter;
  /// The part's own turned surface. It replaces `mesh` where it lies just below it. Usually empty.
  Mesh as_turned;
  std::vector<Problem> problems;
  std::optional<Surfel> flat_back;  ///< The plane through the axis that a half-round part ends at.
};

/// The depth that a damage must reach: the one in the settings, or else one that allows for the scan's
/// errors. `noise` is a standard deviation. `sag` is how far a coarse mesh's facets lie from the true curved
/// surface.
double threshold_for(const SurveySettings& settings, double noise, double sag = 0);

}  // namespace arcmend
