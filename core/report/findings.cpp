#include "report/findings.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

/// Less would be shown as nothing.
constexpr double least_erased_mm3 = 50;
/// A bead that starts at the interpass limit heats its own way by up to about this many °C.
constexpr double tolerable_excess_c = 100;

double in_cm3(double volume_mm3) { return rounded(volume_mm3 / 1000, 2); }

}  // namespace

Phrase why_not_welded(const Damage& damage, const PlanSettings& settings) {
  if (settings.is_undecided(damage)) return phrase("in doubt");
  if (settings.leaves_out(damage)) return phrase("left out");
  if (damage.crack && !damage.hole) return phrase("has a crack");
  return damage.hole ? phrase("has a hole") : phrase("is undercut");
}

int examined_percent(const Survey& survey) { return floor_to_int(100 * survey.examined_share); }

std::optional<Phrase> rejected_hollows(const Survey& survey) {
  if (survey.rejected.empty()) return std::nullopt;
  double volume_mm3 = 0;
  for (const RejectedHollow& hollow : survey.rejected) volume_mm3 += hollow.volume_mm3;
  return phrase("{0} cm³; hollows: {1}", in_cm3(volume_mm3), survey.rejected.size());
}

std::optional<Figure> not_welded(const Survey& survey, const Repair& repair) {
  std::vector<Figure> items;
  for (const Damage& damage : survey.damages) {
    if (!repair.settings.welds(damage))
      items.emplace_back(phrase("damage {0}, {1} cm³, {2}", number_of(damage.id), in_cm3(damage.volume_mm3),
                                why_not_welded(damage, repair.settings)));
  }
  if (repair.proof.erased_mm3 >= least_erased_mm3)
    items.emplace_back(phrase("about {0} cm³ that was erased", rounded(repair.proof.erased_mm3 / 1000, 1)));
  if (items.empty()) return std::nullopt;
  return semicolon_list(items);
}

bool exceeds_interpass(const Repair& repair) {
  return repair.heat.peak_ahead_c > repair.heat.temperatures.greatest_interpass_c + tolerable_excess_c;
}

Phrase worst_case_of(const Repair& repair) {
  const ShopTolerances tolerances = repair.settings.tolerances;
  if (!repair.validation.worst) return phrase("not tested, since there are no tolerances");
  return phrase("least stock {0} mm with {1}% less metal and the part {2} mm out of place",
                std::floor(100 * repair.validation.worst->stock) / 100, tolerances.metal_pct,
                tolerances.position);
}

Phrase peak_heat(const Repair& repair) {
  const HeatEstimate& heat = repair.heat;
  const double start_c = std::round(heat.peak_interpass_c);
  const double ahead_c = std::round(std::max(heat.peak_ahead_c, start_c));
  const double limit_c = std::round(heat.temperatures.greatest_interpass_c);
  return exceeds_interpass(repair)
             ? phrase(
                   "beads start at about {0} °C at most, but run into {1} °C, far OVER the interpass limit "
                   "of {2} °C",
                   start_c, ahead_c, limit_c)
             : phrase(
                   "beads start at about {0} °C at most, and run into {1} °C; the interpass limit is {2} °C",
                   start_c, ahead_c, limit_c);
}

Phrase demand_of(ProofRule rule) {
  switch (rule) {
    case ProofRule::TorchClear:
      return phrase("The torch clears the scanned metal");
    case ProofRule::TipOnMetal:
      return phrase("The wire tip is on the part or on earlier weld");
    case ProofRule::Filled:
      return phrase("Beads fill the damages that are welded");
    case ProofRule::NoExcess:
      return phrase("Not far more metal is laid than is missing");
    case ProofRule::NothingOverlooked:
      break;
  }
  return phrase("No other deep hollow lies in the examined area");
}

}  // namespace arcmend
