#include "cell/arm.h"

#include <Eigen/LU>
#include <numeric>

#include "base/random.h"
#include "geometry/box.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

using Matrix = Eigen::Matrix<double, 6, 6>;
using Column = Eigen::Matrix<double, 6, 1>;

/// In a pose error, one radian has the same weight as this many millimetres.
constexpr double lever = 500;
/// Newton's method: the most iterations, and the largest step of a joint in radians. Empirical.
constexpr int most_steps = 40;
constexpr double longest_step = 0.6;
/// The pose error, in radians, at which the iteration ends. Empirical.
constexpr double converged_error = 1e-7;
/// The damping is this factor times the squared error, plus a floor that keeps the matrix invertible.
/// Empirical.
constexpr double damping = 0.01;
constexpr double least_damping = 1e-14;
/// How many random starts are tried while the only solutions are past a joint limit. Empirical.
constexpr int most_random_starts = 600;
/// If this many random starts give no solution at all, the pose is taken as unreachable. Empirical.
constexpr int patience = 60;
/// The costs that rank solutions, on the scale of one radian of joint 4. A joint past its limit outweighs all
/// the others. Empirical.
constexpr double past_limit_cost = 100;
constexpr int elbow_down_cost = 8;
constexpr int backwards_cost = 8;
constexpr double last_joint_cost = 0.1;
/// Radians. The usual starts roll the wrist by about a quarter turn to each side.
constexpr double start_roll = 1.6;

Column column_of(Vec3 shift, Vec3 turn) {
  return {shift.x / lever, shift.y / lever, shift.z / lever, turn.x, turn.y, turn.z};
}

Matrix jacobian_of(const Robot& robot, const Posture& posture, Vec3 point) {
  Matrix jacobian;
  for (int k = 0; k < 6; ++k) {
    const Vec3 axis = posture.joints[k].turn(robot.joints[k].axis);
    jacobian.col(k) = column_of(cross(axis, point - posture.joints[k].origin), axis);
  }
  return jacobian;
}

}  // namespace

Arm::Arm(Robot robot, const Frame& tool)
    : robot_(std::move(robot)),
      tool_(tool),
      upper_arm_(norm(robot_.joints[1].link)),
      forearm_(norm(robot_.joints[2].link + robot_.joints[3].link)) {}

Posture Arm::posture(const Joints& joints) const {
  Posture posture;
  Frame frame;
  for (std::size_t k = 0; k < joint_count; ++k) {
    frame = posture.joints[k] =
        frame.after(rotation(robot_.joints[k].axis, joints[k] - robot_.joints[k].zero));
    frame.origin = frame.to_parent(robot_.joints[k].link);
  }
  posture.flange = frame;
  posture.tool = frame.after(tool_);
  return posture;
}

/// The iteration aims at the last joint's origin, not at the wire tip, because that converges from much
/// further away.
std::optional<Joints> Arm::follow(const Frame& tool, Joints near) const {
  const Frame goal = last_joint_for(tool);
  if (is_beyond_reach(goal.origin)) return std::nullopt;
  for (int step = 0; step < most_steps; ++step) {
    const Posture now = posture(near);
    const Frame& last = now.joints[5];
    const Column error = column_of(goal.origin - last.origin, turn_between(last, goal));
    const double size = error.norm();
    if (size < converged_error) return near;
    const Matrix jacobian = jacobian_of(robot_, now, last.origin);
    const Matrix normal =
        jacobian.transpose() * jacobian + (damping * size * size + least_damping) * Matrix::Identity();
    const Column change = normal.partialPivLu().solve(jacobian.transpose() * error);
    const double scale = std::min(1.0, longest_step / change.cwiseAbs().maxCoeff());
    for (int k = 0; k < 6; ++k) near[k] += scale * change[k];
  }
  return std::nullopt;
}

Frame Arm::last_joint_for(const Frame& tool) const {
  Frame joint = tool.after(tool_.inverse());
  joint.origin = joint.to_parent(-1 * robot_.joints[5].link);
  return joint;
}

bool Arm::is_beyond_reach(Vec3 last_joint) const {
  double reach = 0;
  for (std::size_t k = 1; k < 5; ++k) reach += norm(robot_.joints[k].link);
  const Vec3 shoulder = robot_.joints[0].link;
  const Vec3 axis = robot_.joints[0].axis;
  return std::hypot(norm(cross(axis, last_joint)) - norm(cross(axis, shoulder)),
                    dot(axis, last_joint - shoulder)) > reach;
}

