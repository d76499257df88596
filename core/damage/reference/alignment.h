#pragma once

#include "damage/reference/surface_distance.h"

// Poses here move the scan on to the surface that the `SurfaceDistance` measures.
namespace arcmend {

/// Whether points are measured by `SurfaceDistance::rough` or `SurfaceDistance::fine`.
enum class Precision { Rough, Fine };

/// A pose, and its residuals.
struct Alignment {
  Frame pose;
  double noise = 0;  ///< Standard deviation of the inliers' residuals, estimated from their median size.
  double rms = 0;    ///< Root mean square of the same residuals.
};

/// Refines a pose by point-to-plane ICP. At first, points within about `reach` of the surface are inliers.
/// That distance then shrinks, so that damage is left out.
/// \pre `scan` has distinct points, and `reach` is positive.
Alignment aligned(Frame pose, const Surfels& scan, const SurfaceDistance& surface_distance, double reach,
                  Precision precision);

/// Refines a pose so that the scan's metal comes to lie inside the surface. Wide, shallow wear on one side
/// pulls `aligned` towards itself, which leaves the sound metal of the other side standing out.
/// \pre `scan` has distinct points.
Alignment seated(Frame pose, const Surfels& scan, const SurfaceDistance& surface_distance);

/// How well a scan agrees with a surface, as shares of its points.
struct Agreement {
  double on = 0;     ///< Within the tolerance.
  double below = 0;  ///< Inside the nominal model, where wear would leave them.
  double above = 0;  ///< Where the nominal model has no metal.

  /// From 0 (best) to 1. Wear only removes metal, so a point above the surface costs more than one below.
  double misfit = 0;
};

/// Classifies the scan's points, moved by `pose`, as on, below or above the surface.
/// \pre `scan` is not empty, and `tolerance` is positive.
Agreement agreement_of(const Frame& pose, const Surfels& scan, const SurfaceDistance& surface_distance,
                       double tolerance, Precision precision);

}  // namespace arcmend
