#pragma once

#include <optional>

#include "gear/tooth_wear.h"
#include "post/program/output_file.h"

namespace arcmend {

/// For measuring a gear and for cutting one.
struct GearWork {
  int probe_count = 6;
  std::optional<double> probe_from;  ///< Diameters. Unset: the ends of the working flank.
  std::optional<double> probe_to;
  double stand_off = 1;
  double probe_ball = 0;  ///< Its diameter; 0 if the machine has taken it off already.
  double cutting_wire = 0.25;
  double spark_gap = 0.02;
  double cutting_feed_mm_min = 2;

  bool operator==(const GearWork&) const = default;
};

/// gear.dxf and gear.ngc, and probe-points.csv if it is round. Throws InputError.
std::vector<OutputFile> gear_files(const GearData& gear, const GearWork& work);

}  // namespace arcmend
