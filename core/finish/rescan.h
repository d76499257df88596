#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// A scanner's noise is averaged over about this much.
inline constexpr double noise_reach = 0.4;

/// A later scan of the part, laid on the first.
struct Rescan {
  Frame pose;                         ///< From its own frame to the first scan's.
  double residual = 0;                ///< On the parent metal.
  double misfit = 0;                  ///< From 0 to 1, over all of it.
  bool is_ambiguous = false;          ///< It fits about as well when turned another way.
  std::vector<HeightField> surfaces;  ///< Of each face, on the face's grid.
};

/// `expected` is what each face should now look like, on a window of its grid. The weld tells which way round
/// the part lies, and the parent metal alone how high. Throws InputError if it is not the same part.
Rescan register_rescan(const Mesh& later, const Mesh& first, const Survey& survey,
                       const std::vector<HeightField>& expected, const Progress& progress);

/// With its triangles facing out of the metal. It must be in the survey's frame.
Mesh facing_out(Mesh mesh, const Survey& survey);

/// A pose as a job keeps it: its origin, and points far along its X and its Y.
std::vector<Vec3> points_for(const Frame& pose);
Frame pose_from(const std::vector<Vec3>& points);

/// Of each face, with no metal where the later scan does not show it.
std::vector<HeightField> surfaces_in(const Mesh& later, const Survey& survey);

}  // namespace arcmend
