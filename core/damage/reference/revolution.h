#pragma once

#include "damage/model/survey_input.h"
#include "damage/reference/profile.h"

namespace arcmend {

/// A surface of revolution that was fitted to a scan. `noise`, `sag` and `sound_share` are as in
/// `ReferenceShape`.
struct TurnedProfile {
  Axis axis;
  std::vector<Band> bands;
  double arc = 0;  ///< The angle around the axis that was scanned.
  double noise = 0;
  double sag = 0;
  double sound_share = 0;
};

/// Fits a surface of revolution to the undamaged metal of a scan, starting from a rough axis. If `asked` is a
/// cylinder, bore or cone, one such surface is fitted over the whole scan. If it is `Shape::Revolution`,
/// every hollow that goes evenly all around is part of the design.
/// Returns nothing if too little of the scan fits, or the noise is too great. Throws Cancelled if a stop is
/// requested.
/// \pre The scan has some area.
std::optional<TurnedProfile> fit_profile(const Mesh& scan, Axis axis, std::optional<Shape> asked,
                                         const Progress& progress);

/// Meshes the surface that the bands sweep in one full turn about the axis.
Mesh turned(const std::vector<Band>& bands, const Axis& axis);

/// The reference surface of a profile. If one band has nearly all the inliers, not counting end faces, the
/// kind is that band's: a cylinder, bore or cone. Otherwise it is `Shape::Revolution`.
ReferenceShape shape_of(const TurnedProfile& profile);

}  // namespace arcmend
