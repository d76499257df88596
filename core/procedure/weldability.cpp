#include "procedure/weldability.h"

#include "base/range.h"

namespace arcmend {
namespace {

using enum Element;

/// The ranges in which method B holds.
constexpr Range method_b_cets{0.2, 0.5};
constexpr Range method_b_thicknesses{10, 90};
constexpr Range method_b_hydrogens{1, 20};
constexpr Range method_b_heat_inputs{least_method_b_kj_mm, 4};
/// The hardness formula falls without limit as the cooling time grows, so it is not used beyond this.
constexpr double longest_hardness_t85_s = 40;
/// The cooling time has no meaning for metal that starts near 500 °C.
constexpr double hottest_start_c = 400;
/// The formulas are for low-alloy steels. These are their greatest chromium, nickel, manganese and carbon.
constexpr double most_alloy_pct = 5;
constexpr double most_carbon_pct = 0.8;

Preheat method_b(const Analysis& steel, WeldConditions weld) {
  PreheatSource source =
      steel[C] >= 0.05 && steel[Mn] >= 0.5 ? PreheatSource::MethodB : PreheatSource::NearestInRange;
  const auto within = [&](Range range, double value) {
    if (!range.holds(value)) source = PreheatSource::NearestInRange;
    return std::clamp(value, range.low, range.high);
  };
  const double cet = within(method_b_cets, carbon_equivalents_of(steel).cet);
  const double thickness = within(method_b_thicknesses, weld.thickness);
  const double hydrogen = within(method_b_hydrogens, weld.hydrogen_ml_100g);
  const double heat_input = within(method_b_heat_inputs, weld.heat_input_kj_mm);
  const double celsius = 697 * cet + 160 * std::tanh(thickness / 35) + 62 * std::pow(hydrogen, 0.35) +
                         (53 * cet - 32) * heat_input - 328;
  return {std::max(0.0, std::round(celsius)), source};
}

double hardness_hv(const Analysis& a, double t85_s) {
  const double log_time = std::log10(t85_s);
  const double alloy = a[Si] / 11 + a[Mn] / 8 + a[Cu] / 9 + a[Cr] / 5 + a[Ni] / 17 + a[Mo] / 6 + a[V] / 3;
  const double martensite_hv = 802 * a[C] + 305;
  return std::min(martensite_hv,
                  2019 * (a[C] * (1 - 0.5 * log_time) + 0.3 * alloy) + 66 * (1 - 0.8 * log_time));
}

bool is_low_alloy(const Analysis& a) {
  return a[C] <= most_carbon_pct && std::max({a[Cr], a[Ni], a[Mn], a[Mo], a[W]}) <= most_alloy_pct;
}

}  // namespace

Names names(PreheatSource /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"given", "method-b", "nearest-in-range",
                                                         "usual-practice"};
  return words;
}

Phrase basis_of(PreheatSource source) {
  switch (source) {
    case PreheatSource::Given:
      return phrase("as given");
    case PreheatSource::MethodB:
      return phrase("estimate by EN 1011-2, method B");
    case PreheatSource::NearestInRange:
      return phrase("outside the range of EN 1011-2, method B; estimate for the nearest figures within it");
    case PreheatSource::UsualPractice:
      break;
  }
  return phrase("usual practice");
}

bool is_too_rich_for_method_b(const Analysis& steel) {
  return carbon_equivalents_of(steel).cet > method_b_cets.high || steel[C] > 0.32 || steel[Mn] > 1.9 ||
         steel[Cr] > 1.5 || steel[Ni] > 2.5 || steel[Mo] > 0.75;
}

Preheat preheat_for(const Steel& steel, WeldConditions weld) {
  return steel.preheat_c ? Preheat{*steel.preheat_c, PreheatSource::UsualPractice}
                         : method_b(steel.analysis, weld);
}

double cooling_time_s(WeldConditions weld, double start_c) {
  const double low = 1 / (500 - start_c);
  const double high = 1 / (800 - start_c);
  const double thick_s = (6700 - 5 * start_c) * weld.heat_input_kj_mm * (low - high);
  const double thin_s = (4300 - 4.3 * start_c) * 1e5 * square(weld.heat_input_kj_mm / weld.thickness) *
                        (square(low) - square(high));
  return std::max(thick_s, thin_s);
}

Weldability weldability_of(const Steel& steel, WeldConditions weld, double start_c) {
  if (!is_low_alloy(steel.analysis)) return {};
  Weldability result{carbon_equivalents_of(steel.analysis)};
  if (start_c > hottest_start_c) return result;
  const double t85_s = cooling_time_s(weld, start_c);
  result.t85_s = t85_s;
  if (t85_s <= longest_hardness_t85_s) result.hardness_hv = hardness_hv(steel.analysis, t85_s);
  return result;
}

}  // namespace arcmend
