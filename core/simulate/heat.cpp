#include "simulate/heat.h"

#include <algorithm>
#include <array>

#include "base/problem.h"

namespace arcmend {
namespace {

/// The specific heat of steel in J/(kg·K), averaged from room temperature to 300 °C.
constexpr double specific_heat_j_kg_k = 520;

/// The part's convection coefficient in W/(m²·K), and its emissivity. Empirical.
constexpr double convection_w_m2_k = 10;
constexpr double emissivity = 0.7;

/// How far in °C the part may rise above the greatest interpass temperature during a bead. Empirical.
constexpr double mild_tolerable_rise_c = 350.0;
constexpr double other_tolerable_rise_c = 100.0;

/// The greatest interpass temperature must be more than this many °C above the shop's, because a cooling part
/// only approaches that.
constexpr double least_above_shop_c = 5;

constexpr double stefan_boltzmann = 5.670e-8;  // W/(m²·K⁴).

/// A calculated preheat raises the usual interpass limit to at least this many °C above it.
constexpr double least_window_c = 50;

double radiance(double celsius) { return square(square(celsius + 273.15)); }

}  // namespace

Temperatures temperatures_of(const HeatSettings& settings, WeldConditions coldest) {
  const Steel steel = settings.base_steel();
  const Preheat usual = preheat_for(steel, coldest);
  const double preheat = std::max(settings.shop_c, settings.preheat_c.value_or(usual.celsius));
  const Temperatures result{preheat, settings.least_interpass_c.value_or(preheat),
                            settings.greatest_interpass_c.value_or(
                                std::max(steel.greatest_interpass_c, usual.celsius + least_window_c)),
                            steel.is_assumed ? mild_tolerable_rise_c : other_tolerable_rise_c,
                            settings.preheat_c ? PreheatSource::Given : usual.source};
  const double floor = std::max({preheat, result.least_interpass_c, settings.shop_c + least_above_shop_c});
  if (result.greatest_interpass_c <= floor) {
    throw InputError(ProblemCode::InterpassUnreachable, {result.greatest_interpass_c, floor});
  }
  return result;
}

HeatBalance::HeatBalance(double mass_kg, double surface_m2, double start_c, double shop_c)
    : shop_c_(shop_c),
      capacity_j_k_(mass_kg * specific_heat_j_kg_k),
      surface_m2_(surface_m2),
      temperature_c_(start_c) {}

double HeatBalance::loss_w() const {
  return surface_m2_ * (convection_w_m2_k * (temperature_c_ - shop_c_) +
                        emissivity * stefan_boltzmann * (radiance(temperature_c_) - radiance(shop_c_)));
}

void HeatBalance::pass(double seconds, double heat_j) {
  const int steps = std::max(1, ceil_to_int(seconds));
  for (int step = 0; step < steps; ++step) {
    temperature_c_ =
        std::max(shop_c_, temperature_c_ + (heat_j - loss_w() * seconds) / steps / capacity_j_k_);
  }
}

}  // namespace arcmend
