#pragma once

#include "damage/model/survey_input.h"
#include "damage/reference/profile.h"

namespace arcmend {

struct TurnedProfile {
  Axis axis;
  std::vector<Band> bands;
  double arc = 0;  ///< The angle that was scanned.
  double noise = 0;
  double sag = 0;
  double sound_share = 0;
};

/// Fits a surface of revolution to the sound metal of a scan, from a rough axis. `asked` holds it to one
/// cylinder, bore or cone over the whole scan, or takes everything that goes right round as turned.
std::optional<TurnedProfile> fit_profile(const Mesh& scan, Axis axis, std::optional<Shape> asked,
                                         const Progress& progress);

Mesh turned(const std::vector<Band>& bands, const Axis& axis);

/// Named after its one chief band, ends aside, if it has one.
ReferenceShape shape_of(const TurnedProfile& profile);

}  // namespace arcmend
