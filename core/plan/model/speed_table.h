#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// The speeds that a bead may use, in the controller's steps of 0.01 m/min, from the least metal to the most.
class SpeedTable {
 public:
  struct SpeedStep {
    double speed_m_min;
    BeadShape bead;
  };

  /// Throws InputError if the setting or the speed range is outside the table, or over the heat limit.
  SpeedTable(const BeadModel& model, const PlanSettings& settings);

  const SpeedStep& operator[](int speed_step) const { return steps_[speed_step]; }
  int top() const { return static_cast<int>(steps_.size()) - 1; }

  /// The thickness of a layer of this step's beads, laid `pitch` apart.
  double thickness(int speed_step, double pitch) const {
    return (*this)[speed_step].bead.section_mm2 / pitch;
  }

  /// The bead at the engineer's own setting.
  const BeadShape& nominal() const { return nominal_; }

  /// By the weave, which every bead here has been widened for.
  double spread() const { return spread_; }
  /// The rung whose section is nearest.
  int step_for(double section_mm2) const;

  /// The permitted speed that is nearest.
  double nearest_speed(double speed_m_min) const;

 private:
  std::vector<SpeedStep> steps_;
  BeadShape nominal_;
  double spread_ = 0;
};

}  // namespace arcmend
