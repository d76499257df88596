#include "job/bead/suggest.h"

#include "base/numbers.h"
#include "job/pipeline.h"
#include "plan/model/skin_core.h"

namespace arcmend {
namespace {

/// The speeds to try if the job gives no range. They are the default of --speed-range.
constexpr Range usual_speeds_m_min{0.3, 0.6};
/// The table's range of currents is divided into this many equal steps. Empirical.
constexpr int current_steps = 4;

bool speed_is_fixed(const PlanSettings& plan) {
  return plan.speed_range_m_min && plan.speed_range_m_min->low == plan.speed_range_m_min->high;
}

std::vector<WeldSetting> settings_to_try(const Job& job, const BeadModel& model) {
  const Range table = model.calibration.speeds_m_min();
  const Range asked =
      speed_is_fixed(job.plan) ? table : job.plan.speed_range_m_min.value_or(usual_speeds_m_min);
  const Range speeds{std::clamp(asked.low, table.low, table.high),
                     std::clamp(asked.high, table.low, table.high)};
  const Range currents = model.calibration.currents_a();
  std::vector<WeldSetting> settings{checked_wires(job).settings.weld};
  // Another current or speed would change what the engineer's own bead stands for.
  if (job.bead.own != OwnSetting{} && model.calibration.is_one_setting()) return settings;
  for (int c = 0; c <= current_steps; ++c) {
    for (const double share : {1.0 / 3, 2.0 / 3}) {
      const WeldSetting setting{std::round(std::lerp(currents.low, currents.high, 1.0 * c / current_steps)),
                                rounded(std::lerp(speeds.low, speeds.high, share), 2)};
      if (std::ranges::count(settings, setting) == 0) settings.push_back(setting);
    }
  }
  std::erase_if(settings, [&](WeldSetting setting) {
    return !model.calibration.covers(setting) ||
           !Range{job.plan.min_heat_input_kj_mm.value_or(0), job.plan.max_heat_input_kj_mm.value_or(infinity)}
                .holds(model.shape(setting).heat_input_kj_mm);
  });
  return settings;
}

std::optional<Suggestion> tried(Job job, const Survey& survey, const Progress& progress) {
  // The robot is left out, because its reach hardly depends on the bead.
  job.cell.robot = no_robot;
  job.csr.poses.reset();
  job.run = {};
  try {
    const Repair repair = plan_job(job, survey, progress);
    if (!repair.passes() || !repair.validation.stock) return std::nullopt;
    const WeldSetting setting = repair.settings.weld;
    return Suggestion{setting,
                      repair.validation.stock->mean,
                      repair.estimate.arc_s / 60,
                      repair.estimate.wire_kg,
                      static_cast<int>(repair.plan.beads.size()),
                      repair.wires.base.calibration.is_measured(setting)};
  } catch (const InputError& error) {
    const ProblemCode code = error.problem().code;
    if (code != ProblemCode::OutsideTable && code != ProblemCode::NoCoreSetting) throw;
    return std::nullopt;  // With this setting, the table lacks the job's speeds or a core.
  }
}

/// Drops each suggestion that another beats in both stock and time. The rest are sorted by stock, and one is
/// recommended.
std::vector<Suggestion> unbeaten_of(std::vector<Suggestion> all) {
  std::ranges::stable_sort(all, {}, &Suggestion::mean_stock);
  std::vector<Suggestion> unbeaten;
  for (const Suggestion& suggestion : all) {
    if (unbeaten.empty() || suggestion.arc_minutes < unbeaten.back().arc_minutes)
      unbeaten.push_back(suggestion);
  }
  // The smallest product is recommended, so 10% less stock is worth about 10% more time.
  const auto best = std::ranges::min_element(
      unbeaten, {}, [](const Suggestion& s) { return s.mean_stock * s.arc_minutes; });
  if (best != unbeaten.end()) best->recommended = true;
  return unbeaten;
}

}  // namespace

Job with_setting(Job job, WeldSetting setting) {
  if (speed_is_fixed(job.plan)) job.plan.speed_range_m_min = {setting.speed_m_min, setting.speed_m_min};
  if (job.plan.skin_core.is_on) {
    job.plan.skin_core.skin_current_a = setting.current_a;
    job.plan.skin_core.skin_speed_m_min = setting.speed_m_min;
  } else {
    job.plan.weld = setting;
  }
  return job;
}

std::vector<Suggestion> suggest_settings(const Job& job, const Survey& survey, const Progress& progress) {
  const std::vector<WeldSetting> settings = settings_to_try(job, load_bead(job.bead, job.plan.weld).model);
  std::vector<Suggestion> all;
  for (std::size_t k = 0; k < settings.size(); ++k) {
    progress.report(Stage::Planning, static_cast<double>(k) / static_cast<double>(settings.size()));
    if (const auto suggestion = tried(with_setting(job, settings[k]), survey, progress.silent()))
      all.push_back(*suggestion);
  }
  return unbeaten_of(std::move(all));
}

}  // namespace arcmend
