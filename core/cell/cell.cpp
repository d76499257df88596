#include "cell/cell.h"

#include "base/problem.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// Lengths in mm of the parts that have no setting.
constexpr double nozzle_length = 70;
constexpr double chuck_length = 90;
constexpr double housing_length = 260;
/// mm. It is thicker than a real wire, which could pass between the points of a scan.
constexpr double wire_radius = 1.5;
/// mm. A shorter piece of a link is left out.
constexpr double shortest_rod = 1;
/// A motor's radius and half length, in radii of its link. Empirical.
constexpr double motor_radii = 1.2;
/// The radius of the positioner's housing, in radii of its chuck. Empirical.
constexpr double housing_radii = 1.3;
/// The straight part of the torch is at most this share of the distance from the flange to the tip.
/// Empirical.
constexpr double longest_straight_share = 0.6;
/// mm of straight neck that always follow the nozzle. Empirical.
constexpr double least_straight_neck = 5;
/// A torch whose bend has a smaller sine counts as straight. Empirical.
constexpr double least_bend_sine = 0.05;
/// The holder covers this share of the distance from the flange to the bend. Empirical.
constexpr double holder_share = 0.6;
/// The bent neck extends past the bend by this share of its radius. Empirical.
constexpr double bend_overlap = 0.4;
/// An axis within about 6° of vertical counts as upright. Empirical.
constexpr double upright_cosine = 0.995;
/// A normal with a smaller component across the axis gives no angle to turn to. Empirical.
constexpr double least_radial_share = 0.1;

constexpr std::array<Body, joint_count> link_bodies{Body::Base,    Body::UpperArm, Body::Forearm,
                                                    Body::Forearm, Body::Wrist,    Body::Wrist};

void add_shape(std::vector<LinkShape>& link_shapes, Body body, const Rod& rod) {
  if (distance(rod.from, rod.to) > shortest_rod) link_shapes.push_back({body, rod});
}

/// A link is two rods, like a cranked forearm: one along z, and one from there to the next joint. A cylinder
/// at the joint represents the motor.
void add_link(std::vector<LinkShape>& link_shapes, Body body, const Joint& joint, const Frame& frame) {
  const Vec3 crank = frame.to_parent({0, 0, joint.link.z});
  const bool is_cranked = std::abs(joint.link.z) > joint.radius && norm(joint.link.xy()) > joint.radius;
  const Vec3 back = is_cranked ? joint.radius * frame.turn(unit(at_height(joint.link.xy(), 0))) : Vec3{};
  add_shape(link_shapes, body, {frame.origin, crank, joint.radius});
  add_shape(link_shapes, body, {crank - back, frame.to_parent(joint.link), joint.radius});
  if (joint.axis.y == 0) return;
  const Vec3 half = motor_radii * joint.radius * frame.turn(joint.axis);
  add_shape(link_shapes, body, {frame.origin - half, frame.origin + half, motor_radii * joint.radius});
}

}  // namespace

Names names(Body /*tag*/) {
  static constexpr std::array<std::string_view, 13> words{
      "wire",         "nozzle", "torch's neck",      "torch's holder", "wrist",   "forearm",   "upper arm",
      "robot's base", "part",   "metal laid so far", "table",          "fixture", "positioner"};
  return words;
}

WeldCell::WeldCell(CellSettings settings, Nozzle nozzle)
    : settings_(std::move(settings)),
      nozzle_(nozzle),
      tool_(rotation({0, 1, 0}, radians(settings_.tool_angle_deg))) {
  tool_.origin = settings_.tool_tip;
  std::optional<Robot> robot = load_robot(settings_.robot);
  if (robot && !robot->make && settings_.post != Make::Panasonic) robot->make = settings_.post;
  if (robot) arm_.emplace(std::move(*robot), tool_);
  if (settings_.post && settings_.post != make())
    throw InputError(ProblemCode::PostNotForRobot, {brand_of(*settings_.post)});
}

/// The length from the tip to the neck's bend, which is where the torch's axis meets the flange's axis.
double WeldCell::straight_length() const {
  const double sine = std::sin(radians(settings_.tool_angle_deg));
  const double longest = longest_straight_share * norm(settings_.tool_tip);
  const double length = std::abs(sine) > least_bend_sine ? -settings_.tool_tip.z / sine : longest;
  return std::max(std::min(length, longest), nozzle_.stick_out + nozzle_length + least_straight_neck);
}

std::vector<LinkShape> WeldCell::torch_shapes(const Frame& tool) const {
  const auto back = [&](double way) { return tool.origin - way * tool.x; };
  const double nozzle_end = nozzle_.stick_out + nozzle_length;
  return {{Body::Wire, {tool.origin, back(nozzle_.stick_out), wire_radius}},
          {Body::Nozzle, {back(nozzle_.stick_out), back(nozzle_end), nozzle_.radius()}},
          {Body::Neck, {back(nozzle_end), back(straight_length()), settings_.neck_diameter / 2}}};
}

std::vector<LinkShape> WeldCell::whole_torch(const Frame& tool) const {
  std::vector<LinkShape> link_shapes = torch_shapes(tool);
  const Vec3 flange = tool.after(tool_.inverse()).origin;
  const Vec3 bend = link_shapes.back().rod.to;
  const Vec3 holder_end = mix(flange, bend, holder_share);
  const double neck = settings_.neck_diameter / 2;
  add_shape(link_shapes, Body::Neck,
            {bend + bend_overlap * neck * unit(bend - holder_end), holder_end, neck});
  add_shape(link_shapes, Body::Holder, {holder_end, flange, settings_.holder_diameter / 2});
  return link_shapes;
}

std::vector<LinkShape> WeldCell::link_shapes(const Posture& posture) const {
  std::vector<LinkShape> link_shapes = whole_torch(posture.tool);
  for (std::size_t k = joint_count; arm_ && k-- > 0;)
    add_link(link_shapes, link_bodies[k], arm_->robot().joints[k], posture.joints[k]);
  return link_shapes;
}

std::vector<Obstacle> WeldCell::positioner_at(const Axis& axis) const {
  const auto behind = [&](double way) { return axis.point - way * axis.direction; };
  const double radius = settings_.chuck_diameter / 2;
  return {{Body::Positioner, Rod{axis.point, behind(chuck_length), radius}},
          {Body::Positioner,
           Rod{behind(chuck_length), behind(chuck_length + housing_length), housing_radii * radius}}};
}

double turn_to_top(const Axis& axis, Vec3 normal, double before) {
  const auto across = [&](Vec3 v) { return v - dot(v, axis.direction) * axis.direction; };
  const Vec3 top = std::abs(axis.direction.z) > upright_cosine ? across(-1 * axis.point) : across({0, 0, 1});
  const Vec3 from = across(normal);
  if (norm(from) < least_radial_share) return before;
  return before +
         std::remainder(std::atan2(dot(cross(from, top), axis.direction), dot(from, top)) - before, 2 * pi);
}

}  // namespace arcmend
