#include "cell/urdf/urdf_robot.h"

#include "cell/arm_pieces.h"
#include "geometry/rotation.h"
#include "io/text.h"

namespace arcmend {
namespace {

/// For a joint whose file gives no speed. It is low, so that the check errs on the safe side.
constexpr double assumed_speed_rad_s = radians(90);
/// Files round their right angles, as in 1.57.
constexpr double square_tolerance = radians(0.2);
/// mm. No arm has a shorter upper arm or forearm.
constexpr double shortest_link = 50;

std::optional<Make> make_in(const std::string& name) {
  const std::string word = folded(name);
  constexpr std::array<std::pair<std::string_view, Make>, 6> starts{{{"abb", Make::Abb},
                                                                     {"fanuc", Make::Fanuc},
                                                                     {"kuka", Make::Kuka},
                                                                     {"motoman", Make::Yaskawa},
                                                                     {"yaskawa", Make::Yaskawa},
                                                                     {"universal", Make::Ur}}};
  for (const auto& [start, make] : starts) {
    if (word.starts_with(start)) return make;
  }
  return word.size() > 2 && word.starts_with("ur") && word[2] >= '0' && word[2] <= '9'
             ? std::optional(Make::Ur)
             : std::nullopt;
}

std::array<int, 3> paint_of(std::optional<Make> make) {
  for (const BuiltInRobot& own : built_in_robots()) {
    if (const Robot robot = parse_robot(own.text, ""); robot.make == make) return robot.colour;
  }
  return {200, 200, 200};
}

/// The arm in one posture, in the frame at its foot.
struct Stance {
  Joints angles{};
  std::vector<Frame> links;
  std::array<Axis, joint_count> axes;  ///< The point of each is the nearest to that of the one before.
  Frame flange;

  /// How well it is the posture that a robot file describes: the upper arm upright and the forearm ahead,
  /// with the fewest turns, and those in the last joints. Lengths weigh by the order in which they decide.
  double merit() const {
    double turns = 0;
    for (std::size_t k = 0; k < joint_count; ++k)
      turns += static_cast<double>(joint_count - k) * std::abs(angles[k]);
    return 10 * axes[2].point.z + axes[4].point.x + 0.1 * axes[3].point.z - 0.01 * flange.origin.z -
           0.01 * turns;
  }
};

class ArmImporter {
 public:
  ArmImporter(const UrdfTree& tree, std::optional<Make> make)
      : tree_(tree), chain_(tree.chain({joint_count, joint_count})), make_(make), foot_(foot()) {
    const std::optional<std::size_t> tool = tree.fixed_to(chain_.back(), "tool0");
    const std::optional<std::size_t> flange = tree.fixed_to(chain_.back(), "flange");
    if (!tool && !flange)
      throw urdf_refusal(tree.source, phrase("its last link carries no link called tool0 or flange"));
    // A controller's tool data start from tool0.
    const bool takes_tool = tool && (make || !flange);
    end_ = takes_tool ? *tool : flange.value_or(0);
    if (takes_tool) end_turn_ = flange_turn_of(make.value_or(Make::Abb)).inverse();
  }

  Robot robot() const {
    const Stance rest = rest_stance();
    Robot robot{.name = tree_.name, .colour = paint_of(make_), .make = make_};
    for (std::size_t k = 0; k < joint_count; ++k) {
      const UrdfLink& link = tree_.links[chain_[k]];
      const Vec3 next = k + 1 < joint_count ? rest.axes[k + 1].point : rest.flange.origin;
      robot.joints[k] = {.name = "J" + std::to_string(k + 1),
                         .axis = rest.axes[k].direction,
                         .limits = link.limits.value_or(Range{-2 * pi, 2 * pi}),
                         .speed_rad_s = link.speed_rad_s > 0 ? link.speed_rad_s : assumed_speed_rad_s,
                         .link = next - rest.axes[k].point,
                         .zero = rest.angles[k]};
    }
    if (std::min(norm(robot.joints[1].link), norm(robot.joints[2].link + robot.joints[3].link)) <
        shortest_link)
      throw urdf_refusal(tree_.source, phrase("its upper arm and forearm must each be at least 50 mm long"));
    add_pieces(rest, robot);
    return robot;
  }

 private:
  /// On the first axis, level with the link that it stands on. It faces as the controller's own frame does.
  Frame foot() const {
    const std::vector<Frame> frames = tree_.frames_at(chain_, Joints{});
    const UrdfLink& first = tree_.links[chain_[0]];
    const Axis axis{frames[chain_[0]].origin, frames[chain_[0]].turn(first.axis)};
    Frame foot = frames[tree_.fixed_to(0, "base").value_or(first.parent)];
    foot.origin = axis.foot_of(frames[first.parent].origin);
    if (norm(cross(foot.z, axis.direction)) > square_tolerance)
      throw urdf_refusal(tree_.source, phrase("its first joint must turn about the Z of its base"));
    return foot;
  }

