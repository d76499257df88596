#include "post/panasonic/linearise.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// mm between an arc and the lines that replace it. Empirical.
constexpr double greatest_sag = 0.05;
/// How far a joint or the positioner may turn in one step. Empirical.
constexpr double greatest_turn = radians(3);
/// The most steps in one move. It limits the work for a damaged program.
constexpr double most_steps = 240;
/// The most full searches for joint angles in one run. A search is slow when it finds nothing, and such a
/// program fails its check anyway.
constexpr int most_searches = 100;

/// One move of an arc that turns further than this doubles back. It is a little over a half circle, which
/// programs do make in one move.
constexpr double longest_arc_move = radians(200);
/// mm. Points of an arc that are closer than this are one point, and have no order.
constexpr double least_arc_chord = 0.01;
/// How many arcs that double back are reported.
constexpr std::size_t most_arcs_reported = 10;

/// In the scan's frame.
struct Pose {
  Frame tool;
  double g1 = 0;
};

int steps_for(double wanted) { return ceil_to_int(std::clamp(wanted, 1.0, most_steps)); }

class Lineariser {
 public:
  Lineariser(const CsrRun& run, const Setup& setup, const Arm* arm)
      : moves_(run.moves), setup_(setup), arm_(arm) {}

  /// The poses along move `k`, ending with its target. Call it for each move in order.
  std::vector<Pose> poses_of(std::size_t k) {
    const std::optional<Joints> before = std::exchange(joints_, joints_at(moves_[k]));
    std::vector<Pose> poses;
    if (k > 0 && moves_[k].interpolation == Interpolation::Joint && before && joints_) {
      poses = by_joints(k, *before, *joints_);
    } else if (k > 0 && is_circular(k - 1) && is_circular(k)) {
      poses = on_arc(k);
    } else if (k > 0 && !moves_[k].is_coordinated) {
      poses = in_the_room(k);
    }
    poses.push_back(end_of(k));
    return poses;
  }

  /// A warning if move `k` is part of an arc, and goes round most of its circle.
  std::optional<Problem> doubling_back(std::size_t k, const std::string& program) const {
    const std::optional<std::size_t> third = third_point(k);
    if (!third) return std::nullopt;
    const Vec3 corner = end_of(*third).tool.origin;
    const Vec3 from = end_of(k - 1).tool.origin - corner;
    const Vec3 to = end_of(k).tool.origin - corner;
    if (std::min(norm(from), norm(to)) < least_arc_chord) return std::nullopt;
    // An arc is twice the angle that its ends make at any other point of the circle.
    const double angle = 2 * angle_between(from, to);
    if (angle <= longest_arc_move) return std::nullopt;
    const std::size_t first = std::min(k - 1, *third);
    return Problem{ProblemCode::ArcDoublesBack,
                   {program, moves_[first].pose_name, moves_[first + 1].pose_name,
                    moves_[first + 2].pose_name, std::round(degrees(angle))},
                   end_of(first + 1).tool.origin};
  }

 private:
  Pose on_part(const Frame& tool, double g1) const {
    return {setup_.part_at({g1}).inverse().after(tool), setup_.positioner ? g1 : 0};
  }
  Pose end_of(std::size_t k) const { return on_part(moves_[k].tool, moves_[k].axes.g1); }
  double g1_at(std::size_t k, double t) const {
    return setup_.positioner ? std::lerp(moves_[k - 1].axes.g1, moves_[k].axes.g1, t) : 0;
  }
  bool is_circular(std::size_t k) const {
    return k < moves_.size() && moves_[k].interpolation == Interpolation::Circle;
  }

  std::optional<Joints> joints_at(const CsrMove& move) {
    if (move.joints || arm_ == nullptr) return move.joints;
    const std::optional<Joints> found = joints_ ? arm_->follow(move.tool, *joints_) : std::nullopt;
    return found || ++searches_ > most_searches ? found : arm_->solve(move.tool);
  }

  std::vector<Pose> by_joints(std::size_t k, const Joints& from, const Joints& to) const {
    double turn = 0;
    for (std::size_t n = 0; n < joint_count; ++n) turn = std::max(turn, std::abs(to[n] - from[n]));
    const int steps = steps_for(turn / greatest_turn);
    std::vector<Pose> poses;
    for (int step = 1; step < steps; ++step) {
      const double t = 1.0 * step / steps;
      Joints joints{};
      for (std::size_t n = 0; n < joint_count; ++n) joints[n] = std::lerp(from[n], to[n], t);
      poses.push_back(on_part(arm_->posture(joints).tool, g1_at(k, t)));
    }
    return poses;
  }

  std::vector<Pose> in_the_room(std::size_t k) const {
    const int steps = steps_for(std::abs(g1_at(k, 1) - g1_at(k, 0)) / greatest_turn);
    std::vector<Pose> poses;
    for (int step = 1; step < steps; ++step)
      poses.push_back(
          on_part(mix(moves_[k - 1].tool, moves_[k].tool, 1.0 * step / steps), g1_at(k, 1.0 * step / steps)));
    return poses;
  }

