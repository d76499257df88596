#pragma once

#include <optional>
#include <span>

#include "geometry/axis.h"

namespace arcmend {

/// The rigid motion that best maps points of the part to the positions where the robot touched them. On a
/// round part with four or more points, radial errors weigh far more than those along the surface, where no
/// feature marks the exact spot. Throws InputError if the points lie nearly on a line.
/// \pre The two lists have the same size, which is at least three.
Frame located(std::span<const Vec3> part_points, std::span<const Vec3> touches,
              const std::optional<Axis>& axis);

/// The greatest distance between a touch and its point on the placed part.
double residual_of(const Frame& part_to_robot, std::span<const Vec3> part_points,
                   std::span<const Vec3> touches);

}  // namespace arcmend
