#include "plan/leaning.h"

#include "plan/planner.h"
#include "plan/torch/tight_spots.h"
#include "plan/torch/torch_orientation.h"

namespace arcmend {

Plan leaning(Plan plan, std::span<const Vec2> leans, const Survey& survey, const Wires& wires,
             const PlanSettings& settings, const Progress& progress) {
  for (std::size_t face = 0; face < leans.size(); ++face) {
    if (leans[face] == Vec2{}) continue;
    ARCMEND_REQUIRE(face < survey.faces.size());
    const Chart& chart = *survey.faces[face].chart;
    HeightField surface =
        survey.faces[face].worn.cropped(work_window(survey, face, wires, settings), no_metal);
    for (Bead& bead : plan.beads) {
      if (bead.face != face) continue;
      bead.path = lean_further(std::move(bead.path), leans[face], surface, chart, settings, progress);
      bead.path = eased_through_tight_spots(std::move(bead.path), surface, chart, wires[bead.wire], settings,
                                            Retreat::Forbidden, progress);
      const BeadModel& model = wires[bead.wire];
      Depositor depositor(surface, chart);
      for (const Drop& drop :
           with_dwells(drops_of(bead.path, chart, model), bead.path, chart, model, settings.dwell))
        depositor.lay(drop);
    }
  }
  return plan;
}

}  // namespace arcmend
