#pragma once

#include "plan/heat/heat_breaks.h"
#include "plan/layer/layer_slicer.h"
#include "plan/torch/bead_breaks.h"
#include "plan/torch/taught_passes.h"

namespace arcmend {

/// Everything that is to be welded on one face.
struct FaceInput {
  const Face& face;
  std::vector<Damage> damages;
  Grid window;  ///< The part of the face's grid that the beads and the nozzle can reach.
  int layers_before = 0;
  BeadLimits limits;
  std::size_t face_number = 0;
  std::vector<TaughtPasses> all_taught;
  std::span<const BeadEdit> edits;
  ShopTolerances tolerances = no_tolerances;
  std::optional<PlannedHeat> heat;  ///< Before the first bead; unset with no heat breaks.
};

/// The plan for one face, and the surface that it gives in simulation.
struct FacePlan {
  Plan plan;
  HeightField surface;  ///< After the last bead. So are the next two.
  WorstCase worst;
  std::optional<PlannedHeat> heat;
};

/// Plans each layer on the simulated deposit of the layers before it. Progress runs from 0 to 1 over this
/// face. Throws InputError if a damage needs too many layers, and Cancelled if `progress` asks to stop.
FacePlan plan_face(const FaceInput& input, Layering layering, const PlanContexts& contexts,
                   const Progress& progress);

}  // namespace arcmend
