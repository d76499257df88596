#pragma once

#include <string>

#include "base/random.h"
#include "geometry/mesh/surfels.h"
#include "sweep/solid.h"

namespace arcmend {

/// A part as it was made. It stands on z = 0, with its middle over the origin.
struct Design {
  std::string name;
  Solid solid;
  Vec3 size;
  std::vector<Surfel> corners;  ///< Places on its edges and inside corners that may wear.
};

/// A plate, block, disc, shaft or bar, with chamfers, steps, pads, holes and the like.
Design random_design(Random& random);

/// One of `count` choices, counted from 0.
inline int choice(Random& random, int count) { return static_cast<int>(random.next() % count); }

inline bool chance(Random& random, double share) { return random.uniform(0, 1) < share; }

}  // namespace arcmend
