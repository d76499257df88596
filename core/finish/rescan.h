#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// mm. The sigma of the blur that averages out a scanner's noise.
inline constexpr double noise_reach = 0.4;

/// A later scan of the part, registered to the first.
struct Rescan {
  Frame pose;                         ///< From its own frame to the first scan's.
  double residual = 0;                ///< On the parent metal.
  double misfit = 0;                  ///< From 0 to 1, over the whole scan.
  bool is_ambiguous = false;          ///< Another orientation fits about as well.
  std::vector<HeightField> surfaces;  ///< Of each face, on the face's grid.
};

/// Registers the `later` scan to the `first`. `expected` holds the predicted surface of each face, on a
/// window of its grid. The weld decides the part's orientation, but the final fit uses only the parent metal,
/// so that the weld's height does not bias it. Throws InputError if it is not the same part, and Cancelled if
/// asked to stop.
Rescan register_rescan(const Mesh& later, const Mesh& first, const Survey& survey,
                       const std::vector<HeightField>& expected, const Progress& progress);

/// The mesh, reversed if necessary so that its triangles face out of the metal.
/// \pre The mesh is in the survey's frame.
Mesh facing_out(Mesh mesh, const Survey& survey);

/// Encodes a pose for the job file as three points: its origin, and points far along its X and its Y.
std::vector<Vec3> points_for(const Frame& pose);

/// The inverse of `points_for`.
/// \pre There are three points.
Frame pose_from(const std::vector<Vec3>& points);

/// The surface of each face in the later scan, with `no_metal` where that does not show it.
/// \pre `later` is in the survey's frame.
std::vector<HeightField> surfaces_in(const Mesh& later, const Survey& survey);

}  // namespace arcmend
