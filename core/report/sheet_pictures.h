#pragma once

#include "base/shown_units.h"
#include "report/repair.h"

// The repair sheet's pictures, as SVG. Faces are seen from the torch, and round ones unrolled.
namespace arcmend {

/// A map of the depth of wear, with each damage's number.
std::string damage_picture(const Survey& survey, std::size_t face, const ShownUnit& unit);

/// The bead paths. The top layer of each damage is bold, over the earlier ones.
std::string path_picture(const Survey& survey, const Repair& repair, std::size_t face, const ShownUnit& unit);

/// A map of the simulated stock above the nominal surface.
std::string stock_picture(const Survey& survey, const Repair& repair, std::size_t face,
                          const ShownUnit& unit);

/// A map of signed deviations.
/// \pre `values` is on the face's grid.
std::string deviation_picture(const Survey& survey, std::size_t face, const HeightField& values,
                              const ShownUnit& unit);

/// The robot's base, the cell's obstacles and the part, from above.
std::string cell_picture(const Survey& survey, const Repair& repair, const ShownUnit& unit);

}  // namespace arcmend
