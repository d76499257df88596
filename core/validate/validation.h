#pragma once

#include "plan/model/plan.h"
#include "plan/model/stock.h"

namespace arcmend {

/// The stock over one damage.
struct DamageStock {
  DamageId damage{};
  Stock stock;
  std::optional<LowestStock> worst;  ///< Under the shop's errors, if there are tolerances.
};

/// The seam length, arc time, deposited volume and heat of one bead, or the sum over several.
struct BeadMetrics {
  double length = 0;
  double seconds = 0;
  double volume_mm3 = 0;
  double heat_j = 0;
};

/// What a fresh simulation of the finished plan shows.
struct Validation {
  std::vector<HeightField> surfaces;  ///< The surface of each face after the last bead.
  std::optional<Stock> stock;         ///< Over all welded damages; unset if there is none.
  std::vector<DamageStock> damages;
  std::optional<Stock> lean_stock;   ///< The stock if 10% less metal is deposited.
  std::optional<LowestStock> worst;  ///< Over all welded damages, under the shop's errors.
  /// With tolerances: the least stock that each damaged cell can have, on the grid of `surfaces`.
  std::vector<HeightField> worst_stocks;
  std::vector<BeadMetrics> beads;
  /// Points along the top of each bead as it was laid, in the scan's frame.
  std::vector<std::vector<Vec3>> crests;
  /// The normal of the surface under each of those points: that of the face, or of a conformal layer.
  std::vector<std::vector<Vec3>> normals;
  BeadMetrics total;
  double butter_wire_mm3 = 0;
  double least_heat_input_kj_mm = infinity;
  bool has_butter_gap = false;
  double top_wire_mm3 = 0;
  double greatest_heat_input_kj_mm = 0;
  std::vector<Problem> problems;
};

/// Simulates the plan again on the worn surface, from its final points and speeds. Checks the stock, the wire
/// tip's height, the nozzle's clearance and that the walls are known, and lists each failure in `problems`.
/// The metal of craters and corners is in the surfaces and the totals, but the least stock does not rely on
/// it. Throws Cancelled if `progress` asks to stop.
/// \pre `plan` was made from this survey, wires and settings.
Validation validate_plan(const Survey& survey, const Plan& plan, const Wires& wires,
                         const PlanSettings& settings, const Progress& progress = {});

}  // namespace arcmend
