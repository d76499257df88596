#pragma once

#include "plan/model/plan.h"
#include "plan/model/stock.h"

namespace arcmend {

struct DamageStock {
  DamageId damage{};
  Stock stock;
};

struct BeadMetrics {
  double length = 0;
  double seconds = 0;
  double volume_mm3 = 0;
  double heat_j = 0;
};

/// What a fresh simulation of the finished plan shows.
struct Validation {
  std::vector<HeightField> surfaces;  ///< Of each face, after the last bead.
  std::optional<Stock> stock;         ///< Over all welded damages; unset if there is none.
  std::vector<DamageStock> damages;
  std::optional<Stock> lean_stock;  ///< If a tenth less metal arrives.
  std::vector<BeadMetrics> beads;
  std::vector<std::vector<Vec3>>
      crests;  ///< Points along the top of each bead as it was laid, in the scan's frame.
  BeadMetrics total;
  double top_wire_mm3 = 0;
  double greatest_heat_input_kj_mm = 0;
  std::vector<Problem> problems;
};

/// Welds the plan on to the worn surface again, from the final points and speeds, and checks the fill, the
/// wire tip's height and the nozzle's clearance.
Validation validate_plan(const Survey& survey, const Plan& plan, const Wires& wires,
                         const PlanSettings& settings, const Progress& progress = {});

}  // namespace arcmend
