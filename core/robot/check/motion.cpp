#include "robot/check/motion.h"

#include "base/invariant.h"
#include "base/numbers.h"
#include "geometry/rotation.h"
#include "robot/check/motion_sweep.h"

namespace arcmend {
namespace {

/// The greatest distance (mm) and rotation between two trajectory samples. Empirical.
constexpr double longest_step = 5;
constexpr double greatest_turn = radians(3);
/// The most samples of one move. Empirical.
constexpr int most_steps = 2000;
/// A pose that is nearer than this to a singularity is reported. Empirical.
constexpr double least_bend = radians(2.5);
/// A joint that turns this far between two samples has flipped to another solution.
constexpr double flip = radians(30);
/// A move on which a joint turns further than this is split. Empirical.
constexpr double widest_swing = radians(30);
/// Air moves are slowed to use at most this share of a joint's top speed. Empirical.
constexpr double air_speed_share = 0.8;
/// Air moves are not slowed below this. Empirical.
constexpr double least_air_speed_m_min = 0.05;
/// mm. A move that only turns the torch is timed as if it were this long.
constexpr double shortest_move = 0.01;
/// The least time between two samples, so that their times always increase.
constexpr double shortest_interval_s = 1e-3;
/// Samples. While the path is out of reach, a full inverse kinematics search runs only this often, because it
/// is slow when it fails.
constexpr std::size_t search_interval = 300;
/// Moves between checks for cancellation. Empirical.
constexpr std::size_t cancel_interval = 64;

/// The greatest share of its top speed that a joint needs on a move.
struct SpeedRatio {
  double share = 0;
  std::size_t joint = 0;  // The positioner's axes follow the robot's.
};

class Follower {
 public:
  Follower(Toolpath& toolpath, const WeldCell& cell, const Progress& progress, AirMoves air_moves)
      : toolpath_(toolpath),
        cell_(cell),
        arm_(cell.arm()),
        progress_(progress),
        air_moves_(air_moves),
        motion_{samples_of(toolpath)} {}

  /// Everything but the collisions.
  void move() {
    if (arm_ != nullptr) {
      solve(*arm_);
      check_reach();
      check_joints(*arm_);
    }
    check_travel(drives().turn, &ExternalAxes::g1, ProblemCode::PositionerLimit);
    check_travel(drives().tilt, &ExternalAxes::g2, ProblemCode::TiltLimit);
    check_speeds();
  }

  bool has_failed() const { return !none_fails(motion_.problems); }

  void sweep(const CollisionScene& scene, std::span<const TrajectorySample> clear) {
    report_collisions(collisions_of(motion_.samples, clear, toolpath_, cell_, scene, progress_));
  }

  Motion finish() && {
    set_times();
    return std::move(motion_);
  }

 private:
  Move& move_of(const TrajectorySample& sample) const {
    return toolpath_.operations[sample.operation].moves[sample.move];
  }

  /// Records a problem, unless there is already one with the same code and subject (the first of `more`).
  void report(const TrajectorySample& sample, ProblemCode code, std::vector<Figure> more) {
    const auto is_same = [&](const Problem& other) {
      return other.code == code && other.figures[3] == more[0];
    };
    if (std::ranges::any_of(motion_.problems, is_same)) return;
    motion_.problems.push_back(problem_at(sample, toolpath_, code, std::move(more)));
    motion_.problems.back().sample = static_cast<std::size_t>(&sample - motion_.samples.data());
  }

  void solve(const Arm& arm) {
    Joints joints = toolpath_.first_joints.value_or(Joints{});
    bool has_started = toolpath_.first_joints.has_value();
    std::size_t lost_for = 0;
    for (TrajectorySample& sample : motion_.samples) {
      if (lost_for > 0 || sample.move % cancel_interval == 0) progress_.check();
      const Frame tool = toolpath_.setup.part_at(sample.axes).after(sample.tool);
      std::optional<Joints> found = has_started ? arm.follow(tool, joints) : std::nullopt;
      if (!found && lost_for++ % search_interval == 0) found = arm.solve(tool);
      if (found) lost_for = 0;
      has_started = has_started || found;
      sample.is_reached = found.has_value();
      move_of(sample).joints = sample.joints = joints = found.value_or(joints);
    }
    toolpath_.solved =
        std::ranges::all_of(motion_.samples, &TrajectorySample::is_reached) ? Solved::Wholly : Solved::InPart;
  }

