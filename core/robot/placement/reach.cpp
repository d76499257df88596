#include "robot/placement/reach.h"

#include "base/parallel.h"

namespace arcmend {
namespace {

/// Joint margins: the least that the placement search accepts, and the one at which it stops looking.
constexpr double least_reach_margin = radians(6);
constexpr double good_reach_margin = radians(15);
constexpr std::array reach_twists_deg = {0, 45, -45, 90, -90, 135, -135, 180};

}  // namespace

Names names(Reach /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"none", "blocked", "tight", "good"};
  return words;
}

ReachGauge::ReachGauge(const Toolpath& toolpath, const WeldCell& cell, const CollisionScene& scene,
                       double greatest_twist_deg)
    : cell_(cell), scene_(scene), greatest_twist_deg_(greatest_twist_deg) {
  std::vector<std::pair<Frame, const Move*>> welds;
  toolpath.for_each_weld(
      [&](const Move& /*from*/, const Move& to) { welds.emplace_back(toolpath.tool_in_robot(to), &to); });
  ARCMEND_REQUIRE(!welds.empty() && cell.arm() != nullptr);
  const auto add_utmost = [&](Vec3 Frame::* part, Vec3 way) {
    const Move& move =
        *std::ranges::max(welds, {}, [&](const auto& weld) { return dot(weld.first.*part, way); }).second;
    if (std::ranges::count(moves_, move.to, &Move::to) == 0) moves_.push_back(move);
  };
  for (int k = 0; k < 8; ++k) add_utmost(&Frame::origin, at_height(heading(k * pi / 4), 0));
  for (int k = 0; k < 4; ++k) add_utmost(&Frame::x, at_height(heading(k * pi / 2), 0));
  for (const double way : {-1, 1}) add_utmost(&Frame::origin, {0, 0, way});
}

ReachGauge::Reading ReachGauge::twisted(const Setup& setup, std::span<const Encounter> encounters,
                                        double twist) const {
  const Arm& arm = *cell_.arm();
  Reading reading{Reach::Good};
  std::optional<Joints> joints;
  for (const Move& move : moves_) {
    const Frame part = setup.part_at(move.axes);
    const Vec3 torch = part.turn(move.torch);
    const Frame tool =
        Move{.to = part.to_parent(move.to), .torch = torch, .side = tool_side(torch, twist)}.tool();
    joints = joints ? arm.follow(tool, *joints) : arm.solve_as_usual(tool);
    const double margin = joints ? arm.margin(*joints) : 0;
    if (!joints || margin < least_reach_margin) return {};
    if (!reading.joints) reading.joints = joints;
    CellPose pose = cell_.pose_at(*joints);
    setup.place_carriers(move.axes, pose);
    if (margin < good_reach_margin) reading.reach = std::min(reading.reach, Reach::Tight);
    if (reading.reach > Reach::Blocked &&
        scene_.has_contact(encounters, pose, {0, CollisionScene::Detail::Points}))
      reading.reach = Reach::Blocked;
  }
  return reading;
}

ReachGauge::Reading ReachGauge::at(const Setup& setup) const {
  std::vector<Encounter> encounters = encounters_in(cell_, setup);
  std::erase_if(encounters, [](const Encounter& own) {
    return own.moving_carrier() == Carrier::Part || own.moving_carrier() == Carrier::Faceplate ||
           own.moving->body == Body::Wire ||
           (own.moving->body == Body::Nozzle && own.struck_carrier() == Carrier::Part);
  });
  Reading best;
  for (const int twist_deg : reach_twists_deg) {
    if (std::abs(twist_deg) > greatest_twist_deg_ || best.reach == Reach::Good) break;
    best = std::ranges::max(best, twisted(setup, encounters, radians(twist_deg)), {}, &Reading::reach);
  }
  return best;
}

std::vector<ReachTile> reach_map(const Toolpath& toolpath, const Arm& arm, const ReachGauge& gauge,
                                 const Progress& progress) {
  const Vec3 middle = toolpath.setup.part_to_robot.to_parent(toolpath.work_frame.origin);
  double radius = norm(arm.tool().origin) + distance(toolpath.tool_in_robot(gauge.first()).origin, middle);
  for (const Joint& joint : arm.robot().joints) radius += norm(joint.link);
  const int half = ceil_to_int(radius / reach_tile_size);
  std::vector<ReachTile> tiles;
  for (int row = -half; row <= half; ++row) {
    for (int column = -half; column <= half; ++column) {
      if (std::hypot(row, column) <= half)
        tiles.push_back({{reach_tile_size * column, reach_tile_size * row, middle.z}});
    }
  }
  parallel_for(tiles.size(), [&](std::size_t k) {
    progress.check();
    tiles[k].reach = gauge.at(toolpath.setup.shifted(tiles[k].place - middle)).reach;
  });
  std::erase_if(tiles, [](const ReachTile& tile) { return tile.reach == Reach::None; });
  return tiles;
}

}  // namespace arcmend
