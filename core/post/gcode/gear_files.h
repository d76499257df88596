#pragma once

#include <optional>

#include "gear/tooth_wear.h"
#include "post/program/output_file.h"

namespace arcmend {

/// The settings for probing a gear, and for cutting one with a wire.
struct GearWork {
  int probe_count = 6;
  std::optional<double> probe_from;  ///< Diameters. If unset, the ends of the working flank.
  std::optional<double> probe_to;
  double stand_off = 1;
  double probe_ball = 0;  ///< Its diameter, or 0 if the measuring machine has already allowed for it.
  double cutting_wire = 0.25;
  double spark_gap = 0.02;
  double cutting_feed_mm_min = 2;

  bool operator==(const GearWork&) const = default;
};

/// Makes gear.dxf and gear.ngc, and also probe-points.csv for a round gear. Throws InputError if the gear is
/// impossible, the wire is too thick, or the probe's diameters are not on the flank.
std::vector<OutputFile> gear_files(const GearData& gear, const GearWork& work);

}  // namespace arcmend
