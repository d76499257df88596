#pragma once

#include "robot/estimate.h"

namespace arcmend {

/// Everything that planning a job gives: what the window shows, and what the writers write.
struct Repair {
  Wires wires;
  Plan plan;
  Proof proof;
  Toolpath toolpath;
  HeatEstimate heat;
  Estimate estimate;
  std::vector<Problem> problems;  ///< Of every stage, the gravest first.

  bool passes() const {
    return std::ranges::none_of(
        problems, [](const Problem& problem) { return severity_of(problem) == Severity::Failure; });
  }

  std::size_t point_count() const {
    std::size_t count = 0;
    for (const Operation& operation : toolpath.operations) count += operation.moves.size();
    return count;
  }
};

}  // namespace arcmend
