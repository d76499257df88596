#pragma once

#include "job/part.h"

namespace arcmend {

/// A part prepared for drawing. Preparing it is too slow for the main thread.
struct ShownPart {
  explicit ShownPart(const ScannedPart& part);

  Mesh mesh;  ///< Thinned, if the scan is large.
  Vec3 size;  ///< Along the part's own axes, whatever its pose in the scan.
  /// For each face, the triangles that overlap its damage. One last group holds all the others.
  std::vector<std::vector<Triangle>> groups;
};

}  // namespace arcmend
