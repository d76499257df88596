#pragma once

namespace arcmend {

enum class Showing { Paths, Beads, Damage, Weld, WorstCase, Temperature };

/// `Plain` only distinguishes the current layer from the earlier ones.
enum class Colouring { Plain, Layer, Speed, Pattern, HeatInput };

/// What the view shows of a plan.
struct PlanLook {
  Showing showing = Showing::Damage;
  int layer = 0;
  double share = 1;  ///< The share of the layer's path that is drawn.
  Colouring colouring = Colouring::Plain;
  bool with_travel = false;

  bool operator==(const PlanLook&) const = default;
  bool shows_beads() const { return showing == Showing::Paths || showing == Showing::Beads; }
  bool follows_layer() const { return shows_beads() || showing == Showing::Temperature; }
};

}  // namespace arcmend
