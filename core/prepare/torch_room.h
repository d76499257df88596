#pragma once

#include "damage/model/survey.h"
#include "simulate/nozzle.h"

namespace arcmend {

/// What decides whether a cavity can be welded.
struct TorchNeeds {
  double bead_width = 0;
  Nozzle nozzle;
  double neck_diameter = 0;
  double greatest_tilt_deg = 0;
};

/// How much room the torch must have.
enum class Room {
  Bare,   ///< With less, no plan can pass.
  Fair,   ///< Enough along a wall, where the torch keeps one lean.
  Easy,   ///< Enough in a narrow pit, where it must turn all the time.
  Ample,  ///< The torch need not lean to its limit.
};

/// mm. The places that `cramped_places` tests are this far apart.
inline constexpr double room_step = 1.6;

/// The places of a damage at which no lean within the limit gives the torch that room over `surface`.
/// \pre `surface` is on the face's grid.
std::vector<Vec2> cramped_places(const Face& face, const HeightField& surface, const Damage& damage,
                                 const TorchNeeds& torch, Room room);

}  // namespace arcmend
