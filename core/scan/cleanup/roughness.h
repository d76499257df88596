#pragma once

#include "base/problem.h"
#include "base/progress.h"
#include "scan/cleanup/topology.h"

namespace arcmend {

/// The standard deviation of the noise, in mm, measured between neighbouring vertices so that the part's
/// shape does not count. It is zero for a mesh that is too coarse or uneven to be a scan.
/// \pre The triangles are wound consistently, and `stars` is the mesh's.
double roughness_of(const Mesh& mesh, const Stars& stars);

/// Smooths a rough scan without shrinking it (Taubin, 1995), and returns a warning. No vertex moves farther
/// than the noise can explain, so edges and walls stay. Throws Cancelled if a stop is requested.
/// \pre `noise` is from `roughness_of`, with the same mesh and stars.
std::optional<Problem> smooth_if_rough(Mesh& mesh, const Stars& stars, double noise,
                                       const Progress& progress);

}  // namespace arcmend
