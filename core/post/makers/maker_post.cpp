#include "post/makers/maker_post.h"

#include <fmt/format.h>

#include <ranges>

#include "base/invariant.h"
#include "base/numbers.h"
#include "geometry/rotation.h"
#include "io/text.h"
#include "post/reading/compare_programs.h"

namespace arcmend {
namespace {

using namespace instruction;

/// Lines that are reserved for a program's head, and for the start and end of a bead.
constexpr std::size_t head_lines = 30;
constexpr std::size_t lines_round_a_bead = 12;
/// A wait takes no more than a line for each so many seconds.
constexpr double seconds_of_a_line = 100;
/// Before a name, it keeps the name from being one of the language's own words.
constexpr std::string_view name_prefix = "AM_";

Dialect dialect_of(Make make) {
  ARCMEND_REQUIRE(make != Make::Panasonic);
  constexpr std::array dialects{rapid_dialect, fanuc_dialect, krl_dialect, inform_dialect, urscript_dialect};
  return dialects[static_cast<std::size_t>(make) - 1]();
}

std::size_t most_lines_of(const ProgramBead& bead) {
  const bool leaves = std::ranges::any_of(bead.moves(), [](const MoveTo* to) { return to->move.is_errand; });
  std::size_t lines = bead.instructions.size() + (leaves ? 2 : 1) * lines_round_a_bead;
  for (const Instruction& step : bead.instructions) {
    if (const auto* wait = std::get_if<Wait>(&step)) lines += floor_to_int(wait->seconds / seconds_of_a_line);
  }
  return lines;
}

RobotMove as_joint_move(RobotMove move) {
  move.role = MoveRole::Joint;
  return move;
}

bool is_move(const RobotStep& step) { return std::holds_alternative<RobotMove>(step); }

}  // namespace

MakerPost::MakerPost(Make make, const Arm& arm, MakerSettings settings, CsrSettings common)
    : make_(make),
      arm_(arm),
      settings_(std::move(settings)),
      common_(std::move(common)),
      dialect_(dialect_of(make)),
      controller_(make, arm, settings_.wire_axis) {}

/// The lines that one program has for its beads.
std::size_t MakerPost::room() const {
  if (!dialect_.most_lines) return std::numeric_limits<std::size_t>::max();
  return *dialect_.most_lines - head_lines;
}

/// What the job needs that is not known of the make.
std::optional<Phrase> MakerPost::unknown_in(const WeldProgram& program) const {
  if (program.header.setup.positioner && make_ != Make::Fanuc) return phrase("a positioner");
  if (program.header.setup.positioner && common_.work_frame) return phrase("a work frame with a positioner");
  std::optional<ArcSetting> before;
  for (const MoveTo* to : program.moves()) {
    if (to->move.shape != MoveShape::Line) return phrase("circular moves");
    if (to->outputs() != 0) return phrase("outputs that switch within a bead");
    if (!dialect_.changes_current && before && to->arc && before != to->arc)
      return phrase("a current that changes within a bead");
    // A relative job has one frame for all its points.
    if (to->move.is_errand && common_.work_frame && make_ == Make::Yaskawa)
      return phrase("a work frame with fixed places in the cell");
    before = to->arc;
  }
  return std::nullopt;
}

/// The usual one is rounded as the pendant takes it.
std::optional<WorkFrame> MakerPost::work_frame_for(const WeldProgram& program) const {
  if (!common_.work_frame) return std::nullopt;
  const int number = round_to_int(*common_.work_frame);
  if (const std::vector<double>& at = common_.work_frame_at; !at.empty())
    return WorkFrame{number, frame_from_angles({at[0], at[1], at[2]}, {at[3], at[4], at[5]})};
  const auto as_typed = [](Vec3 v) { return Vec3{rounded(v.x, 2), rounded(v.y, 2), rounded(v.z, 2)}; };
  const Frame work = program.header.setup.part_to_robot.after(program.header.work_frame);
  return WorkFrame{number, frame_from_angles(as_typed(work.origin - arm_.robot().controller_origin()),
                                             as_typed(fixed_angles_deg(work)))};
}

std::optional<Problem> MakerPost::refusal_of(const WeldProgram& program) const {
  if (const std::optional<Phrase> unknown = unknown_in(program))
    return Problem{ProblemCode::ProgramNotKnown, {brand_of(make_), *unknown}};
  // A schedule is found by its current, so two wires at one current would share a voltage.
  const std::vector<ArcSetting> arcs = arcs_in(program);
  if (std::ranges::any_of(arcs, [&](ArcSetting arc) {
        return std::ranges::count(arcs, arc.current_a, &ArcSetting::current_a) > 1;
      }))
    return Problem{ProblemCode::ProgramNotKnown, {brand_of(make_), phrase("two voltages at one current")}};
  for (const ProgramBead& bead : program.beads) {
    if (const std::size_t lines = most_lines_of(bead); lines > room())
      return Problem{ProblemCode::BeadOutgrowsProgram,
                     {brand_of(make_), as_figure(lines), as_figure(room())}};
  }
  return std::nullopt;
}

std::vector<ArcSetting> MakerPost::arcs_in(const WeldProgram& program) const {
  if (dialect_.arc_values == ArcValues::Routines) return {};
  return arcs_of(program, dialect_.arc_values == ArcValues::ScheduleAndCrater);
}

Schedules MakerPost::schedules_for(const WeldProgram& program) const {
  if (!settings_.schedules.empty() && dialect_.arc_values != ArcValues::Routines) return settings_.schedules;
  Schedules schedules;
  for (const ArcSetting arc : arcs_in(program))
    schedules.try_emplace(round_to_int(arc.current_a), static_cast<int>(schedules.size()) + 1);
  return schedules;
}

std::vector<Problem> MakerPost::arc_problems(const WeldProgram& program) const {
  if (program.header.is_dry) return {};
  if (dialect_.arc_values == ArcValues::Routines)
    return {{ProblemCode::RoutinesAssumed,
             {joined({settings_.routine_on, settings_.routine_set, settings_.routine_off}, ", ")}}};
  const Schedules schedules = schedules_for(program);
  std::vector<std::string> listed;
  std::vector<std::string> missing;
  for (const ArcSetting arc : arcs_in(program)) {
    if (const auto entry = schedules.find(round_to_int(arc.current_a)); entry != schedules.end()) {
      listed.push_back(fmt::format("{} = {} A, {} V", entry->second, entry->first, fixed(arc.voltage_v, 1)));
    } else {
      missing.push_back(fixed(arc.current_a, 0));
    }
  }
  if (!missing.empty()) return {{ProblemCode::ScheduleMissing, {joined(missing, ", ")}}};
  return {{ProblemCode::SchedulesAssumed, {joined(listed, "; ")}}};
}

std::vector<Problem> MakerPost::check(const WeldProgram& program) const {
  if (const std::optional<Problem> refusal = refusal_of(program)) return {*refusal};
  std::vector<Problem> problems{
      {ProblemCode::ToolAssumed, {brand_of(make_), dialect_.frame_text(controller_.tool_data())}}};
  if (const std::optional<WorkFrame> frame = work_frame_for(program))
    problems.push_back(
        {ProblemCode::FrameAssumed,
         {fmt::format("{}{}", dialect_.frame_name, frame->number), dialect_.frame_text(frame->pose)}});
  if (program.header.setup.positioner)
    problems.push_back(axes_assumed(program.header.setup, "GP2 J", first_axis()));
  append(problems, arc_problems(program));
  return problems;
}

/// Part 0 is the whole job, or the program that calls the parts.
std::string MakerPost::name_for(const WeldProgram& program, std::size_t part) const {
  const std::string ending = run_ending_of(program);
  const std::string number = part > 0 ? fmt::format("_{:03}", part) : "";
  const std::string start = std::string(dialect_.lettering == Lettering::Prefixed ? name_prefix : "") +
                            (is_csr_word(common_.name) ? common_.name : CsrSettings{}.name);
  const std::string name =
      start.substr(0, dialect_.longest_name - ending.size() - number.size()) + ending + number;
  return dialect_.lettering == Lettering::Capitals ? in_capitals(name) : name;
}

/// Each starts with a joint move, which is the only kind that sets the arm's posture.
std::vector<Routine> MakerPost::routines_of(const WeldProgram& program) const {
  const std::size_t wanted =
      dialect_.most_lines ? std::min<std::size_t>(room(), common_.max_commands - head_lines) : room();
  std::vector<std::vector<RobotStep>> beads =
      robot_steps_of(program, controller_, work_frame_for(program), first_axis());
  RobotStep& first = *std::ranges::find_if(beads.at(0), is_move);
  first = as_joint_move(std::get<RobotMove>(first));
  std::vector<Routine> routines(1);
  if (const std::string comment = plain_ascii(common_.comment, 30); !comment.empty())
    routines[0].steps.emplace_back(Comment{comment});
  std::size_t lines = 0;
  for (std::size_t k = 0; k < beads.size(); ++k) {
    const std::size_t more = most_lines_of(program.beads[k]);
    if (lines > 0 && lines + more > wanted) {
      const std::vector<RobotStep>& before = routines.back().steps;
      const RobotMove last =
          std::get<RobotMove>(*std::ranges::find_if(before | std::views::reverse, is_move));
      routines.push_back({.steps = {as_joint_move(last)}});
      lines = 0;
    }
    lines += more;
    append(routines.back().steps, std::move(beads[k]));
  }
  for (std::size_t k = 0; k < routines.size(); ++k)
    routines[k].name = name_for(program, routines.size() > 1 ? k + 1 : 0);
  return routines;
}

ProgramSet MakerPost::write(const WeldProgram& program) const {
  if (program.beads.empty() || !program.header.has_joints || refusal_of(program) ||
      !none_fails(arc_problems(program)))
    return {};
  const ShopNames shop{settings_,
                       schedules_for(program),
                       common_.tool_number,
                       common_.tool_name,
                       controller_.tool_data(),
                       work_frame_for(program),
                       program.header.setup.positioner.has_value()};
  const auto file_of = [&](const Routine& routine) {
    return OutputFile{
        routine.name + std::string(dialect_.extension),
        joined(dialect_.write(routine, shop), dialect_.line_end) + std::string(dialect_.line_end)};
  };
  ProgramSet programs;
  Routine caller{name_for(program, 0)};
  for (const Routine& routine : routines_of(program)) {
    programs.parts.push_back(file_of(routine));
    caller.calls.push_back(routine.name);
  }
  if (programs.parts.size() > 1) programs.caller = file_of(caller);
  compare_programs(programs, program,
                   {make_, arm_, settings_, shop.schedules, shop.work_frame.value_or(WorkFrame{0}).number,
                    shop.work_frame.value_or(WorkFrame{}).pose, first_axis()});
  return programs;
}

bool MakerPost::wrote(const std::string& name, std::string_view start) const {
  return folded(name).ends_with(folded(dialect_.extension)) && is_maker_program(name, start);
}

bool is_maker_program(const std::string& name, std::string_view text) {
  const auto is_its = [&](Make make) { return folded(name).ends_with(folded(dialect_of(make).extension)); };
  return std::ranges::any_of(std::array{Make::Abb, Make::Fanuc, Make::Kuka, Make::Yaskawa, Make::Ur},
                             is_its) &&
         text.find(maker_signature) != std::string_view::npos;
}

}  // namespace arcmend
