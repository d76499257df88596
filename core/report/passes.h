#pragma once

#include "report/repair.h"

namespace arcmend {

/// The ranges over the beads of one layer and wire, as a procedure lists a pass.
struct PassRanges {
  int layer = 0;
  Wire wire{};
  int beads = 0;
  Range current_a{infinity, 0};
  Range voltage_v{infinity, 0};
  std::optional<Range> feed_m_min;
  Range speed_m_min{infinity, 0};
  Range heat_input_kj_mm{infinity, 0};
  Position position = Position::Flat;  ///< The hardest.
  double arc_s = 0;
  double cooling_s = 0;
};

/// The passes of a planned repair, in welding order.
std::vector<PassRanges> passes_of(const Repair& repair);

}  // namespace arcmend
