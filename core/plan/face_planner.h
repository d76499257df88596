#pragma once

#include "plan/layer/layer_slicer.h"
#include "plan/torch/bead_breaks.h"
#include "plan/torch/taught_passes.h"

namespace arcmend {

/// The work on one face.
struct FaceInput {
  const Face& face;
  std::vector<Damage> damages;
  Grid window;  ///< Of the face's grid: as far as the beads and the nozzle reach.
  int layers_before = 0;
  BeadLimits limits;
  std::size_t face_number = 0;
  std::vector<TaughtPasses> all_taught;
  std::span<const BeadEdit> edits;
};

struct FacePlan {
  Plan plan;
  HeightField surface;  ///< After the last bead.
};

/// Plans each layer on the simulated deposit of those before it. Progress runs from 0 to 1 over this face.
FacePlan plan_face(const FaceInput& input, Layering layering, const PlanContexts& contexts,
                   const Progress& progress);

}  // namespace arcmend
