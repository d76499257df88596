#pragma once

#include <optional>

#include "procedure/weldability.h"

namespace arcmend {

/// Each temperature that is unset takes the usual value for the base steel.
struct HeatSettings {
  BaseSteel steel = BaseSteel::Mild;
  std::optional<double> preheat_c;
  std::optional<double> least_interpass_c;
  std::optional<double> greatest_interpass_c;
  std::optional<double> part_mass_kg;  ///< Unset: from the scan.
  double shop_c = 20;
  std::optional<Analysis> analysis;  ///< It overrules `steel`.
  std::optional<double> thickness;   ///< Unset: from the scan.
  double hydrogen_ml_100g = WeldConditions{}.hydrogen_ml_100g;

  bool operator==(const HeatSettings&) const = default;
  Steel base_steel() const { return steel_of(steel, analysis); }
};

/// The temperature limits of a job, with the defaults filled in.
struct Temperatures {
  double preheat_c = 0;
  double least_interpass_c = 0;
  double greatest_interpass_c = 0;
  double tolerable_rise_c = 0;  ///< The rise allowed above the greatest interpass temperature during a bead.
  PreheatSource preheat_source{};
};

/// The limits for these settings and the coldest bead. Throws InputError unless the greatest interpass
/// temperature is above the preheat and the least interpass temperature, and far enough above the shop's for
/// the part to cool to it.
Temperatures temperatures_of(const HeatSettings& settings, WeldConditions coldest);

/// The part's mean temperature. It loses heat by convection and radiation; heat lost to a table or fixture is
/// not counted.
class HeatBalance {
 public:
  /// \pre `mass_kg > 0`.
  HeatBalance(double mass_kg, double surface_m2, double start_c, double shop_c);

  double capacity_j_k() const { return capacity_j_k_; }
  double temperature_c() const { return temperature_c_; }
  double shop_c() const { return shop_c_; }

  /// Advances the time by `seconds`, while `heat_j` enters at a constant rate.
  void pass(double seconds, double heat_j = 0);

 private:
  double loss_w() const;

  double shop_c_;
  double capacity_j_k_;
  double surface_m2_;
  double temperature_c_;
};

/// The density of steel.
inline constexpr double steel_kg_mm3 = 7.85e-6;

}  // namespace arcmend
