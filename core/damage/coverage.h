#pragma once

#include "damage/plate_view.h"

namespace arcmend {

/// The reference surface of a survey, and how much of the scan was compared with it.
struct Coverage {
  std::vector<std::shared_ptr<const Mesh>> reference;
  double share = 1;
  double other_mm2 = 0;  ///< The area that was not compared.
  Vec3 other_place;      ///< Where most of that lies.
};

/// For a plate. `faces` are all that were examined, damaged or not, a broad one first.
Coverage coverage_of(const Mesh& scan, std::span<const PlateFace* const> faces);

/// For any other shape. A half that the part does not have is cut from the reference surface.
Coverage coverage_of(const Mesh& scan, const ReferenceShape& shape);

/// Sets the survey's reference surface and examined share, and reports the area that was not examined.
/// \pre The survey has its damages.
void add_coverage(Survey& survey, Coverage coverage);

}  // namespace arcmend
