#pragma once

#include <optional>

#include "base/problem.h"
#include "procedure/analysis.h"

namespace arcmend {

/// The first five are kinds of steel, and the rest are grades.
enum class BaseSteel {
  Mild,
  MediumCarbon,
  LowAlloy,
  Stainless,
  Manganese,
  A36,
  S355,
  C45,
  Aisi4140,
  Hadfield,
  Ca6nm,
  Aisi304l,
  Aisi316l
};
Names names(BaseSteel /*tag*/);

/// What is usually done after the weld.
enum class HeatTreatment { None, SlowCooling, StressRelief, Tempering };
Phrase advice_for(HeatTreatment treatment);

/// A steel, and the usual practice for welding it. None of it is a qualified procedure.
struct Steel {
  Analysis analysis;                ///< Typical of the grade, unless the engineer gave it.
  std::optional<double> preheat_c;  ///< 0: none. Unset: it is calculated.
  double greatest_interpass_c = 0;
  HeatTreatment treatment{};
  bool is_assumed = false;  ///< The engineer has not said what the steel is.

  SteelFamily family() const { return family_of(analysis); }
  /// In W/(mm·K).
  double conductivity() const;
};

/// The steel of that analysis if there is one, or else the named one.
Steel steel_of(BaseSteel name, const std::optional<Analysis>& analysis = {});

}  // namespace arcmend
