#pragma once

#include "job/part.h"

namespace arcmend {

/// A part prepared for drawing. Preparing it is too slow for the main thread.
struct ShownPart {
  ShownPart(const ScannedPart& part, const SurveySettings& settings);

  Mesh mesh;  ///< Thinned, if the scan is large.
  Vec3 size;  ///< Along the part's own axes, whatever its pose in the scan.
  /// For each face, the triangles that overlap its damage. One last group holds all the others.
  std::vector<std::vector<Triangle>> groups;
  Mesh set_aside;                          ///< Thinned in the same way.
  Mesh whole;                              ///< Both, as they stand in the cell.
  Mesh marked_sound;                       ///< A skin on both sides of the metal that is marked as sound.
  std::shared_ptr<const ShownPart> uncut;  ///< Null unless the part is cut before the weld.
};

}  // namespace arcmend
