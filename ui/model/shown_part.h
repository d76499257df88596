#pragma once

#include "job/part.h"

namespace arcmend {

/// A part made ready to draw, which is too slow for the main thread.
struct ShownPart {
  explicit ShownPart(const ScannedPart& part);

  Mesh mesh;  ///< Thinned, if the scan is large.
  Vec3 size;  ///< Along the part's own sides, however it lay under the scanner.
  /// For each face, the triangles that hold some of its damage; then all the others.
  std::vector<std::vector<Triangle>> groups;
};

}  // namespace arcmend
