#include "finish/lathe_profile.h"

#include "geometry/planar/polyline.h"

namespace arcmend {
namespace {

/// The greatest height along a line that is square to the axis.
double height_along(Vec2 from, Vec2 to, TurnedSide side) {
  if (side == TurnedSide::Outside) return std::max(norm(from), norm(to));
  return -norm(mix(from, to, nearest_fraction({}, from, to)));
}

/// \pre The corners are in order of z.
double height_of_slice(const std::array<Vec3, 3>& corners, double z, TurnedSide side) {
  const auto at = [z](Vec3 a, Vec3 b) {
    return mix(a, b, b.z > a.z ? std::clamp((z - a.z) / (b.z - a.z), 0.0, 1.0) : 0).xy();
  };
  const auto& [low, middle, high] = corners;
  return height_along(at(low, high), z < middle.z ? at(low, middle) : at(middle, high), side);
}

void add_triangle(LatheProfile& profile, std::array<Vec3, 3> corners, TurnedSide side) {
  std::ranges::sort(corners, {}, &Vec3::z);
  const auto raise = [&](int k, double height) {
    if (k >= 0 && k < std::ssize(profile.heights)) profile.heights[k] = std::max(profile.heights[k], height);
  };
  const auto station = [&](double z) { return (z - profile.first_z) / profile.step; };
  const int last =
      std::min(floor_to_int(station(corners[2].z)), static_cast<int>(profile.heights.size()) - 1);
  for (int k = std::max(0, ceil_to_int(station(corners[0].z))); k <= last; ++k)
    raise(k, height_of_slice(corners, profile.z_of(k), side));
  // A corner between two stations raises both.
  for (std::size_t n = 0; n < 3; ++n) {
    const Vec3 corner = corners[n];
    const Vec3 next = corners[(n + 1) % 3];
    const double height =
        height_along(corner.xy(), std::abs(next.z - corner.z) < profile.step ? next.xy() : corner.xy(), side);
    raise(floor_to_int(station(corner.z)), height);
    raise(ceil_to_int(station(corner.z)), height);
  }
}

/// One edge of the tool: it leaves the nose at a tangent, and rises away from it.
struct Flank {
  double rise = 0;  ///< Its angle from the axis.
  int side = 0;     ///< 1 if it lies towards plus Z.
};

/// The highest that `heights`, less the tool's outline under the centre of its nose, reach at each station.
/// With `sense` -1 the tool is mirrored in Z.
std::vector<double> dilated_by_tool(const LatheProfile& profile, const LatheSettings& tool, double radius,
                                    int sense) {
  const std::vector<double>& heights = profile.heights;
  const int count = static_cast<int>(heights.size());
  std::vector<double> result(heights.size(), -infinity);
  const double front = radians(90 + std::min(0.0, tool.front_clearance_deg));
  for (const Flank flank : {Flank{radians(tool.back_clearance_deg), sense}, Flank{front, -sense}}) {
    const int reach = floor_to_int(radius * std::sin(flank.rise) / profile.step);
    const auto under_nose = [&](int k, int n) {
      const int other = k + flank.side * n;
      return other < 0 || other >= count
                 ? -infinity
                 : heights[other] + std::sqrt(std::max(0.0, square(radius) - square(n * profile.step)));
    };
    const double fall = profile.step * std::min(1e9, std::abs(std::tan(flank.rise)));
    double on_flank = -infinity;
    for (int k = flank.side > 0 ? count - 1 : 0; k >= 0 && k < count; k -= flank.side) {
      on_flank = std::max(on_flank - fall, under_nose(k, reach));
      result[k] = std::max(result[k], on_flank);
      for (int n = 0; n < reach; ++n) result[k] = std::max(result[k], under_nose(k, n));
    }
  }
  return result;
}

}  // namespace

void add_swept(LatheProfile& profile, const Mesh& mesh, const Frame& frame, TurnedSide side) {
  for (const auto& [a, b, c] : mesh.triangles)
    add_triangle(profile,
                 {frame.to_local(mesh.vertices[a]), frame.to_local(mesh.vertices[b]),
                  frame.to_local(mesh.vertices[c])},
                 side);
}

LatheProfile resting_on(const LatheProfile& profile, const LatheSettings& tool, double allowance) {
  return {profile.first_z, profile.step, dilated_by_tool(profile, tool, tool.nose_radius + allowance, 1)};
}

LatheProfile left_by(const LatheProfile& centres, const LatheSettings& tool) {
  LatheProfile left = centres;
  for (double& height : left.heights) height = -height;
  left.heights = dilated_by_tool(left, tool, tool.nose_radius, -1);
  for (double& height : left.heights) height = -height;
  return left;
}

}  // namespace arcmend
