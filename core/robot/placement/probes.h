#pragma once

#include "robot/placement/part_placement.h"

namespace arcmend {

/// How the torch is held on one face.
struct TorchAttitude {
  Vec2 lean;
  double twist = 0;
};

struct Rating {
  std::size_t faults = 0;  ///< Probes that are out of reach, near a limit, or in or near a collision.
  double margin = infinity;
};

/// Some of a face's weld points, its extremes among them, on which a set-up is tried quickly.
class Probes {
 public:
  enum class Until { End, FirstFault };

  Probes(const PlacementInput& input, std::size_t face);

  Rating rate(const Setup& setup, TorchAttitude attitude, Until until) const;

 private:
  struct Probe {
    WeldPoint point;
    double lift = 0;  // Up the torch, for the ends of beads.
  };

  const PlacementInput& input_;
  const Chart& chart_;
  std::vector<Probe> probes_;
};

}  // namespace arcmend
