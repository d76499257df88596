#pragma once

#include "damage/model/survey.h"
#include "geometry/planar/polyline.h"

namespace arcmend {

/// A drawn crack, in the chart of its face.
struct Crack {
  std::size_t face = 0;
  Polyline line;
  double depth = 0;               ///< Under the scanned surface.
  std::vector<DamageId> damages;  ///< Those that it lies in.
};

/// The cracks among the marks. Throws InputError if one does not lie wholly on one face of the survey.
std::vector<Crack> cracks_of(const Survey& survey, std::span<const Mark> marks);

/// Notes each drawn crack in the damages that it lies in, which then cannot be welded until they are cut.
/// Throws as `cracks_of` does.
void note_cracks(Survey& survey, std::span<const Mark> marks);

/// Does the same for each slit that slants away under the metal, where no view from above shows its depth.
/// \pre `scan` is the survey's.
void note_slanted_slits(Survey& survey, const Mesh& scan);

}  // namespace arcmend
