#pragma once

#include "simulate/deposit.h"

namespace arcmend {

/// Where the torch stays longer than its speed says, while the wire keeps coming.
struct Dwell {
  double crater_current_pct = 80;
  double crater_s = 0.5;
  double acceleration_mm_s2 = 2000;

  bool operator==(const Dwell&) const = default;
};

/// The current that fills a crater. It is never below the table.
double crater_current_a(double current_a, double crater_current_pct, const Calibration& table);

/// A bead's drops, with the metal of its crater and of the time that the robot loses at each corner. A woven
/// bead gets only the crater's.
/// \pre `drops` are `drops_of(path, chart, model)`.
std::vector<Drop> with_dwells(std::vector<Drop> drops, const WeldPath& path, const Chart& chart,
                              const BeadModel& model, Dwell dwell);

}  // namespace arcmend
