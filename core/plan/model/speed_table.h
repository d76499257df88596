#pragma once

#include "plan/model/plan.h"

namespace arcmend {

/// The speeds that a bead may use, in the controller's steps of 0.01 m/min. Step 0 deposits the least metal
/// and step `top()` the most. There is always at least one step.
class SpeedTable {
 public:
  struct SpeedStep {
    double speed_m_min;
    BeadShape bead;
  };

  /// Throws InputError if the weld setting or the speed range is outside the bead table, or if the weld
  /// setting is outside the limits of heat input. Other speeds outside those limits are left out.
  SpeedTable(const BeadModel& model, const PlanSettings& settings);

  /// \pre `speed_step` is from 0 to `top()`.
  const SpeedStep& operator[](int speed_step) const {
    ARCMEND_ASSERT(speed_step >= 0 && speed_step <= top());
    return steps_[speed_step];
  }
  int top() const { return static_cast<int>(steps_.size()) - 1; }

  /// The thickness of a layer of this step's beads, laid `pitch` apart.
  double thickness(int speed_step, double pitch) const {
    return (*this)[speed_step].bead.section_mm2 / pitch;
  }

  /// The bead at the current and speed that the user set.
  const BeadShape& nominal() const { return nominal_; }

  /// How much the weave widens a bead, as in `spread_of`. Every bead in this table already includes it.
  double spread() const { return spread_; }
  /// The step whose bead section is nearest to the given one.
  int step_for(double section_mm2) const;

  /// The lightest step that gives at least this section, or else the heaviest.
  int step_holding(double section_mm2) const;

  /// The permitted speed that is nearest to the given one.
  double nearest_speed(double speed_m_min) const;

 private:
  std::vector<SpeedStep> steps_;
  BeadShape nominal_;
  double spread_ = 0;
};

}  // namespace arcmend
