#include "post/makers/robot_steps.h"

#include "io/text.h"

namespace arcmend {
namespace {

using namespace instruction;

/// Fanuc and Yaskawa cut a remark at this many characters.
constexpr std::size_t longest_robot_remark = 32;
/// Fanuc's timer ends at 327 s.
constexpr double longest_wait_s = 300;
/// mm, and as a share of the shorter of the two moves. A corner in a bead is rounded within both.
constexpr double widest_blend = 1;
constexpr double blend_share = 0.4;

class StepMaker {
 public:
  StepMaker(const ProgramHeader& header, const Controller& controller,
            const std::optional<WorkFrame>& work_frame, FirstAxis first)
      : header_(header), controller_(controller), work_frame_(work_frame), first_(first) {}

  std::vector<RobotStep> steps_of(const ProgramBead& bead) {
    steps_.clear();
    last_.reset();
    if (std::exchange(is_first_, false) && header_.preheating) (*this)(*header_.preheating);
    (*this)(Comment{"Layer " + std::to_string(bead.layer) + " bead " + std::to_string(bead.number)});
    for (const Instruction& step : bead.instructions) std::visit(*this, step);
    return std::move(steps_);
  }

  void operator()(const MoveTo& to) {
    Target target = controller_.target_of(header_.tool_in_robot(to.move), to.move.joints);
    const WorkFrame frame = to.move.is_errand ? WorkFrame{0} : work_frame_.value_or(WorkFrame{0});
    target.pose = frame.pose.inverse().after(target.pose);
    const bool is_on_bead = to.move.kind == MoveKind::Weld;
    const double length = distance(std::exchange(tip_, to.move.to), to.move.to);
    if (is_on_bead && bead_length_ > 0)
      last().blend = std::min(widest_blend, blend_share * std::min(length, bead_length_));
    bead_length_ = is_on_bead ? length : 0;
    last_ = steps_.size();
    steps_.emplace_back(
        RobotMove{.role = to.arc ? MoveRole::Weld : MoveRole::Air,
                  .target = target,
                  .speed_m_min = to.move.speed_m_min,
                  .weld = {to.arc.value_or(ArcSetting{}), to.move.speed_m_min},
                  .frame = frame.number,
                  .external_deg = controller_angles_deg(header_.setup, to.move.axes, first_)});
  }
  void operator()(const ArcOn& on) {
    last().role = MoveRole::ArcStart;
    last().weld = on;
  }
  void operator()(const ArcOff& off) {
    last().role = MoveRole::ArcEnd;
    last().end = off;
  }
  void operator()(const ArcSet& /*carried by the next move*/) {}
  void operator()(const Output& /*refused before*/) {}
  void operator()(const Wait& wait) {
    const int count = ceil_to_int(wait.seconds / longest_wait_s);
    steps_.insert(steps_.end(), count, Wait{wait.seconds / count, wait.reason});
  }
  void operator()(const Pause& pause) {
    steps_.emplace_back(Pause{plain_ascii(pause.prompt, longest_robot_remark)});
  }
  void operator()(const Call& call) { steps_.emplace_back(call); }
  void operator()(const Comment& comment) {
    steps_.emplace_back(Comment{plain_ascii(comment.text, longest_robot_remark)});
  }

 private:
  RobotMove& last() { return std::get<RobotMove>(steps_.at(last_.value_or(steps_.size()))); }

  const ProgramHeader& header_;
  const Controller& controller_;
  const std::optional<WorkFrame>& work_frame_;
  FirstAxis first_;
  std::vector<RobotStep> steps_;
  Vec3 tip_;                         // On the part, after the last move.
  std::optional<std::size_t> last_;  // The step of the bead's last move.
  double bead_length_ = 0;           // Of the last move, if it ran along the bead.
  bool is_first_ = true;
};

}  // namespace

std::vector<std::vector<RobotStep>> robot_steps_of(const WeldProgram& program, const Controller& controller,
                                                   const std::optional<WorkFrame>& work_frame,
                                                   FirstAxis first) {
  StepMaker maker(program.header, controller, work_frame, first);
  std::vector<std::vector<RobotStep>> beads;
  beads.reserve(program.beads.size());
  for (const ProgramBead& bead : program.beads) beads.push_back(maker.steps_of(bead));
  return beads;
}

std::vector<ArcSetting> arcs_of(const WeldProgram& program, bool with_craters) {
  std::vector<ArcSetting> arcs;
  const auto note = [&](ArcSetting arc) {
    arc.current_a = std::round(arc.current_a);
    if (std::ranges::count(arcs, arc) == 0) arcs.push_back(arc);
  };
  for (const ProgramBead& bead : program.beads) {
    for (const Instruction& step : bead.instructions) {
      if (const auto* to = std::get_if<MoveTo>(&step); to != nullptr && to->arc) note(*to->arc);
      if (const auto* off = std::get_if<ArcOff>(&step); off != nullptr && with_craters) note(off->crater);
    }
  }
  return arcs;
}

}  // namespace arcmend
