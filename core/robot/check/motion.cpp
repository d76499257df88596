#include "robot/check/motion.h"

#include "base/parallel.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

constexpr double longest_step = 5;
constexpr double greatest_turn = radians(3);
constexpr int most_steps = 2000;
constexpr double least_bend = radians(2.5);

/// A joint that turns this far in one step has flipped.
constexpr double flip = radians(30);

/// Air moves keep to this share of a joint's speed.
constexpr double air_speed_share = 0.8;
constexpr double least_air_speed_m_min = 0.05;
/// mm. A move that only turns the torch is timed as if it were this long.
constexpr double shortest_move = 0.01;

/// The greatest share of its top speed that a joint needs on a move.
struct Haste {
  double share = 0;
  std::size_t joint = 0;  // `joint_count` is the positioner.
};

class Follower {
 public:
  Follower(Toolpath& toolpath, const WeldCell& cell, const Progress& progress, AirMoves air_moves)
      : toolpath_(toolpath),
        cell_(cell),
        arm_(cell.arm()),
        progress_(progress),
        air_moves_(air_moves),
        motion_{moments_of(toolpath)} {}

  Motion run(const Surroundings& surroundings) && {
    if (arm_ != nullptr) {
      solve(*arm_);
      check_reach();
      check_joints(*arm_);
    }
    check_positioner();
    check_speeds();
    check_collisions(surroundings);
    set_times();
    return std::move(motion_);
  }

 private:
  Move& move_of(const Moment& moment) const {
    return toolpath_.operations[moment.operation].moves[moment.move];
  }

  /// Once for each kind and subject.
  void report(const Moment& moment, ProblemCode code, std::vector<Figure> more) {
    const auto is_same = [&](const Problem& other) {
      return other.code == code && other.figures[3] == more[0];
    };
    if (std::ranges::any_of(motion_.problems, is_same)) return;
    motion_.problems.push_back(problem_at(moment, toolpath_, code, std::move(more)));
    motion_.problems.back().moment = static_cast<std::size_t>(&moment - motion_.moments.data());
  }

  void solve(const Arm& arm) {
    constexpr std::size_t search_interval = 300;  // A fresh search is dear where it finds nothing.
    Joints joints = toolpath_.first_joints.value_or(Joints{});
    bool has_started = toolpath_.first_joints.has_value();
    std::size_t lost_for = 0;
    for (Moment& moment : motion_.moments) {
      if (lost_for > 0 || moment.move % 64 == 0) progress_.check();
      const Frame tool = toolpath_.setup.part_at(moment.g1).after(moment.tool);
      std::optional<Joints> found = has_started ? arm.follow(tool, joints) : std::nullopt;
      if (!found && lost_for++ % search_interval == 0) found = arm.solve(tool);
      if (found) lost_for = 0;
      has_started = has_started || found;
      moment.is_reached = found.has_value();
      move_of(moment).joints = moment.joints = joints = found.value_or(joints);
    }
    toolpath_.solved =
        std::ranges::all_of(motion_.moments, &Moment::is_reached) ? Solved::Wholly : Solved::InPart;
  }

  void check_reach() {
    const auto first = std::ranges::find(motion_.moments, false, &Moment::is_reached);
    if (first == motion_.moments.end()) return;
    const auto lost = static_cast<double>(std::ranges::count(motion_.moments, false, &Moment::is_reached));
    const Vec3 at = toolpath_.setup.part_at(first->g1).to_parent(first->tool.origin);
    report(*first, ProblemCode::OutOfReach,
           {std::round(at.x), std::round(at.y), std::round(at.z),
            std::ceil(100 * lost / static_cast<double>(motion_.moments.size()))});
  }

  void check_positioner() {
    const double travel = radians(cell_.settings().positioner_travel_deg.value_or(infinity));
    for (const Moment& moment : motion_.moments) {
      if (std::abs(moment.g1) > travel)
        report(moment, ProblemCode::PositionerLimit, {std::round(degrees(std::copysign(travel, moment.g1)))});
    }
  }

  void check_joints(const Arm& arm) {
    for (Moment& moment : motion_.moments) {
      if (!moment.is_reached) continue;
      const Margin limit = arm.to_limit(moment.joints);
      const Margin bend = arm.to_singularity(moment.joints);
      moment.margin = std::min(limit.angle, bend.angle);
      if (!motion_.least_margin || limit.angle < motion_.least_margin->angle) motion_.least_margin = limit;
      const Joint& joint = arm.robot().joints[limit.joint];
      const double stop = std::clamp(moment.joints[limit.joint], joint.limits.low, joint.limits.high);
      if (limit.angle < 0) report(moment, ProblemCode::JointLimit, {joint.name, std::round(degrees(stop))});
      if (bend.angle < least_bend)
        report(moment, ProblemCode::Singular, {arm.robot().joints[bend.joint].name});
    }
  }

