#pragma once

#include "procedure/steel.h"

namespace arcmend {

// Estimates for carbon and low-alloy steels, after EN 1011-2. Only a test piece qualifies a procedure.

/// What decides how fast a bead cools.
struct WeldConditions {
  double thickness = 25;
  double heat_input_kj_mm = 1;
  double hydrogen_ml_100g = 5;
};

/// `NearestInRange` is method B at the nearest figures for which it holds.
enum class PreheatSource { Given, MethodB, NearestInRange, UsualPractice };
Names names(PreheatSource /*tag*/);
Phrase basis_of(PreheatSource source);

/// The least heat input for which method B holds.
inline constexpr double least_method_b_kj_mm = 0.5;
/// Metal beside a bead that is harder than this may crack. Usual practice.
inline constexpr double greatest_hardness_hv = 380;

/// Whether the steel has more carbon or alloy than method B allows.
bool is_too_rich_for_method_b(const Analysis& steel);

struct Preheat {
  double celsius = 0;  ///< 0: none.
  PreheatSource source{};
};

/// The preheat by method B for the steels that it covers, and by usual practice for the others.
Preheat preheat_for(const Steel& steel, WeldConditions weld);

/// The time in which a bead cools from 800 to 500 °C, on metal at `start_c`.
/// \pre `start_c` is under 500.
double cooling_time_s(WeldConditions weld, double start_c);

/// A figure is unset where its formula does not hold.
struct Weldability {
  std::optional<CarbonEquivalents> equivalents;
  std::optional<double> t85_s;
  std::optional<double> hardness_hv;  ///< Beside the bead.
};

/// The estimates for a bead that is laid on metal at `start_c`.
Weldability weldability_of(const Steel& steel, WeldConditions weld, double start_c);

}  // namespace arcmend
