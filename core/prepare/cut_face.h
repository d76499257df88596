#pragma once

#include "prepare/cavity.h"

namespace arcmend {

/// mm. A cell from which less is removed counts as not cut.
inline constexpr double least_cut = 0.02;

/// A face with its cavities cut. The fields are on the face's grid.
struct CutFace {
  Face face;
  UncutFace uncut;
  HeightField surface;      ///< Metal above it is removed; `no_metal` far from any cavity.
  Field<DamageId> cutters;  ///< The damage whose cavity cuts each cell; `None` where nothing is removed.
};

/// The face on a grid that also covers `box`, with the scan's heights in the new cells.
Face extended(const Face& face, const Box& box, const Mesh& scan);

/// Cuts the cavities into the face, and sets the volume that each removes. The cut metal is labelled as
/// damage, so that it is welded back.
CutFace with_cavities(const Face& face, const Depths& depths, std::span<Cavity> cavities);

/// The same on a grid that covers only `box`.
CutFace cropped(const CutFace& cut, const Box& box);

/// Sets the size and the deepest point of each damage on that face from its cells.
void measure_again(Survey& survey, std::size_t face);

}  // namespace arcmend
