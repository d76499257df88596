#include "report/findings.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

/// Less would be shown as nothing.
constexpr double least_erased_mm3 = 50;

double in_cm3(double volume_mm3) { return rounded(volume_mm3 / 1000, 2); }

}  // namespace

Phrase why_not_welded(const Damage& damage, const PlanSettings& settings) {
  if (settings.is_undecided(damage)) return phrase("in doubt");
  if (settings.leaves_out(damage)) return phrase("left out");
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
  return std::round(repair.heat.peak_c) > std::round(repair.heat.temperatures.greatest_interpass_c);
}

Phrase peak_heat(const Repair& repair) {
  const double peak_c = std::round(repair.heat.peak_c);
  const double limit_c = std::round(repair.heat.temperatures.greatest_interpass_c);
  return exceeds_interpass(repair)
             ? phrase("about {0} °C at the end of a bead, OVER the interpass limit of {1} °C", peak_c,
                      limit_c)
             : phrase("about {0} °C at most, within the interpass limit of {1} °C", peak_c, limit_c);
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
