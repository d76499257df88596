#include "plan/model/speed_table.h"

#include "base/numbers.h"

namespace arcmend {

namespace {

/// The speeds in m/min that beads may use if the settings give no range. Empirical.
constexpr Range default_speeds_m_min{0.3, 0.6};

Range permitted_speeds(const Calibration& table, const PlanSettings& settings) {
  if (settings.speed_control == SpeedControl::Fixed)
    return {settings.weld.speed_m_min, settings.weld.speed_m_min};
  return settings.speed_range_m_min.value_or(table.is_one_setting() ? table.speeds_m_min()
                                                                    : default_speeds_m_min);
}

/// The currents that the weave's triggers switch to.
std::vector<double> currents_of(const WeaveSettings& weave) {
  std::vector<double> currents;
  for (const WeaveLeg& leg : cycle_of(weave).legs) {
    if (leg.current_a > 0) currents.push_back(leg.current_a);
  }
  return currents;
}

}  // namespace

SpeedTable::SpeedTable(const BeadModel& model, const PlanSettings& settings) {
  const WeldSetting weld = settings.weld;
  model.calibration.require(weld);
  spread_ = spread_of(settings.weave, model.shape(weld));
  nominal_ = spread_out(model.shape(weld), spread_);
  const std::vector<double> other_currents = currents_of(settings.weave);
  for (const double current_a : other_currents) model.calibration.require({current_a, weld.speed_m_min});
  const double heat_limit = settings.max_heat_input_kj_mm.value_or(infinity);
  if (nominal_.heat_input_kj_mm > heat_limit) {
    throw InputError(ProblemCode::HeatInputExceeded, {rounded(nominal_.heat_input_kj_mm, 3), heat_limit});
  }
  const double least_heat = settings.min_heat_input_kj_mm.value_or(0);
  if (nominal_.heat_input_kj_mm < least_heat) {
    throw InputError(ProblemCode::HeatInputTooLow,
                     {rounded(nominal_.heat_input_kj_mm, 3), least_heat,
                      std::floor(100 * weld.speed_m_min * nominal_.heat_input_kj_mm / least_heat) / 100});
  }
  if (const std::optional<Range> asked = settings.speed_range_m_min) {
    model.calibration.require({weld.current_a, asked->low});
    model.calibration.require({weld.current_a, asked->high});
  }
  const Range range = permitted_speeds(model.calibration, settings);
  const int slowest = round_to_int(100 * std::min(range.low, weld.speed_m_min));
  const int fastest = round_to_int(100 * std::max(range.high, weld.speed_m_min));
  for (int hundredths = slowest; hundredths <= fastest; ++hundredths) {
    const WeldSetting setting{weld.current_a, hundredths / 100.0};
    const auto is_covered = [&](double current_a) {
      return model.calibration.covers({current_a, setting.speed_m_min});
    };
    if (!is_covered(weld.current_a) || !std::ranges::all_of(other_currents, is_covered)) continue;
    const BeadShape bead = spread_out(model.shape(setting), spread_);
    if (bead.heat_input_kj_mm <= heat_limit && bead.heat_input_kj_mm >= least_heat)
      steps_.push_back({setting.speed_m_min, bead});
  }
  if (steps_.empty()) steps_.push_back({weld.speed_m_min, nominal_});
  std::ranges::stable_sort(steps_, {},
                           [](const SpeedStep& speed_step) { return speed_step.bead.section_mm2; });
}

int SpeedTable::step_for(double section_mm2) const {
  const auto miss = [&](const SpeedStep& speed_step) {
    return std::abs(speed_step.bead.section_mm2 - section_mm2);
  };
  return static_cast<int>(std::ranges::min_element(steps_, {}, miss) - steps_.begin());
}

int SpeedTable::step_holding(double section_mm2) const {
  const auto step = std::ranges::lower_bound(steps_, section_mm2, {},
                                             [](const SpeedStep& s) { return s.bead.section_mm2; });
  return std::min(top(), static_cast<int>(step - steps_.begin()));
}

double SpeedTable::nearest_speed(double speed_m_min) const {
  const auto miss = [&](const SpeedStep& speed_step) {
    return std::abs(speed_step.speed_m_min - speed_m_min);
  };
  return std::ranges::min_element(steps_, {}, miss)->speed_m_min;
}

}  // namespace arcmend
