#include "damage/chart/clear_view.h"

namespace arcmend {
namespace {

/// In mm. Metal farther from the tip does not obstruct the torch. Empirical.
constexpr double torch_length = 150;
/// In mm, from the wire's tip to the start of the nozzle. Empirical.
constexpr double nozzle_from = 12;
/// In mm. The wire's tip goes this far beyond the wear. Empirical.
constexpr double bead_reach = 3;
/// In mm. The clearance wanted between the torch's axis and the metal. Empirical.
constexpr double wanted_room = 13;
/// The greatest tilt that is tried. Empirical.
constexpr int steepest_deg = 60;
/// The step between the tilts that are tried. Empirical.
constexpr int tilt_step_deg = 5;
/// The directions tried at each tilt. Half as many tip positions are tested. Empirical.
constexpr int azimuths = 24;
/// The area of the scan for each obstacle point. Empirical.
constexpr double obstacle_mm2_per_point = 9;
/// The limits on the number of obstacle points. Empirical.
constexpr double fewest_obstacle_points = 1e4;
constexpr double most_obstacle_points = 1e5;

/// The least distance from the torch's axis to the metal beside its nozzle and neck, over all the tips. It is
/// at most `wanted_room`.
double room_along(Vec3 way, const std::vector<Vec3>& tips, const std::vector<Vec3>& metal) {
  double least_squared = square(wanted_room);
  for (const Vec3 tip : tips) {
    for (const Vec3 point : metal) {
      const double along = dot(point - tip, way);
      if (along > nozzle_from)
        least_squared = std::min(least_squared, dot(point - tip, point - tip) - square(along));
    }
  }
  return std::sqrt(std::max(0.0, least_squared));
}

/// The outermost positions of the wire's tip, one bead beyond the wear.
std::vector<Vec3> tips_round(const DamageCluster& cluster, const Frame& frame) {
  std::vector<Vec3> tips;
  for (int k = 0; k < azimuths / 2; ++k) {
    const Vec3 out = frame.turn(at_height(heading(4 * pi * k / azimuths), 0));
    const auto way_out = [&](const WearPoint& point) { return dot(point.foot.at, out); };
    tips.push_back(std::ranges::max(cluster.points, {}, way_out).foot.at + bead_reach * out);
  }
  return tips;
}

/// The direction with the least tilt from the frame's z that gives the wanted clearance, or else the one that
/// gives the most.
Vec3 roomiest_way(const Frame& frame, const std::vector<Vec3>& tips, const Mesh& scan) {
  std::vector<Vec3> metal = points_of(
      surfels_of(scan, static_cast<std::size_t>(std::clamp(area_of(scan) / obstacle_mm2_per_point,
                                                           fewest_obstacle_points, most_obstacle_points))));
  std::erase_if(metal, [&](Vec3 point) { return distance(point, frame.origin) > torch_length; });
  Vec3 best = frame.z;
  double most_room = 0;
  for (int tilt_deg = tilt_step_deg; tilt_deg <= steepest_deg && most_room < wanted_room - 1e-6;
       tilt_deg += tilt_step_deg) {
    for (int k = 0; k < azimuths; ++k) {
      const Vec2 tilt = heading(radians(tilt_deg));
      const Vec3 way = frame.turn(at_height(tilt.y * heading(2 * pi * k / azimuths), tilt.x));
      if (const double room = room_along(way, tips, metal); room > most_room)
        std::tie(best, most_room) = std::pair(way, room);
    }
  }
  return best;
}

}  // namespace

std::shared_ptr<const Chart> with_clear_view(std::shared_ptr<const Chart> chart, const DamageCluster& cluster,
                                             const Mesh& scan) {
  if (!chart->is_flat()) return chart;
  const Frame frame = frame_at(*chart, {});
  const std::vector<Vec3> tips = tips_round(cluster, frame);
  const auto is_blocked = [&](Vec3 tip) {
    const std::optional<Vec3> hit = first_hit(scan, tip + nozzle_from * frame.z, frame.z);
    return hit && distance(*hit, tip) < torch_length;
  };
  if (std::ranges::none_of(tips, is_blocked)) return chart;
  return std::make_shared<PlaneChart>(Frame::facing(frame.origin, roomiest_way(frame, tips, scan), frame.x));
}

}  // namespace arcmend
