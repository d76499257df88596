#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// A scan under survey. Its triangles face out of the metal.
struct SurveyInput {
  const Mesh& mesh;
  double volume_mm3;  ///< Zero unless it is closed.
  const SurveySettings& settings;
  const Progress& progress;
};

/// A turned part may lie this far under its drawing by design.
inline constexpr double greatest_undersize = 5;

/// The part as it should be, in the scan's frame.
struct ReferenceShape {
  Shape kind{};
  Mesh mesh;
  double noise = 0;        ///< Standard deviation of the sound metal about it.
  double sound_share = 0;  ///< Of the scan, what lies on it.
  double sag = 0;          ///< Of the coarsest facets, its own or the scan's.
  std::optional<Axis> axis;
  std::optional<double> diameter;
  Mesh as_turned;  ///< Where it lies just under `mesh`, it is the sound shape instead. Usually empty.
  std::vector<Problem> problems;
};

}  // namespace arcmend