  bool is_lost(const Moment& moment) const { return arm_ != nullptr && !moment.is_reached; }

  /// Into how many steps the moment's move is divided.
  double steps_of(const Moment& moment) const {
    const auto move_key = [](const Moment& other) { return std::pair(other.operation, other.move); };
    return static_cast<double>(
        std::ranges::equal_range(motion_.moments, move_key(moment), {}, move_key).size());
  }

  Haste haste_of(const Moment& before, const Moment& now) {
    double way = distance(before.tool.origin, now.tool.origin);
    if (way < shortest_move) way = std::max(way, shortest_move / steps_of(now));
    const double seconds = move_of(now).seconds_for(way);
    Haste haste{std::abs(now.g1 - before.g1) / seconds / radians(cell_.settings().positioner_speed_deg_s),
                joint_count};
    for (std::size_t k = 0; arm_ != nullptr && k < joint_count; ++k) {
      const double turn = std::abs(now.joints[k] - before.joints[k]);
      if (turn > flip) report(now, ProblemCode::Singular, {arm_->robot().joints[k].name});
      const double share = turn / seconds / arm_->robot().joints[k].speed_rad_s;
      if (share > haste.share) haste = {share, k};
    }
    return haste;
  }

  /// Slows an air move if that is allowed. Reports a move that is still too fast.
  void check_speed(const Moment& before, const Moment& now) {
    const Haste haste = haste_of(before, now);
    Move& move = move_of(now);
    if (move.is_joint_move && move.kind != MoveKind::Weld) return;
    const bool can_slow =
        move.kind != MoveKind::Weld && move.speed_m_min / haste.share >= least_air_speed_m_min;
    if (can_slow && air_moves_ == AirMoves::MaySlow && haste.share > air_speed_share) {
      const double speed = std::floor(100 * move.speed_m_min * air_speed_share / haste.share) / 100;
      move.speed_m_min = std::max(least_air_speed_m_min, speed);
    } else if (haste.share > 1) {
      report(now, can_slow ? ProblemCode::AirMoveTooFast : ProblemCode::JointSpeed,
             {haste.joint == joint_count ? "G1" : arm_->robot().joints[haste.joint].name,
              std::round(100 * haste.share)});
    }
  }

  void check_speeds() {
    const std::vector<Moment>& moments = motion_.moments;
    for (std::size_t k = 1; k < moments.size(); ++k) {
      if (!is_lost(moments[k - 1]) && !is_lost(moments[k])) check_speed(moments[k - 1], moments[k]);
    }
  }

  std::optional<Contact> contact_at(const Moment& moment, const Surroundings& surroundings) const {
    if (is_lost(moment)) return std::nullopt;
    const std::vector<Limb> limbs =
        arm_ != nullptr ? cell_.limbs(arm_->posture(moment.joints))
                        : cell_.whole_torch(toolpath_.setup.part_at(moment.g1).after(moment.tool));
    const bool wire_may_touch = moment.kind != MoveKind::Travel;
    return surroundings.contact(std::span(limbs).subspan(wire_may_touch ? 1 : 0), toolpath_.setup, moment.g1,
                                toolpath_.is_dry ? 0 : toolpath_.operations[moment.operation].beads_before);
  }

  void check_collisions(const Surroundings& surroundings) {
    std::vector<std::optional<Contact>> contacts(motion_.moments.size());
    parallel_for(contacts.size(), [&](std::size_t k) {
      progress_.check();
      contacts[k] = contact_at(motion_.moments[k], surroundings);
    });
    for (std::size_t k = 0; k < contacts.size(); ++k) {
      if (const std::optional<Contact> contact = contacts[k]) {
        report(motion_.moments[k], ProblemCode::Collision,
               {std::string(name_of(contact->struck)), std::string(name_of(contact->moving))});
      }
    }
  }

