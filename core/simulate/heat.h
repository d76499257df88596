#pragma once

#include <optional>
#include <vector>

#include "base/names.h"

namespace arcmend {

enum class BaseSteel { Mild, MediumCarbon, LowAlloy, Stainless, Manganese };

Names names(BaseSteel /*tag*/);

/// Each temperature that is unset takes a usual figure for the base steel.
struct HeatSettings {
  BaseSteel steel = BaseSteel::Mild;
  std::optional<double> preheat_c;
  std::optional<double> least_interpass_c;
  std::optional<double> greatest_interpass_c;
  std::optional<double> part_mass_kg;  ///< Unset: from the scan.
  double shop_c = 20;
  bool operator==(const HeatSettings&) const = default;
};

struct Temperatures {
  double preheat_c = 0;
  double least_interpass_c = 0;
  double greatest_interpass_c = 0;
  double tolerable_rise_c = 0;  ///< Above the greatest interpass, during a bead.
};

/// Throws InputError if the part could never cool to the greatest interpass temperature.
Temperatures temperatures_of(const HeatSettings& settings);

/// The part as one lump at one temperature, losing heat by convection and radiation. An estimate: the metal
/// beside a bead is much hotter than this mean, and a table or fixture draws heat that is not counted.
class HeatBalance {
 public:
  HeatBalance(const HeatSettings& settings, double mass_kg, double surface_m2);

  double capacity_j_k() const { return capacity_j_k_; }
  double temperature_c() const { return temperature_c_; }

  /// Lets `seconds` pass while `heat_j` comes in evenly.
  void pass(double seconds, double heat_j = 0);

  /// Cools to the greatest interpass temperature, and returns the whole seconds that this took.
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