  void check_reach() {
    const auto first = std::ranges::find(motion_.samples, false, &TrajectorySample::is_reached);
    if (first == motion_.samples.end()) return;
    const auto lost =
        static_cast<double>(std::ranges::count(motion_.samples, false, &TrajectorySample::is_reached));
    std::vector<Figure> figures = place_of(*first);
    figures.emplace_back(std::ceil(100 * lost / static_cast<double>(motion_.samples.size())));
    report(*first, ProblemCode::OutOfReach, std::move(figures));
  }

  const PositionerModel& drives() const {
    return cell_.positioner(toolpath_.setup.positioner.value_or(Positioner{}).kind);
  }

  void check_travel(const Drive& drive, double ExternalAxes::* axis, ProblemCode code) {
    const Range travel = drive.travel.value_or(Range{-infinity, infinity});
    for (const TrajectorySample& sample : motion_.samples) {
      if (!travel.holds(sample.axes.*axis))
        report(sample, code, {std::round(degrees(std::clamp(sample.axes.*axis, travel.low, travel.high)))});
    }
  }

  /// The sample's tip in the robot's frame, as three figures.
  std::vector<Figure> place_of(const TrajectorySample& sample) const {
    const Vec3 at = toolpath_.setup.part_at(sample.axes).to_parent(sample.tool.origin);
    return {rounded(at.x, 0), rounded(at.y, 0), rounded(at.z, 0)};
  }

  void check_joints(const Arm& arm) {
    for (TrajectorySample& sample : motion_.samples) {
      if (!sample.is_reached) continue;
      const Margin limit = arm.to_limit(sample.joints);
      const Margin bend = arm.to_singularity(sample.joints);
      sample.margin = std::min(limit.angle, bend.angle);
      if (!motion_.least_margin || limit.angle < motion_.least_margin->angle) motion_.least_margin = limit;
      const Joint& joint = arm.robot().joints[limit.joint];
      const double stop = std::clamp(sample.joints[limit.joint], joint.limits.low, joint.limits.high);
      if (limit.angle < 0) report(sample, ProblemCode::JointLimit, {joint.name, std::round(degrees(stop))});
      if (bend.angle < least_bend)
        report(sample, ProblemCode::Singular, {arm.robot().joints[bend.joint].name});
    }
  }

  bool is_lost(const TrajectorySample& sample) const { return arm_ != nullptr && !sample.is_reached; }

  /// The number of steps into which the sample's move is divided.
  double steps_of(const TrajectorySample& sample) const {
    const auto move_key = [](const TrajectorySample& other) {
      return std::pair(other.operation, other.move);
    };
    return static_cast<double>(
        std::ranges::equal_range(motion_.samples, move_key(sample), {}, move_key).size());
  }

  SpeedRatio speed_ratio_of(const TrajectorySample& before, const TrajectorySample& now) {
    double way = distance(before.tool.origin, now.tool.origin);
    if (way < shortest_move) way = std::max(way, shortest_move / steps_of(now));
    const double seconds = move_of(now).seconds_for(way);
    SpeedRatio ratio{std::abs(now.axes.g1 - before.axes.g1) / seconds / drives().turn.speed_rad_s,
                     joint_count};
    if (const double tilt = std::abs(now.axes.g2 - before.axes.g2) / seconds;
        tilt > ratio.share * drives().tilt.speed_rad_s)
      ratio = {tilt / drives().tilt.speed_rad_s, joint_count + 1};
    for (std::size_t k = 0; arm_ != nullptr && k < joint_count; ++k) {
      const double turn = std::abs(now.joints[k] - before.joints[k]);
      if (turn > flip) report(now, ProblemCode::Singular, {arm_->robot().joints[k].name});
      const double share = turn / seconds / arm_->robot().joints[k].speed_rad_s;
      if (share > ratio.share) ratio = {share, k};
    }
    return ratio;
  }

