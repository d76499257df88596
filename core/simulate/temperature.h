#pragma once

#include <span>

#include "geometry/planar/field.h"
#include "simulate/heat.h"

namespace arcmend {

/// The part as a box under one face, in that face's chart. No heat leaves through its sides.
struct HeatBox {
  Box face;
  double thickness = 0;
  bool wraps = false;  ///< Its two ends in v are joined, as round a shaft.
};

/// A coordinate along one side of a box, with the cosine and sine of its first Fourier term.
struct BoxCoordinate {
  double x = 0;
  Vec2 phase;
};

/// Estimates the temperature on the part's faces. Each short piece of a bead is a Gaussian puff of heat that
/// spreads in its face's box, by the method of images. The other faces feel it only through the part's mean
/// temperature.
class TemperatureModel {
 public:
  /// There is one box for each face, and each has the volume of the part. `conductivity` is in W/(mm·K).
  TemperatureModel(std::vector<HeatBox> boxes, HeatBalance mean, double conductivity);

  const HeatBalance& mean() const { return mean_; }

  /// Advances the time while the arc puts `heat_j` into this place.
  void burn(std::size_t face, Vec2 place, double heat_j, double seconds);
  /// Advances the time with the arc off.
  void pass(double seconds);

  /// The temperature of the surface. The heat of the last `ignored_s` is left out.
  double celsius_at(std::size_t face, Vec2 place, double ignored_s = 0) const;
  /// `celsius_at` for each cell of a grid.
  Field<float> map_of(std::size_t face, const Grid& grid) const;

  /// Waits until none of the places is above `limit_c`, and returns the whole seconds that this took.
  /// \pre The limit is above the shop's temperature, the part can lose heat, and there is a place.
  double cool(std::size_t face, std::span<const Vec2> places, double limit_c);

 private:
  struct Puff {
    std::size_t face = 0;
    Vec2 at;
    Vec2 variance;  ///< When it was made, in mm².
    double made_s = 0;
    double span_s = 0;  ///< Of the arc that it stands for.
    double heat_j = 0;
    std::array<BoxCoordinate, 2> in_box;
  };

  std::array<BoxCoordinate, 2> in_box(std::size_t face, Vec2 place) const;
  std::vector<double> celsius_at(std::size_t face, std::span<const Vec2> places, double ignored_s) const;

  /// The variance in mm² that a puff has gained by now.
  double spread_of(const Puff& puff) const;
  /// What a puff adds to the part's mean temperature.
  double mean_rise_of(const Puff& puff) const { return puff.heat_j / mean_.capacity_j_k(); }
  void merge_old_puffs();

  std::vector<HeatBox> boxes_;
  HeatBalance mean_;
  double diffusivity_;  // mm²/s.
  double now_s_ = 0;
  std::vector<Puff> puffs_;  // The oldest first.
  std::size_t merged_count_ = 0;
};

/// The arc's heat of this many seconds belongs to the pass itself, and is no interpass heat. Usual practice.
inline constexpr double own_heat_s = 20;

}  // namespace arcmend
