#pragma once

#include "plan/model/layer_task.h"

namespace arcmend {

/// The top layer of one damage: the area that it covers, its pitch, and the height that it must reach.
struct CapDesign {
  HeightField required;  ///< The least height of the finished surface; `no_metal` outside the damage.
  Region metal;          ///< The outline of the part within the damage's window.
  Region room;           ///< The area that a cap may cover: `metal`, and a little beyond its edge.
  Region region;         ///< The area that the cap covers. No fill layer goes beyond it.
  double pitch = 0;
  double height = 0;  ///< The thickness of the cap at the nominal speed.
  /// The target for the mean surface, above nominal: the allowance, a safety margin, and the depth of the
  /// valleys between beads.
  double aim = 0;
  /// With tolerances: `required` for the weld under the shop's errors, as `WorstCase` holds it.
  HeightField worst_required;
};

/// Designs the cap over the `damaged` cells, for the wire and speeds of `context`.
/// \pre The three fields share one grid.
CapDesign design_cap(const HeightField& nominal, const HeightField& worn, const Mask& damaged,
                     const PlanContext& context);

/// The number of layers that cover the repair: those of the top wire, or the cap alone.
inline int covering_layers(const PlanSettings& settings) { return std::max(1, settings.top_layers); }

}  // namespace arcmend
