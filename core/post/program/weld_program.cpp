#include "post/program/weld_program.h"

#include "base/append.h"
#include "base/invariant.h"
#include "base/numbers.h"

namespace arcmend {
namespace {

using namespace instruction;

void switch_outputs(const MoveTo& last, const MoveTo& next, std::vector<Instruction>& list) {
  const Outputs changed = last.outputs() ^ next.outputs();
  for (int number = 1; changed != 0 && number <= output_count; ++number) {
    if ((changed & output_bit(number)) == 0) continue;
    list.emplace_back(Output{number, (next.outputs() & output_bit(number)) != 0,
                             next.arc ? Output::Timing::WithNextMove : Output::Timing::AtOnce});
  }
}

/// `arc` is the setting of the next move, which is welded.
void set_arc(const MoveTo& last, const Move& next, ArcSetting arc, std::vector<Instruction>& list) {
  if (next.seam_speed_m_min != last.move.seam_speed_m_min)
    list.emplace_back(Comment{"Seam speed " + fixed(next.seam_speed_m_min, 2) + " m/min"});
  if (!last.arc) {
    list.emplace_back(ArcOn{arc, next.speed_m_min});
  } else if (arc != *last.arc || next.speed_m_min != last.move.speed_m_min) {
    list.emplace_back(ArcSet{arc, next.speed_m_min});
  }
}

void wait(double seconds, Wait::Reason reason, std::vector<Instruction>& list) {
  if (seconds > 0) list.emplace_back(Wait{seconds, reason});
}

std::vector<Instruction> instructions_of(const Operation& operation, const Toolpath& toolpath,
                                         const MotionSettings& motion, Language language) {
  std::vector<Instruction> list;
  const auto pause = [&](const Phrase& prompt) { list.emplace_back(Pause{text_in(language, prompt)}); };
  if (operation.load_first) pause(*operation.load_first);
  if (&operation == toolpath.operations.data() && !toolpath.touch_routine.empty())
    list.emplace_back(Call{toolpath.touch_routine});
  MoveTo last;
  for (const Move& move : operation.moves) {
    const MoveTo next{move, toolpath.welds(move) ? std::optional(operation.arc_of(move)) : std::nullopt};
    switch_outputs(last, next, list);
    if (next.arc) {
      set_arc(last, move, *next.arc, list);
    } else if (last.arc) {
      list.emplace_back(ArcOff{operation.crater, motion.crater_s});
      wait(motion.bead_wait_s, Wait::Reason::AfterBead, list);
    }
    list.emplace_back(next);
    last = next;
  }
  ARCMEND_REQUIRE(!last.arc);  // No program may wait, or end, with the arc burning.
  if (operation.cleans_after && !toolpath.clean_routine.empty())
    list.emplace_back(Call{toolpath.clean_routine});
  if (operation.cleans_after && toolpath.clean_routine.empty()) pause(phrase("Clean the torch"));
  wait(operation.cooling_s, Wait::Reason::Cooling, list);
  if (operation.pause_after) pause(phrase("Layer {0} done", operation.layer));
  return list;
}

}  // namespace

std::vector<const MoveTo*> ProgramBead::moves() const {
  std::vector<const MoveTo*> moves;
  for (const Instruction& step : instructions) {
    if (const auto* move = std::get_if<MoveTo>(&step)) moves.push_back(move);
  }
  return moves;
}

std::vector<const MoveTo*> WeldProgram::moves() const {
  std::vector<const MoveTo*> all;
  for (const ProgramBead& bead : beads) append(all, bead.moves());
  return all;
}

std::vector<std::string> WeldProgram::calls() const {
  std::vector<std::string> names;
  for (const ProgramBead& bead : beads) {
    for (const Instruction& step : bead.instructions) {
      if (const auto* call = std::get_if<Call>(&step)) names.push_back(call->routine);
    }
  }
  return names;
}

WeldProgram weld_program_of(const Toolpath& toolpath, const MotionSettings& motion, Language language) {
  WeldProgram program{{toolpath.work_frame, toolpath.setup, toolpath.is_dry, toolpath.is_woven(),
                       toolpath.solved == Solved::Wholly}};
  program.header.language = language;
  if (toolpath.preheat_c)
    program.header.preheating =
        Pause{text_in(language, phrase("Preheat to {0} C", fixed(*toolpath.preheat_c, 0)))};
  for (const Operation& operation : toolpath.operations) {
    program.beads.push_back({operation.damage, operation.layer, operation.bead, operation.beads_before,
                             operation.arc, instructions_of(operation, toolpath, motion, language)});
  }
  return program;
}

}  // namespace arcmend
