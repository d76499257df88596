#pragma once

#include "report/repair.h"

namespace arcmend {

/// What is known of one bead of a plan.
struct BeadFacts {
  int layer = 0;
  int number = 0;  ///< In its layer, from 1.
  DamageId damage{};
  Wire wire{};
  Range current_a;
  Range voltage_v;
  Range speed_m_min;
  Range heat_input_kj_mm;
  BeadMetrics metrics;
  Position position{};
  Vec3 start;  ///< In the scan's frame.
  BeadHeat heat;
  double wait_s = 0;  ///< For cooling, before it.
};

/// The number of a bead in its layer, as the programs count it.
int number_in_layer(const Plan& plan, std::size_t bead);

/// \pre The repair was planned, and `bead` is an index into its beads.
BeadFacts facts_of(std::size_t bead, const Survey& survey, const Repair& repair);

}  // namespace arcmend
