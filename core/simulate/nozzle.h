#pragma once

namespace arcmend {

/// The gas nozzle at the end of the torch, as a cylinder.
struct Nozzle {
  double stick_out = 15;  ///< From the wire's tip to the nozzle's face.
  double diameter = 16;
  bool operator==(const Nozzle&) const = default;

  double radius() const { return diameter / 2; }
};

}  // namespace arcmend
