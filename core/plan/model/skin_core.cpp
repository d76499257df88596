#include "plan/model/skin_core.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

/// The core's layer height may differ from the wanted height by this share. Empirical.
constexpr double layer_tolerance = 0.08;

/// The default skin current lies at this share of the table's range of currents at its fastest speed.
/// Empirical.
constexpr double skin_current_share = 1.0 / 3;

double layer_height_of(WeldSetting setting, const BeadModel& model, const WeaveSettings& weave) {
  const BeadShape stringer = model.shape(setting);
  return spread_out(stringer, spread_of(weave, stringer)).layer_height();
}

WeldSetting skin_setting(const SkinCoreSettings& asked, const Calibration& table) {
  const SpeedFit& fastest = table.fits().back();
  const WeldSetting skin{asked.skin_current_a.value_or(std::round(
                             std::lerp(fastest.currents_a.low, fastest.currents_a.high, skin_current_share))),
                         asked.skin_speed_m_min.value_or(std::floor(100 * fastest.speed_m_min + 1e-6) / 100)};
  table.require(skin);
  return skin;
}

std::vector<WeldSetting> core_candidates(const PlanSettings& settings, const BeadModel& model) {
  const SkinCoreSettings& asked = settings.skin_core;
  const Range currents = model.calibration.currents_a();
  const Range speeds = model.calibration.speeds_m_min();
  if (asked.core_current_a && asked.core_speed_m_min)
    model.calibration.require({*asked.core_current_a, *asked.core_speed_m_min});
  std::vector<WeldSetting> candidates;
  for (int current_a = floor_to_int(currents.high); current_a >= currents.low; --current_a) {
    for (int hundredths = round_to_int(100 * speeds.low); hundredths <= 100 * speeds.high + 0.5;
         ++hundredths) {
      const WeldSetting core{asked.core_current_a.value_or(current_a),
                             asked.core_speed_m_min.value_or(hundredths / 100.0)};
      if (model.calibration.covers(core) &&
          model.shape(core).heat_input_kj_mm <= settings.max_heat_input_kj_mm.value_or(infinity))
        candidates.push_back(core);
    }
  }
  return candidates;
}

/// Takes the highest current that gives the wanted layer height, because that deposits metal fastest.
WeldSetting core_setting(const PlanSettings& settings, const BeadModel& model) {
  const double skin_layer = layer_height_of(settings.weld, model, settings.weave);
  const double wanted = settings.skin_core.layer_ratio * skin_layer;
  const BeadModel core_model = for_core(model);
  const auto miss = [&](WeldSetting core) {
    return std::abs(layer_height_of(core, core_model, settings.weave) / wanted - 1);
  };
  const std::vector<WeldSetting> candidates = core_candidates(settings, model);
  const auto best = std::ranges::min_element(candidates, {}, [&](WeldSetting core) {
    return std::pair(miss(core) <= layer_tolerance ? -core.current_a : 0, miss(core));
  });
  if (best != candidates.end() && miss(*best) <= layer_tolerance) return *best;
  const double nearest = best != candidates.end() ? layer_height_of(*best, core_model, settings.weave) : 0;
  throw InputError(ProblemCode::NoCoreSetting,
                   {1.0 * settings.skin_core.layer_ratio, rounded(skin_layer, 2), rounded(nearest, 2)});
}

}  // namespace

PlanSettings effective_settings(PlanSettings settings, const BeadModel& model) {
  SkinCoreSettings& skin_core = settings.skin_core;
  if (!skin_core.is_on) return settings;
  settings.weld = skin_setting(skin_core, model.calibration);
  const WeldSetting core = core_setting(settings, model);
  skin_core.core_current_a = core.current_a;
  skin_core.core_speed_m_min = core.speed_m_min;
  return settings;
}

PlanSettings for_core(PlanSettings settings) {
  settings.weld = {settings.skin_core.core_current_a.value_or(settings.weld.current_a),
                   settings.skin_core.core_speed_m_min.value_or(settings.weld.speed_m_min)};
  const std::optional<Range> range = settings.speed_range_m_min;
  if (range && range->low == range->high)
    settings.speed_range_m_min = {settings.weld.speed_m_min, settings.weld.speed_m_min};
  return settings;
}

BeadModel for_core(BeadModel model) {
  model.overlap = Overlap::FlatTop;
  return model;
}

}  // namespace arcmend
