#include "cell/arm_pieces.h"

#include "geometry/mesh/primitives.h"

namespace arcmend {
namespace {

/// mm. A shorter piece of a link is left out.
constexpr double shortest_rod = 1;
/// A motor's radius and half length, in radii of its link. Empirical.
constexpr double motor_radii = 1.2;

/// A hub across the arm, as round a joint that tilts.
Rod hub_at(Vec3 centre, double radius, double half_width) {
  return {centre - Vec3{0, half_width, 0}, centre + Vec3{0, half_width, 0}, radius};
}

/// The proportions in here are chosen by eye, to look like the machines.
class ArmBuilder {
 public:
  explicit ArmBuilder(const Robot& robot) : joints_(robot.joints) {}

  /// A link is two rods, like a cranked forearm: one along z, and one from there to the next joint. A
  /// cylinder at the joint represents the motor.
  std::vector<Piece> bars() && {
    for (std::size_t k = joint_count; k-- > 0;) {
      const Joint& joint = joints_[k];
      const Vec3 crank{0, 0, joint.link.z};
      const bool is_cranked = std::abs(crank.z) > joint.radius && norm(joint.link.xy()) > joint.radius;
      const Vec3 back = is_cranked ? joint.radius * unit(at_height(joint.link.xy(), 0)) : Vec3{};
      add(k, {{}, crank, joint.radius});
      add(k, {crank - back, joint.link, joint.radius});
      if (joint.axis.y != 0) add(k, hub_at({}, motor_radii * joint.radius, motor_radii * joint.radius));
    }
    return std::move(pieces_);
  }

  /// Castings, with the forearm cranked over the elbow.
  std::vector<Piece> industrial() && {
    add_wrist();
    add_forearm();
    const double arm = joints_[1].radius;
    add_beam(1, hub_at({}, 1.25 * arm, 0.85 * arm), hub_at(joints_[1].link, 0.95 * arm, 0.85 * arm));
    const auto [shoulder, radius] = std::pair(joints_[0].link, joints_[0].radius);
    const Vec3 waist{0, 0, 0.4 * shoulder.z};
    add(0, {waist, 1.35 * waist, radius});
    add_beam(0, hub_at(1.35 * waist + Vec3{0, 0, 0.2 * radius}, 0.75 * radius, 1.1 * arm),
             hub_at(shoulder, 1.1 * arm, 1.1 * arm));
    add(0, hub_at(shoulder, 0.7 * arm, 1.9 * arm), Shade::Dark);
    add_foot(1.1 * radius, waist.z);
    return std::move(pieces_);
  }

  /// Tubes between drums, each set off to the side of the last.
  std::vector<Piece> collaborative() && {
    const double wrist = joints_[4].radius;
    const Vec3 side = joints_[3].link;
    const Vec3 drop = joints_[4].link;
    const Vec3 flange = joints_[5].link;
    add(5, {0.6 * flange, flange, joints_[5].radius}, Shade::Dark);
    add(4, {drop - 0.5 * flange, drop + 0.6 * flange, wrist});
    add(4, {0.5 * drop, drop, wrist}, Shade::Dark);
    add(3, {side - 0.5 * drop, side + 0.5 * drop, wrist});
    add(3, {0.62 * side, side, wrist}, Shade::Dark);
    const auto [forearm, elbow] = std::pair(joints_[2].link, joints_[2].radius);
    add(2, {forearm - 0.1 * side, forearm + 0.62 * side, joints_[3].radius});
    add(2, {0.22 * side, forearm + 0.22 * side, 0.8 * elbow}, Shade::Dark);
    add(2, {-0.1 * side, 0.6 * side, elbow});
    const auto [upper_arm, shoulder] = std::pair(joints_[1].link, joints_[1].radius);
    add(1, {upper_arm + 0.6 * side, upper_arm + 1.38 * side, 1.05 * elbow});
    add(1, {side, upper_arm + side, 0.8 * shoulder}, Shade::Dark);
    add(1, {0.5 * side, 1.5 * side, 1.08 * shoulder});
    const Vec3 top = joints_[0].link;
    add(0, {top, top + 0.5 * side, 1.08 * shoulder});
    add(0, {0.55 * top, 1.45 * top, 1.08 * shoulder});
    add_foot(joints_[0].radius, 0.55 * top.z);
    return std::move(pieces_);
  }

