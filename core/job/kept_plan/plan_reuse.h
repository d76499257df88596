#pragma once

#include "job/settings/setting.h"
#include "report/repair.h"

namespace arcmend {

/// How much of its kept plan a job uses. Each value includes those before it.
enum class Reuse { Nothing, Beads, WorkFrame, Placement };

struct ReuseDecision {
  Reuse reuse = Reuse::Nothing;
  std::vector<Problem> problems;
};

/// Compares the job with its kept plan. The beads are used unless a setting or a file that they depend on has
/// changed. Throws InputError, naming that setting or file, if the job resumes and the beads would change.
ReuseDecision decide_reuse(const Job& job, const Survey& survey, const Wires& wires);

/// A warning if the job's beads may differ from the exported ones. It is for work after the weld, such as
/// finishing.
std::optional<Problem> doubt_of_beads(const Job& job, const Survey& survey, const Wires& wires,
                                      Subject subject);

/// The first setting that prevents the job from using its kept beads. Null if there is none, or no kept plan.
const Setting* setting_against_kept_plan(const Job& job);

/// The job with `repair` as its kept plan.
/// \pre `repair` was planned from this job and survey, and has beads.
Job with_kept_plan(Job job, const Survey& survey, const Repair& repair);

}  // namespace arcmend
