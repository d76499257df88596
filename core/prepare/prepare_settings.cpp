#include "prepare/prepare_settings.h"

namespace arcmend {
namespace {

/// The end of a crack is less certain than its depth, by this factor. Empirical.
constexpr double run_out_clean_ups = 5;

}  // namespace

Names names(PrepareMode /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"off", "needed", "all"};
  return words;
}

double CutFigures::run_out_length() const { return run_out.value_or(run_out_clean_ups * clean_up); }

bool PrepareSettings::is_on() const {
  return usual.mode != PrepareMode::Off ||
         std::ranges::any_of(damages, [](const DamageCut& own) { return own.mode != PrepareMode::Off; });
}

CutFigures PrepareSettings::figures_for(DamageId damage) const {
  CutFigures figures = usual;
  for (const DamageCut& own : damages) {
    if (own.damage != damage) continue;
    figures.mode = own.mode;
    figures.clean_up = own.clean_up.value_or(figures.clean_up);
    figures.root_radius = own.root_radius.value_or(figures.root_radius);
    if (own.wall_deg) figures.wall_deg = own.wall_deg;
  }
  return figures;
}

}  // namespace arcmend
