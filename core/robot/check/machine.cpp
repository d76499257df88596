#include "robot/check/machine.h"

#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// A torch that is within this of the machine's fixed direction needs no wrist. Empirical.
constexpr double least_lean = radians(1);
/// The greatest angle between a fixed torch and the surface normal while welding. Empirical.
constexpr double steepest_weld = radians(45);
/// Sine. A direction that is closer to the rotary axis cannot define the top. Empirical.
constexpr double least_across = 0.1;
/// mm. The radius and the length of the column above the first point that must be free of the part.
/// Empirical.
constexpr double entry_radius = 15;
constexpr double entry_length = 1e4;
/// A torch that points further upward than this cannot come straight down. Empirical.
constexpr double least_entry_cosine = -0.1;
/// mm. How far the tip may leave the straight line between two G-code blocks. Empirical.
constexpr double greatest_sag = 0.05;
/// Air moves about a rotary axis may deviate this many times as far. Empirical.
constexpr double rotary_sag_factor = 20;

constexpr Vec3 x_axis{1, 0, 0};

/// The vector from the wrist's centre to the tip.
Vec3 swing_of(const MachineSettings& settings, double pitch, double roll) {
  return rotation(x_axis, pitch)
      .turn(Vec3{0, settings.wrist_offset, 0} +
            rotation({0, 1, 0}, roll).turn({0, 0, -settings.wrist_length}));
}

/// The frame of a rotary machine: x is the axis, the origin is level with the middle of the repair, and z
/// points to the repair.
Frame rotary_frame(const Axis& axis, const Frame& work) {
  const Vec3 along = dot(axis.direction, work.x) < 0 ? -1 * axis.direction : axis.direction;
  const Vec3 across = work.z - dot(work.z, along) * along;
  return Frame::facing(axis.foot_of(work.origin), norm(across) > least_across ? across : axis.frame().x,
                       along);
}

/// The torch direction of a machine with no wrist, in the scan's frame.
Vec3 fixed_torch(const Machine& machine, const Move& move) {
  const double a = machine.kind == MachineKind::Rotary ? machine.values_for(move, {}).a : 0;
  return machine.frame.turn(rotation(x_axis, -a).z);
}

double greatest_departure(const Machine& machine, const Toolpath& toolpath) {
  double greatest = 0;
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves)
      greatest = std::max(greatest, angle_between(move.torch, fixed_torch(machine, move)));
  }
  return greatest;
}

Machine machine_of(MachineKind kind, const MachineSettings& settings, const Toolpath& toolpath,
                   const Survey& survey) {
  if (kind != MachineKind::Rotary) return {kind, toolpath.work_frame, -infinity, settings};
  if (!survey.axis) throw InputError(ProblemCode::RotaryNeedsAxis, {});
  return {kind, rotary_frame(*survey.axis, toolpath.work_frame), -infinity, settings};
}

MachineKind simplest_kind(const Toolpath& toolpath, const Survey& survey) {
  if (toolpath.is_upright()) return MachineKind::ThreeAxis;
  const bool only_turns =
      toolpath.setup.positioner && survey.axis &&
      greatest_departure(machine_of(MachineKind::Rotary, {}, toolpath, survey), toolpath) < least_lean;
  return only_turns ? MachineKind::Rotary : MachineKind::Tilting;
}

bool is_open_above(const Move& first, const Machine& machine, std::span<const Vec3> collision_points) {
  const Vec3 up = fixed_torch(machine, first);
  const Rod way{first.to, first.to + entry_length * up, entry_radius};
  return dot(first.torch, up) > least_entry_cosine &&
         std::ranges::none_of(collision_points, [&](Vec3 point) { return distance(way, point) == 0; });
}

std::vector<Problem> check_travel(const Machine& machine, const Toolpath& toolpath) {
  std::optional<Block> used;
  AxisValues values;
  const Move* before = nullptr;
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      for (const AxisValues& block : machine.blocks_for(before != nullptr ? *before : move, move, values)) {
        used = used.value_or(Block{block.linear, block.linear}).with(block.linear);
        values = block;
      }
      before = &move;
    }
  }
  if (!used) return {};
  const Vec3 needed = used->with(at_height(used->low.xy(), machine.safe_z)).size();
  std::vector<Problem> problems;
  for (const auto& [name, side] :
       {std::pair("X", &Vec3::x), std::pair("Y", &Vec3::y), std::pair("Z", &Vec3::z)}) {
    if (needed.*side > machine.settings.travel.*side)
      problems.push_back(
          {ProblemCode::MachineTravel, {name, std::ceil(needed.*side), machine.settings.travel.*side}});
  }
  return problems;
}

/// Whether the nozzle or the straight neck meets something other than the robot, which a machine lacks.
bool is_of_straight_torch(const Encounter& encounter, const WeldCell& cell) {
  return (encounter.moving == &cell.pieces()[1] || encounter.moving == &cell.pieces()[2]) &&
         (encounter.struck == nullptr || encounter.struck->body >= Body::Part);
}

