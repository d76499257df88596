#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// A welded part as the mill sees it, in the work frame. The fields share a grid round the weld.
struct Workpiece {
  Mesh to_keep;  ///< The nominal shape under the weld, and the parent metal round it.
  HeightField kept;
  HeightField stock;
  Mask is_rebuilt;              ///< Where the nominal shape is above the scan by more than noise.
  double highest = 0;           ///< Of the whole part.
  double out_of_sight_mm2 = 0;  ///< Weld that faces away from the spindle, or is hidden from it.
  std::optional<Vec3> out_of_sight_at;
};

/// Builds the workpiece from the scan and the weld. `welded` has each face's surface, on a window of its
/// grid. `reach` is how far from the weld the tool can touch. The fields are empty if there is no weld.
Workpiece workpiece_of(const Mesh& scan, const Survey& survey, const std::vector<HeightField>& welded,
                       const Frame& work_frame, double reach);

/// Triangulates a face's surface round the cells of `is_wanted`, and adds it to the mesh in the scan's frame.
/// \pre `heights` and `is_wanted` share a grid.
void add_surface(Mesh& mesh, const HeightField& heights, const Chart& chart, const Mask& is_wanted);

}  // namespace arcmend
