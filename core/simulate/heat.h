#pragma once

#include <optional>
#include <vector>

#include "base/names.h"

namespace arcmend {

enum class BaseSteel { Mild, MediumCarbon, LowAlloy, Stainless, Manganese };

Names names(BaseSteel /*tag*/);

/// Each temperature that is unset takes the usual value for the base steel.
struct HeatSettings {
  BaseSteel steel = BaseSteel::Mild;
  std::optional<double> preheat_c;
  std::optional<double> least_interpass_c;
  std::optional<double> greatest_interpass_c;
  std::optional<double> part_mass_kg;  ///< Unset: from the scan.
  double shop_c = 20;
  bool operator==(const HeatSettings&) const = default;
};

/// The temperature limits of a job, with the defaults filled in.
struct Temperatures {
  double preheat_c = 0;
  double least_interpass_c = 0;
  double greatest_interpass_c = 0;
  double tolerable_rise_c = 0;  ///< The rise allowed above the greatest interpass temperature during a bead.
};

/// The limits for these settings. Throws InputError unless the greatest interpass temperature is above the
/// preheat and the least interpass temperature, and far enough above the shop's for the part to cool to it.
Temperatures temperatures_of(const HeatSettings& settings);

/// Models the part as one mass at one temperature, which loses heat by convection and radiation. This is an
/// estimate: the metal beside a bead is much hotter than this mean, and heat lost to a table or fixture is
/// not counted.
class HeatBalance {
 public:
  /// Starts at the preheat temperature. Throws InputError as `temperatures_of` does.
  /// \pre `mass_kg > 0`.
  HeatBalance(const HeatSettings& settings, double mass_kg, double surface_m2);

  double capacity_j_k() const { return capacity_j_k_; }
  double temperature_c() const { return temperature_c_; }

  /// Advances the time by `seconds`, while `heat_j` enters at a constant rate.
  void pass(double seconds, double heat_j = 0);

  /// Cools to the greatest interpass temperature, and returns the whole seconds that this took.
  /// \pre The part can lose heat: its surface is not zero.
  double cool_for_next_bead();

 private:
  double loss_w() const;

  double shop_c_;
  double greatest_interpass_c_;
  double capacity_j_k_;
  double surface_m2_;
  double temperature_c_;
};

}  // namespace arcmend
