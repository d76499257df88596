#pragma once

#include "robot/placement/part_placement.h"

namespace arcmend {

/// How the torch is held on one face.
struct TorchAttitude {
  Vec2 lean;
  double twist = 0;
};

/// How well a set-up suits the probes of one face.
struct Rating {
  std::size_t faults = 0;  ///< Probes that are out of reach, near a limit, or in or near a collision.
  double margin = infinity;
};

/// A sample of a face's weld points, including its extremes, on which a set-up can be tested quickly.
class Probes {
 public:
  enum class Until { End, FirstFault };

  /// Keeps a reference to `input`, which must stay valid while the probes are used.
  Probes(const PlacementInput& input, std::size_t face);

  /// Tests reach, joint margin and collisions at each probe. If the first is out of reach, all count as
  /// faults.
  Rating rate(const Setup& setup, std::span<const Encounter> encounters, TorchAttitude attitude,
              Until until) const;
  /// What could collide at these probes. It is slow to find, and the same for every attitude.
  std::vector<Encounter> encounters_in(const Setup& setup) const;

 private:
  struct Probe {
    WeldPoint point;
    double lift = 0;   // Up the torch, for the ends of beads.
    double stray = 0;  // Of a positioner that waits, and so leaves the point off the top.
  };

  ExternalAxes axes_at(const WeldPoint& point, const Setup& setup) const;

  const PlacementInput& input_;
  const Chart& chart_;
  std::vector<Probe> probes_;
};

}  // namespace arcmend
