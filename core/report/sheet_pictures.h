#pragma once

#include "report/repair.h"

// The repair sheet's pictures, as SVG. Faces are seen from the torch, and round ones unrolled.
namespace arcmend {

std::string damage_picture(const Survey& survey, std::size_t face);
/// The top layer of each damage in bold, over the earlier ones.
std::string path_picture(const Survey& survey, const Repair& repair, std::size_t face);
std::string stock_picture(const Survey& survey, const Repair& repair, std::size_t face);
/// `values` are on the face's grid.
std::string deviation_picture(const Survey& survey, std::size_t face, const HeightField& values);
/// The robot's base, the furniture and the part, from above.
std::string cell_picture(const Survey& survey, const Repair& repair);

}  // namespace arcmend
