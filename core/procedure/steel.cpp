#include "procedure/steel.h"

#include "procedure/weldability.h"

namespace arcmend {
namespace {

using enum HeatTreatment;

// The analyses are in the order of `Element`: C, Si, Mn, Cr, Ni, Mo.
constexpr Steel a36{{{0.17, 0.2, 0.8}}, std::nullopt, 250};
constexpr Steel s355{{{0.18, 0.3, 1.4}}, std::nullopt, 250};
constexpr Steel c45{{{0.45, 0.25, 0.65}}, 200, 300, SlowCooling};
constexpr Steel aisi_4140{{{0.42, 0.25, 0.75, 1.05, 0, 0.22}}, 250, 350, StressRelief};
constexpr Steel hadfield{{{1.2, 0.5, 12.5}}, 0, 250};
constexpr Steel ca6nm{{{0.04, 0.5, 0.7, 12.7, 4, 0.7}}, 100, 150, Tempering};
constexpr Steel aisi_304l{{{0.03, 0.5, 1.5, 18.5, 9}}, 0, 150};
constexpr Steel aisi_316l{{{0.03, 0.5, 1.5, 17, 11, 2.2}}, 0, 150};
constexpr Steel mild{a36.analysis, 0, 250, None, true};

/// In the order of `BaseSteel`.
constexpr std::array named_steels{mild, c45,       aisi_4140, aisi_304l, hadfield,  a36,      s355,
                                  c45,  aisi_4140, hadfield,  ca6nm,     aisi_304l, aisi_316l};

/// Outside method B, a steel is treated as 4140 above this CET, and as C45 below it.
constexpr double hardenable_cet = 0.54;
/// A chromium steel with more carbon than this, in percent, hardens like 4140 and not like CA6NM.
constexpr double soft_martensite_carbon = 0.08;

/// The grade whose practice suits this analysis.
Steel nearest_grade(const Analysis& analysis) {
  switch (family_of(analysis)) {
    case SteelFamily::Manganese:
      return hadfield;
    case SteelFamily::Austenitic:
      return aisi_304l;
    case SteelFamily::Martensitic:
      return analysis[Element::C] > soft_martensite_carbon ? aisi_4140 : ca6nm;
    case SteelFamily::Carbon:
      break;
  }
  if (!is_too_rich_for_method_b(analysis)) return s355;
  return carbon_equivalents_of(analysis).cet > hardenable_cet ? aisi_4140 : c45;
}

}  // namespace

Names names(BaseSteel /*tag*/) {
  static constexpr std::array<std::string_view, named_steels.size()> words{
      "mild", "medium-carbon", "low-alloy", "stainless", "manganese", "a36", "s355",
      "c45",  "4140",          "hadfield",  "ca6nm",     "304l",      "316l"};
  return words;
}

Phrase advice_for(HeatTreatment treatment) {
  switch (treatment) {
    case SlowCooling:
      return phrase("Cool slowly, under a blanket");
    case StressRelief:
      return phrase(
          "Hold at the preheat for 30 to 60 min for each 25 mm, cool slowly, and relieve the stress");
    case Tempering:
      return phrase("Temper at 565 to 620 °C, unless the filler is austenitic");
    case None:
      break;
  }
  return phrase("None");
}

double Steel::conductivity() const {
  return family() == SteelFamily::Austenitic || family() == SteelFamily::Manganese ? 0.016 : 0.040;
}

Steel steel_of(BaseSteel name, const std::optional<Analysis>& analysis) {
  if (!analysis) return named_steels[static_cast<std::size_t>(name)];
  Steel steel = nearest_grade(*analysis);
  steel.analysis = *analysis;
  return steel;
}

}  // namespace arcmend
