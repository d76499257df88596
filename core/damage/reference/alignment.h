#pragma once

#include "damage/reference/surface_distance.h"

// Poses here move the scan on to the gauge's surface.
namespace arcmend {

enum class Precision { Rough, Fine };

struct Alignment {
  Frame pose;
  double noise = 0;  ///< Standard deviation of the points that took part, from their median.
  double rms = 0;    ///< Of the same points.
};

/// Point-to-plane ICP. It heeds points up to `reach` off the surface at first, and ever nearer ones after, so
/// that damage drops out.
Alignment aligned(Frame pose, const Surfels& scan, const SurfaceDistance& surface_distance, double reach,
                  Precision precision);

/// Shares of a scan's points.
struct Agreement {
  double on = 0;     ///< Within the tolerance.
  double below = 0;  ///< As wear would leave them.
  double above = 0;  ///< Where the nominal shape has no metal.

  /// From 0 to 1. Wear takes metal away, so a point above the surface speaks more against a pose.
  double misfit = 0;
};

Agreement agreement_of(const Frame& pose, const Surfels& scan, const SurfaceDistance& surface_distance,
                       double tolerance, Precision precision);

}  // namespace arcmend