  /// Slows an air move if that is allowed. Reports a move that is still too fast.
  void check_speed(const TrajectorySample& before, const TrajectorySample& now) {
    const SpeedRatio ratio = speed_ratio_of(before, now);
    Move& move = move_of(now);
    if (move.is_joint_move && move.kind != MoveKind::Weld) return;
    const bool can_slow =
        move.kind != MoveKind::Weld && move.speed_m_min / ratio.share >= least_air_speed_m_min;
    if (can_slow && air_moves_ == AirMoves::MaySlow && ratio.share > air_speed_share) {
      const double speed = std::floor(100 * move.speed_m_min * air_speed_share / ratio.share) / 100;
      move.speed_m_min = std::max(least_air_speed_m_min, speed);
    } else if (ratio.share > 1) {
      report(now, can_slow ? ProblemCode::AirMoveTooFast : ProblemCode::JointSpeed,
             {ratio.joint >= joint_count ? "G" + std::to_string(ratio.joint - joint_count + 1)
                                         : arm_->robot().joints[ratio.joint].name,
              std::round(100 * ratio.share)});
    }
  }

  void check_speeds() {
    const std::vector<TrajectorySample>& samples = motion_.samples;
    for (std::size_t k = 1; k < samples.size(); ++k) {
      if (!is_lost(samples[k - 1]) && !is_lost(samples[k])) check_speed(samples[k - 1], samples[k]);
    }
  }

  /// Each body that is struck is named once: for its first touch, or else for its first near miss.
  void report_collisions(std::vector<Collision> collisions) {
    std::ranges::stable_partition(collisions,
                                  [](const Collision& collision) { return collision.margin == 0; });
    std::vector<Phrase> named;
    for (const auto& [step, moving, struck, margin, encounter] : collisions) {
      if (std::ranges::count(named, struck) > 0) continue;
      named.push_back(struck);
      std::vector<Figure> figures{struck, moving};
      append(figures, place_of(motion_.samples[step]));
      figures.emplace_back(margin);
      report(motion_.samples[step], margin == 0 ? ProblemCode::Collision : ProblemCode::TooClose,
             std::move(figures));
    }
  }

  void set_times() {
    std::vector<TrajectorySample>& samples = motion_.samples;
    for (std::size_t k = 1; k < samples.size(); ++k) {
      const double way = distance(samples[k - 1].tool.origin, samples[k].tool.origin);
      samples[k].seconds =
          samples[k - 1].seconds + std::max(move_of(samples[k]).seconds_for(way), shortest_interval_s);
    }
  }

