#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// What lies under a face's visible surface. The fields are on the face's grid.
struct Depths {
  HeightField lowest;  ///< The lowest missing point: the floor under any overhang, or else the worn surface.
  HeightField roof;    ///< The underside of the overhang; `no_metal` where there is none.
  HeightField hidden;  ///< The height of air under the overhang.
  HeightField sunk;    ///< How far a thin gap under an overhang goes below the floor that it opens into.
  Field<DamageId> owners;  ///< The damage that the air under an overhang opens into.
  HeightField back;        ///< The far side of the metal under `lowest`; `no_metal` if it is not scanned.
  std::vector<DamageId> drilled;  ///< Damages that open into a hollow too long for wear.
};

/// Follows each of the `damages` under the metal that overhangs it.
/// \pre `scan` faces out of the metal, and `turned` is the same mesh inside out.
Depths depths_under(const Face& face, std::span<const Damage> damages, const Mesh& scan, const Mesh& turned);

}  // namespace arcmend
