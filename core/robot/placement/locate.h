#pragma once

#include <optional>
#include <span>

#include "geometry/axis.h"

namespace arcmend {

/// The rigid motion that best takes three or more points of the part to where the robot touched them. On a
/// round part with four or more, a touch is trusted far more across the surface than along it, where nothing
/// marks the spot. Throws InputError if the points lie on a line.
Frame located(std::span<const Vec3> part_points, std::span<const Vec3> touches,
              const std::optional<Axis>& axis);

/// The farthest that a touch lies from its point.
double residual_of(const Frame& part_to_robot, std::span<const Vec3> part_points,
                   std::span<const Vec3> touches);

}  // namespace arcmend
