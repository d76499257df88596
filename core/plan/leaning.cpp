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
      Depositor(surface, chart).lay(bead.path, wires[bead.wire]);
    }
  }
  return plan;
}

}  // namespace arcmend