  /// The third point of the circle is the next pose or, at the end of a run of MOVEC, the pose before this
  /// move's start. Nothing if move `k` is not on an arc.
  std::optional<std::size_t> third_point(std::size_t k) const {
    if (k == 0 || !is_circular(k - 1) || !is_circular(k)) return std::nullopt;
    if (is_circular(k + 1)) return k + 1;
    return k >= 2 && is_circular(k - 2) ? std::optional(k - 2) : std::nullopt;
  }

  std::vector<Pose> on_arc(std::size_t k) const {
    const std::optional<std::size_t> third = third_point(k);
    if (!third) return {};
    const Frame from = end_of(k - 1).tool;
    const Frame to = end_of(k).tool;
    const std::optional<Axis> axis = axis_through(from.origin, to.origin, end_of(*third).tool.origin);
    if (!axis) return {};
    const Vec3 start = from.origin - axis->point;
    const double angle = axis->angle_from(from.origin, to.origin);
    const int steps = steps_for(angle * std::sqrt(norm(start) / (8 * greatest_sag)));
    std::vector<Pose> poses;
    for (int step = 1; step < steps; ++step) {
      const double t = 1.0 * step / steps;
      poses.push_back({mix(from, to, t), g1_at(k, t)});
      poses.back().tool.origin = axis->point + rotation(axis->direction, t * angle).turn(start);
    }
    return poses;
  }

  const std::vector<CsrMove>& moves_;
  const Setup& setup_;
  const Arm* arm_;
  std::optional<Joints> joints_;
  int searches_ = 0;
};

MoveKind kind_of(const std::vector<CsrMove>& moves, std::size_t k) {
  if (moves[k].arc) return MoveKind::Weld;
  std::size_t last = k;
  while (last + 1 < moves.size() && moves[last + 1].repeats_pose && !moves[last].strikes) ++last;
  if (moves[last].strikes) return MoveKind::Approach;
  std::size_t first = k;
  while (first > 0 && moves[first - 1].repeats_pose && !moves[first - 1].arc) --first;
  return first > 0 && moves[first - 1].arc ? MoveKind::Lift : MoveKind::Travel;
}

/// A bead's operation ends with its lift, or where its current changes.
bool starts_operation(const Operation& operation, const CsrMove& move, MoveKind kind) {
  const bool has_welded = operation.arc.current_a > 0;
  if (move.arc)
    return has_welded && (operation.moves.back().kind != MoveKind::Weld ||
                          (move.arc->current_a != operation.arc.current_a && move.seam_speed_m_min == 0));
  if (move.bead) return move.layer != operation.layer || move.bead != operation.bead;
  return has_welded && kind != MoveKind::Lift;
}

}  // namespace

std::vector<Problem> arcs_that_double_back(const CsrRun& run, const Setup& setup) {
  const Lineariser lineariser(run, setup, nullptr);
  std::vector<Problem> problems;
  for (std::size_t k = 0; k < run.moves.size() && problems.size() < most_arcs_reported; ++k) {
    const std::optional<Problem> problem = lineariser.doubling_back(k, run.programs.at(run.moves[k].program));
    if (problem && std::ranges::count(problems, problem->figures, &Problem::figures) == 0)
      problems.push_back(*problem);
  }
  return problems;
}

Toolpath toolpath_of(const CsrRun& run, const Setup& setup, const Arm* arm) {
  Toolpath toolpath{.setup = setup};
  if (!run.moves.empty()) toolpath.first_joints = run.moves[0].joints;
  std::vector<Operation>& operations = toolpath.operations;
  Lineariser lineariser(run, setup, arm);
  for (std::size_t k = 0; k < run.moves.size(); ++k) {
    const CsrMove& move = run.moves[k];
    const std::vector<Pose> poses = lineariser.poses_of(k);
    if (move.repeats_pose) continue;
    const MoveKind kind = kind_of(run.moves, k);
    if (operations.empty() || starts_operation(operations.back(), move, kind)) {
      const int next =
          !operations.empty() && operations.back().layer == move.layer ? operations.back().bead + 1 : 1;
      operations.push_back({.layer = move.layer, .bead = move.bead.value_or(next)});
    }
    if (move.arc && (move.seam_speed_m_min == 0 || operations.back().arc.current_a == 0))
      operations.back().arc = *move.arc;
    for (const auto& [tool, g1] : poses) {
      operations.back().moves.push_back({.to = tool.origin,
                                         .torch = -1 * tool.x,
                                         .speed_m_min = move.speed_m_min,
                                         .kind = kind,
                                         .normal = -1 * tool.x,
                                         .side = tool.z,
                                         .axes = {g1},
                                         .pose = move.pose,
                                         .seam_speed_m_min = move.seam_speed_m_min,
                                         .arc = move.arc,
                                         .outputs = move.outputs,
                                         .is_joint_move = move.interpolation == Interpolation::Joint});
    }
  }
  return toolpath;
}

}  // namespace arcmend