std::vector<Problem> check_fixed_torch(const Machine& machine, Toolpath toolpath, const WeldCell& cell,
                                       const CollisionScene& scene) {
  const double departure = greatest_departure(machine, toolpath);
  if (departure < least_lean) return {};
  for (Operation& operation : toolpath.operations) {
    for (Move& move : operation.moves) {
      move.torch = fixed_torch(machine, move);
      move.side = machine.frame.x;
    }
  }
  const Phrase kind = phrase(name_of(machine.kind));
  // The cell's obstacles apply only if this machine moves the part in the same way as the cell does.
  const bool is_in_cell = (machine.kind == MachineKind::Rotary) == toolpath.setup.positioner.has_value();
  const Setup setup = is_in_cell ? toolpath.setup : Setup{};
  std::vector<Encounter> encounters = encounters_in(cell, setup);
  std::erase_if(encounters,
                [&](const Encounter& encounter) { return !is_of_straight_torch(encounter, cell); });
  for (const TrajectorySample& sample : samples_of(toolpath)) {
    const Operation& operation = toolpath.operations[sample.operation];
    const Move& move = operation.moves[sample.move];
    CellPose pose;
    setup.place_carriers(sample.axes, pose);
    pose[Carrier::Torch] = pose[Carrier::Part].after(sample.tool);
    const bool is_askew =
        move.kind == MoveKind::Weld && angle_between(move.torch, move.normal) > steepest_weld;
    if (is_askew || scene.has_contact(encounters, pose, {operation.beads_before}))
      return {problem_at(sample, toolpath, ProblemCode::MachineCannotLean, {kind})};
  }
  return {{ProblemCode::MachineUpright, {kind, std::ceil(degrees(departure))}}};
}

}  // namespace

Names names(MachineKind /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"three-axis", "rotary", "tilting", "five-axis"};
  return words;
}

AxisValues Machine::values_for(const Move& move, const AxisValues& before) const {
  const Vec3 tip = frame.to_local(move.to);
  if (kind == MachineKind::ThreeAxis) return {tip};
  if (kind == MachineKind::Rotary) {
    const double a = turn_to_top({{}, x_axis}, frame.turn_back(move.normal), before.a);
    return {rotation(x_axis, a).turn(tip), a};
  }
  const Vec3 torch = frame.turn_back(move.torch);
  const double pitch = before.a + std::remainder(std::atan2(-torch.y, torch.z) - before.a, 2 * pi);
  const double roll = std::asin(std::clamp(torch.x, -1.0, 1.0));
  if (kind == MachineKind::Tilting) return {tip, pitch, roll};
  return {tip - swing_of(settings, pitch, roll) + swing_of(settings, 0, 0), pitch, roll};
}

std::vector<AxisValues> Machine::blocks_for(const Move& from, const Move& to,
                                            const AxisValues& before) const {
  const AxisValues end = values_for(to, before);
  if (kind != MachineKind::FiveAxis && (kind != MachineKind::Rotary || to.kind == MoveKind::Weld))
    return {end};
  const double arm = kind == MachineKind::Rotary ? std::hypot(end.linear.y, end.linear.z) / rotary_sag_factor
                                                 : std::hypot(settings.wrist_length, settings.wrist_offset);
  const double turn = &from == &to ? 0 : std::abs(end.a - before.a) + std::abs(end.b - before.b);
  const int steps = ceil_to_int(turn * std::sqrt(arm / (8 * greatest_sag)));
  std::vector<AxisValues> blocks;
  for (int step = 1; step < steps; ++step) {
    const double t = 1.0 * step / steps;
    blocks.push_back(values_for({.to = mix(from.to, to.to, t),
                                 .torch = unit(mix(from.torch, to.torch, t)),
                                 .normal = unit(mix(from.normal, to.normal, t))},
                                before));
  }
  blocks.push_back(end);
  return blocks;
}

Machine machine_for(const MachineSettings& settings, const Toolpath& toolpath, const Survey& survey,
                    double clearance) {
  Machine machine = machine_of(settings.kind ? *settings.kind : simplest_kind(toolpath, survey), settings,
                               toolpath, survey);
  for (const Vec3 point : survey.collision_points) {
    const Vec3 local = machine.frame.to_local(point);
    const double height = machine.kind == MachineKind::Rotary ? std::hypot(local.y, local.z) : local.z;
    machine.safe_z = std::max(machine.safe_z, height + clearance);
  }
  machine.starts_in_the_open = toolpath.operations.empty() || is_open_above(toolpath.operations[0].moves[0],
                                                                            machine, survey.collision_points);
  return machine;
}

std::vector<Problem> check_machine(const Machine& machine, const Toolpath& toolpath, const WeldCell& cell,
                                   const CollisionScene& scene) {
  if (machine.kind == MachineKind::Tilting) return {};
  if (machine.kind == MachineKind::FiveAxis) return check_travel(machine, toolpath);
  return check_fixed_torch(machine, toolpath, cell, scene);
}

}  // namespace arcmend