  Stance stance_at(const Joints& angles) const {
    Stance stance{angles, tree_.frames_at(chain_, angles)};
    for (Frame& frame : stance.links) frame = foot_.inverse().after(frame);
    Vec3 before;
    for (std::size_t k = 0; k < joint_count; ++k) {
      const Frame& frame = stance.links[chain_[k]];
      const Axis axis{frame.origin, frame.turn(tree_.links[chain_[k]].axis)};
      before = axis.foot_of(before);
      stance.axes[k] = {before, axis.direction};
    }
    stance.flange = stance.links[end_].after(end_turn_);
    return stance;
  }

  /// Tries every posture of right angles in which the flange faces ahead.
  Stance rest_stance() const {
    constexpr std::array<double, 4> angles{0, -pi / 2, pi / 2, pi};
    std::optional<Stance> best;
    for (std::size_t code = 0; code < 1U << 2 * joint_count; ++code) {
      Joints joints{};
      for (std::size_t k = 0; k < joint_count; ++k) joints[k] = angles[(code >> 2 * k) % 4];
      Stance stance = stance_at(joints);
      const bool is_square = distance(stance.flange.x, {1, 0, 0}) < square_tolerance &&
                             distance(stance.flange.z, {0, 0, 1}) < square_tolerance;
      if (is_square && (!best || stance.merit() > best->merit() + 1e-6)) best = std::move(stance);
    }
    if (!best) throw urdf_refusal(tree_.source, phrase("its tool0 or flange is not square to its base"));
    return *best;
  }

  /// A carrier, and where its frame is at rest.
  struct Seat {
    Carrier carrier = Carrier::Room;
    Vec3 origin;
    Body body = Body::Base;
  };

  Seat seat_of(std::size_t k, Seat parent, const Stance& rest, Robot& robot) const {
    const UrdfLink& link = tree_.links[k];
    const std::string& drive = link.mimic ? link.mimic->joint : link.joint;
    const auto driver =
        std::ranges::find(chain_, drive, [&](std::size_t own) { return tree_.links[own].joint; });
    if (link.kind != JointKind::Revolute || driver == chain_.end()) return parent;
    const auto joint = static_cast<std::size_t>(driver - chain_.begin());
    if (!link.mimic) return {link_carrier(joint), rest.axes[joint].point, body_of_link(joint)};
    if (robot.levers.size() == most_levers)
      throw urdf_refusal(tree_.source, phrase("more than {0} of its joints follow others", most_levers));
    robot.levers.push_back({parent.carrier,
                            {rest.links[k].origin - parent.origin, rest.links[k].turn(link.axis)},
                            joint,
                            link.mimic->ratio});
    return {lever_carrier(robot.levers.size() - 1), parent.origin, Body::UpperArm};
  }

  void add_pieces(const Stance& rest, Robot& robot) const {
    std::vector<Seat> seats(tree_.links.size());
    for (std::size_t k = 0; k < seats.size(); ++k) {
      const Seat seat = seats[k] = seat_of(k, seats[tree_.links[k].parent], rest, robot);
      for (const Mesh& shape : tree_.links[k].shapes) {
        robot.pieces.push_back(piece_of(
            seat.body, placed(shape, Frame{-1 * seat.origin}.after(rest.links[k])), seat.carrier,
            seat.carrier == Carrier::Room || seat.carrier == Carrier::Link6 ? Shade::Dark : Shade::Own));
      }
    }
    for (const auto& [body, joint] : {std::pair(Body::UpperArm, 1), {Body::Forearm, 2}, {Body::Wrist, 4}}) {
      if (std::ranges::count(robot.pieces, body, &Piece::body) == 0)
        throw urdf_refusal(tree_.source, phrase("its link {0} has no shape, so collisions cannot be checked",
                                                tree_.links[chain_[joint]].name));
    }
  }

  const UrdfTree& tree_;
  std::vector<std::size_t> chain_;
  std::optional<Make> make_;
  Frame foot_;
  std::size_t end_ = 0;  // The link from which the flange is found.
  Frame end_turn_;
};

}  // namespace

Robot robot_from(const UrdfTree& tree, std::optional<Make> make) {
  const std::optional<Make> own = make_in(tree.name);
  return ArmImporter(tree, own ? own : make).robot();
}

}  // namespace arcmend
