#pragma once

#include "prepare/preparation.h"

namespace arcmend {

/// The cavities that a three-axis mill cuts from one direction.
struct MillSetup {
  Frame frame;               ///< In the middle of them, on the nominal surface. Its z is the spindle's.
  std::vector<Vec3> points;  ///< All over their surfaces, in the scan's frame.
  double area_each_mm2 = 0;  ///< What one point stands for, seen along its direction of build.
  double removed_mm3 = 0;
};

/// Divides the cuts into as few set-ups as their directions of build allow.
/// \pre The survey has a preparation.
std::vector<MillSetup> setups_of(const Survey& survey);

}  // namespace arcmend