/// Adds whole turns to each joint, to bring it nearest to the middle of its range.
Joints Arm::within_limits(Joints joints) const {
  for (std::size_t k = 0; k < joint_count; ++k) {
    const double middle = std::midpoint(robot_.joints[k].limits.low, robot_.joints[k].limits.high);
    joints[k] = middle + std::remainder(joints[k] - middle, 2 * pi);
  }
  return joints;
}

double Arm::awkwardness(const Joints& joints) const {
  const double beyond = -to_limit(joints).angle;
  const Posture now = posture(joints);
  const Vec3 shoulder = now.joints[1].origin;
  const Vec3 reach = unit(now.joints[4].origin - shoulder);
  const Vec3 elbow = now.joints[2].origin - shoulder;
  const bool elbow_down = (elbow - dot(elbow, reach) * reach).z < 0;
  const bool backwards = dot(now.joints[0].x, now.joints[4].origin) < 0;
  const auto roll = [&](std::size_t k) {
    const double zero = robot_.joints[k].zero;
    return std::abs(zero == 0 ? joints[k] : std::remainder(joints[k] - zero, 2 * pi));
  };
  return (beyond > 0 ? past_limit_cost + beyond : 0) + (elbow_down ? elbow_down_cost : 0) +
         (backwards ? backwards_cost : 0) + roll(3) + last_joint_cost * roll(5);
}

/// Start postures in which the arm faces the flange, with the wrist bent either way and rolled to either
/// side.
std::vector<Joints> Arm::usual_starts(const Frame& tool) const {
  const Vec3 flange = tool.after(tool_.inverse()).origin;
  const double facing = std::atan2(flange.y, flange.x) * robot_.joints[0].axis.z;
  std::vector<Joints> starts;
  for (const double bend : {-1.0, 1.0}) {
    for (const double roll : {0.0, start_roll, -start_roll})
      starts.push_back({facing, 0, 0, roll, bend, -roll});
  }
  for (Joints& start : starts) {
    for (std::size_t k = 0; k < joint_count; ++k) start[k] += robot_.joints[k].zero;
  }
  return starts;
}

/// Replaces `best` if the start leads to a less awkward solution.
void Arm::try_from(const Joints& start, const Frame& tool, std::optional<Joints>& best) const {
  const std::optional<Joints> found = follow(tool, start);
  if (found && (!best || awkwardness(within_limits(*found)) < awkwardness(*best) - 1e-6))
    best = within_limits(*found);
}

std::optional<Joints> Arm::solve_as_usual(const Frame& tool) const {
  std::optional<Joints> best;
  if (is_beyond_reach(last_joint_for(tool).origin)) return best;
  for (const Joints& start : usual_starts(tool)) try_from(start, tool, best);
  return best;
}

std::optional<Joints> Arm::solve(const Frame& tool) const {
  if (is_beyond_reach(last_joint_for(tool).origin)) return std::nullopt;
  std::optional<Joints> best = solve_as_usual(tool);
  Random random(1);
  for (int k = 0; best ? k < most_random_starts && to_limit(*best).angle < 0 : k < patience; ++k) {
    Joints start{};
    for (std::size_t n = 0; n < joint_count; ++n)
      start[n] = random.uniform(robot_.joints[n].limits.low, robot_.joints[n].limits.high);
    try_from(start, tool, best);
  }
  return best;
}

Margin Arm::to_limit(const Joints& joints) const {
  Margin least{infinity};
  for (std::size_t k = 0; k < joint_count; ++k) {
    const Range limits = robot_.joints[k].limits;
    const double angle = std::min(joints[k] - limits.low, limits.high - joints[k]);
    if (angle < least.angle) least = {angle, k};
  }
  return least;
}

/// The Jacobian's determinant is about the product of three sines: the shoulder's, the elbow's and the
/// wrist's.
Margin Arm::to_singularity(const Joints& joints) const {
  const Posture now = posture(joints);
  const Vec3 wrist = now.joints[4].origin;
  const auto axis = [&](std::size_t k) { return now.joints[k].turn(robot_.joints[k].axis); };
  const std::array<Margin, 3> sines{
      {{std::min(1.0, norm(cross(axis(0), wrist)) / forearm_), 0},
       {norm(cross(unit(now.joints[2].origin - now.joints[1].origin), unit(wrist - now.joints[2].origin))),
        2},
       {norm(cross(axis(3), axis(5))), 4}}};
  const Margin least = std::ranges::min(sines, {}, &Margin::angle);
  const double product = std::abs(jacobian_of(robot_, now, wrist).determinant()) * std::pow(lever, 3) /
                         (upper_arm_ * square(forearm_));
  return {std::asin(std::min({1.0, least.angle, 2 * product})), least.joint};
}

double Arm::margin(const Joints& joints) const {
  return std::min(to_limit(joints).angle, to_singularity(joints).angle);
}

}  // namespace arcmend
