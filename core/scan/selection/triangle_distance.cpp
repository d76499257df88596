#include "scan/selection/triangle_distance.h"

#include <algorithm>

namespace arcmend {

double distance_to_triangle(Vec3 point, const Corners& corners) {
  const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  bool is_over = norm(normal) > 0;
  double to_side = distance(point, corners[0]);
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Vec3 side = corners[(k + 1) % corners.size()] - corners[k];
    const Vec3 offset = point - corners[k];
    is_over = is_over && dot(cross(side, offset), normal) >= 0;
    if (dot(side, side) > 0)
      to_side = std::min(to_side,
                         distance(offset, std::clamp(dot(offset, side) / dot(side, side), 0.0, 1.0) * side));
  }
  return is_over ? std::abs(dot(point - corners[0], unit(normal))) : to_side;
}

}  // namespace arcmend
