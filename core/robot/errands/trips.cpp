#include "robot/errands/trips.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// mm along the torch. The first leaves room for a hand with a brush.
constexpr double full_lift = 200;
constexpr double short_lift = 80;
/// mm. A crossing is tried at these heights above the higher of its ends.
constexpr std::array crossing_rises{0.0, 150.0, 350.0};
/// The most that one move of a crossing turns the torch, or goes round the robot.
constexpr double crossing_step = radians(20);
/// mm. A shorter move is left out.
constexpr double least_move = 1;

/// The frame with the same origin, turned the shortest way to point its x along `way`.
Frame pointed(const Frame& tool, Vec3 way) {
  const Vec3 pivot = cross(tool.x, way);
  Frame turned = rotation(norm(pivot) > 1e-9 ? unit(pivot) : tool.y, angle_between(tool.x, way)).after(tool);
  turned.origin = tool.origin;
  return turned;
}

}  // namespace

TripPlanner::TripPlanner(const Toolpath& toolpath, const Survey& survey, const WeldCell& cell,
                         const CollisionScene& scene, const MotionSettings& motion)
    : toolpath_(toolpath), survey_(survey), cell_(cell), scene_(scene), motion_(motion) {}

/// The positioner stands still.
Move TripPlanner::air_move(Move from, const Frame& tool) const {
  from.set_tool(tool);
  from.kind = MoveKind::Travel;
  from.speed_m_min = motion_.travel_speed_m_min;
  return from;
}

std::vector<Move> TripPlanner::backed_off(const Move& from, double length) const {
  return {air_move(from, from.tool().after(Frame{{-length, 0, 0}}))};
}

/// As from a bore. It is empty if there is none.
std::vector<Move> TripPlanner::way_out(const Move& from) {
  const StraightTorch& torch = cell_.straight_torch();
  if (!travel_planner_)
    travel_planner_.emplace(
        survey_, motion_.clearance,
        Nozzle{.stick_out = norm(torch.nozzle.from), .diameter = 2 * torch.nozzle.radius});
  std::vector<Move> moves;
  for (const TorchPose pose : travel_planner_->into_the_open({from.to, from.torch}).value_or(Route{})) {
    Frame tool = pointed(from.tool(), -1 * pose.torch);
    tool.origin = pose.at;
    moves.push_back(air_move(from, tool));
  }
  return moves;
}

/// Up to `height`, round the robot's base, and down. The torch turns with the arm, which spares the wrist.
std::vector<Move> TripPlanner::crossing(const Move& from, Vec3 station, double height) const {
  const Frame part = toolpath_.setup.part_at(from.axes);
  const Frame start = part.after(from.tool());
  const Frame upright = pointed(start, {0, 0, -1});
  const Vec2 near = start.origin.xy();
  const double swing = std::atan2(station.y, station.x) - std::atan2(near.y, near.x);
  const int steps =
      1 + floor_to_int(std::max(std::abs(swing), angle_between(start.x, upright.x)) / crossing_step);
  std::vector<Move> moves;
  const auto add = [&](Frame tool, Vec3 place) {
    tool.origin = place;
    const Move move = air_move(from, part.inverse().after(tool));
    if (distance(move.to, (moves.empty() ? from : moves.back()).to) > least_move)
      moves.emplace_back(move).is_errand = true;
  };
  add(start, at_height(near, height));
  for (int step = 1; step <= steps; ++step) {
    const double t = 1.0 * step / steps;
    const Vec2 place =
        std::lerp(norm(near), norm(station.xy()), t) * heading(std::atan2(near.y, near.x) + t * swing);
    add(rotation({0, 0, 1}, t * swing).after(mix(start, upright, t)), at_height(place, height));
  }
  add(rotation({0, 0, 1}, swing).after(upright), station);
  return moves;
}

/// The way with its joint angles, if the robot can go it.
std::optional<std::vector<Move>> TripPlanner::if_clear(const Move& from, const std::vector<Move>& way,
                                                       std::size_t beads_laid) const {
  Toolpath trial{.setup = toolpath_.setup,
                 .operations = {{.moves = {from}, .beads_before = beads_laid}},
                 .is_dry = toolpath_.is_dry,
                 .first_joints = from.joints};
  append(trial.operations[0].moves, way);
  const FollowedToolpath followed =
      follow_toolpath(std::move(trial), cell_, scene_, {}, {.purpose = Purpose::Trial});
  if (way.empty() || !followed.motion.problems.empty()) return std::nullopt;
  const std::vector<Move>& moves = followed.toolpath.operations[0].moves;
  return std::vector(moves.begin() + 1, moves.end());
}

std::vector<Move> TripPlanner::lift(const Move& from, std::size_t beads_laid) {
  std::optional<std::vector<Move>> way = if_clear(from, backed_off(from, full_lift), beads_laid);
  if (!way && survey_.axis) way = if_clear(from, way_out(from), beads_laid);
  if (!way) way = if_clear(from, backed_off(from, short_lift), beads_laid);
  return way.value_or(std::vector<Move>{});
}

std::vector<Move> TripPlanner::trip(const Move& from, std::size_t beads_laid, Vec3 station, double entry) {
  std::vector<Move> first;
  for (const double back : {short_lift, infinity, 0.0}) {
    std::vector<Move> start;
    if (back > 0) start = back < infinity ? backed_off(from, back) : way_out(from);
    for (Move& move : start) move.is_errand = true;
    const Move& out = start.empty() ? from : start.back();
    const double least_height = std::max(toolpath_.tool_in_robot(out).origin.z, station.z + entry);
    for (const double rise : crossing_rises) {
      std::vector<Move> way = start;
      append(way, crossing(out, station, least_height + rise));
      if (std::optional<std::vector<Move>> clear = if_clear(from, way, beads_laid)) return *clear;
      if (first.empty()) first = std::move(way);
    }
  }
  return first;
}

}  // namespace arcmend