  Toolpath& toolpath_;
  const WeldCell& cell_;
  const Arm* arm_;  // Null if the cell has no robot.
  const Progress& progress_;
  AirMoves air_moves_;
  Motion motion_;
};

int steps_between(const Move& from, const Move& to) {
  const double turn = std::max(norm(turn_between(from.tool(), to.tool())), turn_between(from.axes, to.axes));
  return ceil_to_int(std::clamp<double>(
      std::max(distance(from.to, to.to) / longest_step, turn / greatest_turn), 1, most_steps));
}

/// Splits each move on which a joint swings widely, and returns whether there was one. A controller takes the
/// joint solution nearest to the last point, which after a wide swing may not be the one that was checked.
bool split_wide_swings(Toolpath& toolpath) {
  bool has_split = false;
  std::optional<Move> before;
  for (Operation& operation : toolpath.operations) {
    std::vector<Move> moves;
    for (const Move& move : operation.moves) {
      const Move from = before.value_or(move);
      double swing = 0;
      for (std::size_t k = 0; k < joint_count; ++k)
        swing = std::max(swing, std::abs(move.joints[k] - from.joints[k]));
      const int steps = swing > widest_swing ? ceil_to_int(2 * swing / widest_swing) : 1;
      for (int step = 1; step < steps; ++step) moves.push_back(on_the_way(from, move, 1.0 * step / steps));
      has_split = has_split || steps > 1;
      moves.push_back(move);
      before = move;
    }
    operation.moves = std::move(moves);
  }
  return has_split;
}

}  // namespace

std::vector<TrajectorySample> samples_of(const Toolpath& toolpath) {
  std::vector<TrajectorySample> samples;
  const Move* before = nullptr;
  for (std::size_t operation = 0; operation < toolpath.operations.size(); ++operation) {
    const std::vector<Move>& moves = toolpath.operations[operation].moves;
    for (std::size_t k = 0; k < moves.size(); before = &moves[k++]) {
      const Move& move = moves[k];
      const auto add = [&](const Frame& tool, ExternalAxes axes) {
        samples.push_back({.tool = tool, .axes = axes, .operation = operation, .move = k, .kind = move.kind});
      };
      const int steps = before != nullptr ? steps_between(*before, move) : 1;
      for (int step = 1; step < steps; ++step) {
        const double t = 1.0 * step / steps;
        add(mix(before->tool(), move.tool(), t), between(before->axes, move.axes, t));
      }
      add(move.tool(), move.axes);
    }
  }
  return samples;
}

TrajectorySample Motion::at(double seconds) const {
  ARCMEND_REQUIRE(!samples.empty());
  const auto next = std::ranges::lower_bound(samples, seconds, {}, &TrajectorySample::seconds);
  if (next == samples.begin()) return samples.front();
  if (next == samples.end()) return samples.back();
  const TrajectorySample& before = *(next - 1);
  const double t = (seconds - before.seconds) / (next->seconds - before.seconds);
  TrajectorySample now = *next;
  now.seconds = seconds;
  now.tool = mix(before.tool, next->tool, t);
  now.axes = between(before.axes, next->axes, t);
  for (std::size_t k = 0; k < joint_count; ++k)
    now.joints[k] = std::lerp(before.joints[k], next->joints[k], t);
  return now;
}

double Motion::seconds_at(const Problem& problem) const {
  ARCMEND_REQUIRE(!samples.empty() && problem.sample.value_or(0) < samples.size());
  if (problem.sample) return samples[*problem.sample].seconds;
  const Vec3 place = problem.place.value_or(Vec3{});
  const auto gap = [&](const TrajectorySample& sample) { return distance(sample.tool.origin, place); };
  return std::ranges::min(samples, {}, gap).seconds;
}

std::optional<Steepest> out_of_position(const Toolpath& toolpath) {
  Steepest steepest;
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      const double tilt_deg = degrees(angle_between(toolpath.tool_in_robot(move).x, {0, 0, -1}));
      if (move.kind == MoveKind::Weld && tilt_deg > steepest.tilt_deg)
        steepest = {&operation, move.to, tilt_deg};
    }
  }
  return radians(steepest.tilt_deg) > greatest_tilt_in_position ? std::optional(steepest) : std::nullopt;
}

int point_number(const TrajectorySample& sample, const Toolpath& toolpath) {
  // Samples are numbered before arcs are fitted, so their move index can be past the end.
  const std::vector<Move>& moves = toolpath.operations[sample.operation].moves;
  const int pose = sample.move < moves.size() ? moves[sample.move].pose : 0;
  return pose > 0 ? pose : static_cast<int>(sample.move) + 1;
}

Problem problem_at(const TrajectorySample& sample, const Toolpath& toolpath, ProblemCode code,
                   std::vector<Figure> more) {
  const Operation& operation = toolpath.operations[sample.operation];

  more.insert(more.begin(),
              {1.0 * operation.layer, 1.0 * operation.bead, 1.0 * point_number(sample, toolpath)});
  return {code, std::move(more), sample.tool.origin};
}

FollowedToolpath follow_toolpath(Toolpath toolpath, const WeldCell& cell, const CollisionScene& scene,
                                 const Progress& progress, const Following& how) {
  std::optional<Follower> follower(std::in_place, toolpath, cell, progress, how.air_moves);
  follower->move();
  if (!follower->has_failed() && split_wide_swings(toolpath))
    follower.emplace(toolpath, cell, progress, how.air_moves).move();
  if (how.purpose == Purpose::Report || !follower->has_failed()) follower->sweep(scene, how.clear);
  Motion motion = std::move(*follower).finish();
  return {std::move(toolpath), std::move(motion)};
}

}  // namespace arcmend