  void set_times() {
    std::vector<Moment>& moments = motion_.moments;
    for (std::size_t k = 1; k < moments.size(); ++k) {
      const double way = distance(moments[k - 1].tool.origin, moments[k].tool.origin);
      moments[k].seconds = moments[k - 1].seconds + std::max(move_of(moments[k]).seconds_for(way), 1e-3);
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
  const double turn = std::max(norm(turn_between(from.tool(), to.tool())), std::abs(to.g1 - from.g1));
  return ceil_to_int(std::clamp<double>(
      std::max(distance(from.to, to.to) / longest_step, turn / greatest_turn), 1, most_steps));
}

Move on_the_way(const Move& from, Move to, double t) {
  const Frame tool = mix(from.tool(), to.tool(), t);
  to.to = tool.origin;
  to.torch = -1 * tool.x;
  to.side = tool.z;
  to.normal = unit(mix(from.normal, to.normal, t));
  to.g1 = std::lerp(from.g1, to.g1, t);
  return to;
}

/// A controller takes the solution nearest to the last point, which after a wide swing may be another one.
bool split_wide_swings(Toolpath& toolpath) {
  constexpr double widest = radians(30);
  bool has_split = false;
  std::optional<Move> before;
  for (Operation& operation : toolpath.operations) {
    std::vector<Move> moves;
    for (const Move& move : operation.moves) {
      const Move from = before.value_or(move);
      double swing = 0;
      for (std::size_t k = 0; k < joint_count; ++k)
        swing = std::max(swing, std::abs(move.joints[k] - from.joints[k]));
      const int steps = swing > widest ? ceil_to_int(2 * swing / widest) : 1;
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

std::vector<Moment> moments_of(const Toolpath& toolpath) {
  std::vector<Moment> moments;
  const Move* before = nullptr;
  for (std::size_t operation = 0; operation < toolpath.operations.size(); ++operation) {
    const std::vector<Move>& moves = toolpath.operations[operation].moves;
    for (std::size_t k = 0; k < moves.size(); before = &moves[k++]) {
      const Move& move = moves[k];
      const auto add = [&](const Frame& tool, double g1) {
        moments.push_back({.tool = tool, .g1 = g1, .operation = operation, .move = k, .kind = move.kind});
      };
      const int steps = before != nullptr ? steps_between(*before, move) : 1;
      for (int step = 1; step < steps; ++step) {
        const double t = 1.0 * step / steps;
        add(mix(before->tool(), move.tool(), t), std::lerp(before->g1, move.g1, t));
      }
      add(move.tool(), move.g1);
    }
  }
  return moments;
}

Moment Motion::at(double seconds) const {
  const auto next = std::ranges::lower_bound(moments, seconds, {}, &Moment::seconds);
  if (next == moments.begin()) return moments.front();
  if (next == moments.end()) return moments.back();
  const Moment& before = *(next - 1);
  const double t = (seconds - before.seconds) / (next->seconds - before.seconds);
  Moment now = *next;
  now.seconds = seconds;
  now.tool = mix(before.tool, next->tool, t);
  now.g1 = std::lerp(before.g1, next->g1, t);
  for (std::size_t k = 0; k < joint_count; ++k)
    now.joints[k] = std::lerp(before.joints[k], next->joints[k], t);
  return now;
}

double Motion::seconds_at(const Problem& problem) const {
  if (problem.moment) return moments[*problem.moment].seconds;
  const Vec3 place = problem.place.value_or(Vec3{});
  const auto gap = [&](const Moment& moment) { return distance(moment.tool.origin, place); };
  return std::ranges::min(moments, {}, gap).seconds;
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

int point_number(const Moment& moment, const Toolpath& toolpath) {
  // Fitted arcs leave fewer moves than the moments count.
  const std::vector<Move>& moves = toolpath.operations[moment.operation].moves;
  const int pose = moment.move < moves.size() ? moves[moment.move].pose : 0;
  return pose > 0 ? pose : static_cast<int>(moment.move) + 1;
}

Problem problem_at(const Moment& moment, const Toolpath& toolpath, ProblemCode code,
                   std::vector<Figure> more) {
  const Operation& operation = toolpath.operations[moment.operation];

  more.insert(more.begin(),
              {1.0 * operation.layer, 1.0 * operation.bead, 1.0 * point_number(moment, toolpath)});
  return {code, std::move(more), moment.tool.origin};
}

Motion follow_toolpath(Toolpath& toolpath, const WeldCell& cell, const Surroundings& surroundings,
                       const Progress& progress, AirMoves air_moves) {
  Motion motion = Follower(toolpath, cell, progress, air_moves).run(surroundings);
  if (!none_fails(motion.problems) || !split_wide_swings(toolpath)) return motion;
  return Follower(toolpath, cell, progress, air_moves).run(surroundings);
}

}  // namespace arcmend
