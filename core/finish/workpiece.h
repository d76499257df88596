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
  Mesh obstacles;  ///< Everything that the holder could meet.
};

/// The weld's surfaces, in the scan's frame.
struct Weld {
  Mesh top;
  Mesh nominal;  ///< The nominal surface under the weld.
};

/// `welded` has each face's surface, on a window of its grid.
Weld weld_of(const Survey& survey, const std::vector<HeightField>& welded);

/// How far from the weld the tool and its holder can touch.
struct ToolReach {
  double tool = 0;
  double holder = 0;
};

/// The greatest z of the mesh in a frame.
double highest_of(const Mesh& mesh, const Frame& frame);

/// Adds the triangles of `more` whose bounds overlap the box, in the coordinates of `frame`.
void add_near(Mesh& mesh, const Mesh& more, const Frame& frame, const Box& box);

/// Builds the workpiece from the weld, and from the scan with its clamps. `threshold` is the survey's. The
/// fields are empty if there is no weld.
Workpiece workpiece_of(const Mesh& scan, const Weld& weld, double threshold, const Frame& work_frame,
                       ToolReach reach);

/// Triangulates a face's surface round the cells of `is_wanted`, and adds it to the mesh in the scan's frame.
/// \pre `heights` and `is_wanted` share a grid.
void add_surface(Mesh& mesh, const HeightField& heights, const Chart& chart, const Mask& is_wanted);

}  // namespace arcmend
