#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// A straight line in the chart of a face, sampled at `steps + 1` even stations.
struct SectionLine {
  std::size_t face = 0;
  Vec2 from;
  Vec2 to;
  int steps = 1;

  Vec2 at(int station) const { return mix(from, to, 1.0 * station / steps); }
  bool operator==(const SectionLine&) const = default;
};

/// The metal that one pass of a bead leaves on the line. Heights are above the nominal surface.
struct BeadSlice {
  std::size_t bead = 0;  ///< Its index in the plan.
  int first_station = 0;
  std::vector<Range> heights;  ///< Before and after the pass, at each station from the first.
};

/// Simulates the beads near the line, and returns their slices in welding order. Throws Cancelled if asked to
/// stop.
std::vector<BeadSlice> bead_slices(const SectionLine& line, const Survey& survey, const Plan& plan,
                                   const Wires& wires, Dwell dwell, const Progress& progress = {});

}  // namespace arcmend
