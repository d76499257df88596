#pragma once

#include "bead/calibration.h"

namespace arcmend {

/// One weld setting and the bead that it gives.
struct QualifiedBead {
  std::string wire;
  std::optional<double> diameter;
  WeldSetting weld;
  double voltage_v = 0;
  std::optional<double> feed_m_min;
  BeadSize size;
  bool is_measured = true;
};

/// A table round one setting, over what a qualified procedure usually allows: ±10% of the current and ±25%
/// of the speed. Every bead in it has the proportions of the given one.
WireTable table_round(const QualifiedBead& bead);

/// A bead that was measured and published by others.
struct PublishedBead {
  std::string_view key;
  QualifiedBead bead;
  std::string_view gas;
  std::string_view credit;
  bool has_voltage = true;  ///< Otherwise the voltage is the conventional one for the current.
};

std::span<const PublishedBead> published_beads();

/// The published bead with this key or wire name, or null.
const PublishedBead* published_bead(std::string_view name);

/// The conventional arc voltage of a MIG/MAG power source, from IEC 60974-1.
constexpr double conventional_voltage_v(double current_a) { return 14 + 0.05 * current_a; }

}  // namespace arcmend
