#include "post/reading/compare_programs.h"

#include "geometry/rotation.h"
#include "io/text.h"

namespace arcmend {
namespace {

/// The tolerances follow from the decimals that are written. The first is in mm.
constexpr double tip_agreement = 0.002;
constexpr double wire_agreement = radians(0.01);
constexpr double axis_agreement_deg = 0.001;
constexpr double speed_agreement_m_min = 0.0051;
constexpr double wait_agreement_s = 0.0051;

Vec3 wire_of(const Frame& pose, const Expected& expected) {
  const WireAxis axis =
      expected.settings.wire_axis.value_or(expected.make == Make::Fanuc ? WireAxis::MinusZ : WireAxis::PlusZ);
  return axis == WireAxis::PlusX ? pose.x : (axis == WireAxis::PlusZ ? 1 : -1) * pose.z;
}

bool is_at(const ReadMove& read, const Frame& tool, const Expected& expected) {
  const auto agrees = [&](Vec3 tip, Vec3 wire) {
    return distance(tip, tool.origin) < tip_agreement && angle_between(wire, tool.x) < wire_agreement;
  };
  if (read.pose) {
    const Frame pose = read.frame > 0 ? expected.work_frame.after(*read.pose) : *read.pose;
    return agrees(pose.origin + expected.arm.robot().controller_origin(), wire_of(pose, expected));
  }
  Joints joints{};
  if (expected.make != Make::Ur || read.flags.size() != joint_count) return false;
  std::ranges::copy(read.flags, joints.begin());
  const Frame reached = expected.arm.posture(joints).tool;
  return agrees(reached.origin, reached.x);
}

bool has_frame_and_axes(const ReadMove& read, const Move& move, const Setup& setup,
                        const Expected& expected) {
  std::vector<double> angles{degrees(move.axes.g1), degrees(move.axes.g2)};
  if (setup.tilts() && expected.first_axis == FirstAxis::Tilt) std::ranges::reverse(angles);
  angles.resize((setup.positioner ? 1 : 0) + (setup.tilts() ? 1 : 0));
  return read.frame == (move.is_errand ? 0 : expected.frame_number) &&
         read.is_coordinated == (setup.positioner && !read.is_joint_move) &&
         std::ranges::equal(read.external_deg, angles,
                            [](double a, double b) { return std::abs(a - b) < axis_agreement_deg; });
}

bool runs_as(const ReadMove& read, const instruction::MoveTo& to, const Expected& expected) {
  if (!read.is_joint_move && std::abs(read.speed_m_min - to.move.speed_m_min) > speed_agreement_m_min)
    return false;
  if (!to.arc) return !read.arc;
  const int current = round_to_int(to.arc->current_a);
  return read.arc == (expected.schedules.empty() ? current : expected.schedules.at(current));
}

/// The waits and pauses that the plan asks for.
ReadProgram stops_of(const WeldProgram& program) {
  ReadProgram stops{.pauses = program.header.preheating ? 1 : 0};
  for (const ProgramBead& bead : program.beads) {
    for (const Instruction& step : bead.instructions) {
      if (const auto* wait = std::get_if<instruction::Wait>(&step)) stops.waits_s += wait->seconds;
      stops.pauses += std::holds_alternative<instruction::Pause>(step) ? 1 : 0;
    }
  }
  return stops;
}

}  // namespace

void compare_programs(const ProgramSet& programs, const WeldProgram& program, const Expected& expected) {
  const std::vector<const instruction::MoveTo*> moves = program.moves();
  std::size_t count = 0;
  const auto require = [&](bool holds) {
    if (!holds) throw InputError(ProblemCode::ReadBackDiffers, {static_cast<double>(count + 1)});
  };
  ReadProgram left = stops_of(program);
  const double wait_tolerance_s =
      wait_agreement_s * (2.0 * static_cast<double>(program.beads.size()) + left.waits_s / 100);
  std::vector<std::string> names;
  std::vector<std::string> calls;
  for (const OutputFile& part : programs.parts) {
    const ReadProgram read = read_program(expected.make, part.bytes, expected.settings);
    // A later part starts with a joint move to where the last one ended.
    if (count > 0) --count;
    for (const ReadMove& move : read.moves) {
      require(count < moves.size() && move.is_joint_move == (&move == read.moves.data()) &&
              is_at(move, program.header.tool_in_robot(moves[count]->move), expected) &&
              has_frame_and_axes(move, moves[count]->move, program.header.setup, expected) &&
              runs_as(move, *moves[count], expected));
      ++count;
    }
    const Frame frame = read.work_frame.value_or(expected.work_frame);
    require(!read.arc && distance(frame.origin, expected.work_frame.origin) < tip_agreement &&
            norm(turn_between(frame, expected.work_frame)) < wire_agreement);
    append(calls, read.calls);
    left.waits_s -= read.waits_s;
    left.pauses -= read.pauses;
    names.push_back(part.name.substr(0, part.name.rfind('.')));
  }
  require(count == moves.size() && left.pauses == 0 && std::abs(left.waits_s) < wait_tolerance_s);
  require(std::ranges::equal(calls, program.calls(), {}, folded, folded));
  require(programs.caller
              ? read_program(expected.make, programs.caller->bytes, expected.settings).calls == names
              : names.size() == 1);
}

}  // namespace arcmend