 private:
  void add(std::size_t joint, const Rod& rod, Shade shade = Shade::Own) {
    if (distance(rod.from, rod.to) > shortest_rod)
      pieces_.push_back(piece_of(body_of_link(joint), rod, link_carrier(joint), shade));
  }
  void add_taper(std::size_t joint, const Rod& rod, double end_radius) {
    if (distance(rod.from, rod.to) > shortest_rod)
      pieces_.push_back(piece_of(body_of_link(joint), tapered(rod, end_radius), link_carrier(joint)));
  }
  void add_beam(std::size_t joint, const Rod& first, const Rod& second) {
    pieces_.push_back(piece_of(body_of_link(joint), beam_between(first, second), link_carrier(joint)));
  }

  void add_foot(double radius, double height) {
    const double plate = 0.2 * radius;
    pieces_.push_back(
        piece_of(Body::Base, Rod{{}, {0, 0, std::max(height, plate)}, radius}, Carrier::Room, Shade::Dark));
    pieces_.push_back(piece_of(Body::Base,
                               Block{{-1.2 * radius, -1.2 * radius, 0}, {1.2 * radius, 1.2 * radius, plate}},
                               Carrier::Room, Shade::Dark));
  }

  /// The flange is wherever the last two links lead, so the wrist is drawn back from there.
  void add_wrist() {
    const Vec3 flange = joints_[5].link;
    const Vec3 face = joints_[4].link + flange;
    const Vec3 collar{0.25 * std::max(face.x, joints_[5].radius), 0, 0};
    add(5, {flange - collar, flange, joints_[5].radius}, Shade::Dark);
    const double radius = joints_[4].radius;
    add_taper(4, {{0, face.y, face.z}, face - collar, 0.85 * radius}, joints_[5].radius);
    add(4, hub_at({}, radius, 0.7 * radius));
  }

  void add_forearm() {
    const Vec3 wrist = joints_[2].link + joints_[3].link;
    const Vec3 crank{0, 0, wrist.z};
    const Vec3 bearing = mix(crank, wrist, 0.35);
    const double front = joints_[3].radius;
    const auto in_front = [&](Vec3 point) { return point - joints_[2].link; };
    const Vec3 fork = in_front(mix(crank, wrist, 0.78));
    add_beam(3, hub_at(fork, 0.85 * front, 0.85 * front), hub_at(in_front(wrist), 0.7 * front, 0.85 * front));
    add_taper(3, {in_front(bearing), fork, front}, 0.8 * front);
    const double rear = joints_[2].radius;
    add_taper(2, {crank - Vec3{rear, 0, 0}, bearing, 1.2 * rear}, rear);
    add(2, {crank - Vec3{2.2 * rear, 0, 0}, crank - Vec3{rear, 0, 0}, 0.75 * rear}, Shade::Dark);
    add_beam(2, hub_at({}, 1.15 * rear, 1.15 * rear),
             hub_at(crank + Vec3{0.3 * rear, 0, 0}, rear, 1.15 * rear));
    add(2, hub_at({}, 0.7 * rear, 1.8 * rear), Shade::Dark);
  }

  const std::array<Joint, joint_count>& joints_;
  std::vector<Piece> pieces_;
};

}  // namespace

Body body_of_link(std::size_t joint) {
  return std::array{Body::Base, Body::UpperArm, Body::Forearm, Body::Forearm, Body::Wrist, Body::Wrist}.at(
      joint);
}

std::vector<Piece> arm_pieces(const Robot& robot) {
  if (!robot.pieces.empty()) return robot.pieces;
  if (robot.look == Look::Bars) return ArmBuilder(robot).bars();
  return robot.look == Look::Industrial ? ArmBuilder(robot).industrial() : ArmBuilder(robot).collaborative();
}

}  // namespace arcmend
