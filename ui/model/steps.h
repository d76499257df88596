#pragma once

#include <QString>
#include <array>

#include "job/settings/setting.h"

namespace arcmend {

class Session;

enum class Step { Part, Damage, Prepare, Bead, Plan, Robot, Export, Finish, Inspect };
inline constexpr std::array all_steps_in_order{Step::Part,   Step::Damage, Step::Prepare,
                                               Step::Bead,   Step::Plan,   Step::Robot,
                                               Step::Export, Step::Finish, Step::Inspect};

enum class StepState { Waiting, Stale, Done, Warned, Failed };

struct StepStatus {
  StepState state{};
  QString line;
};

QString title_of(Step step);

/// The state and the one-line summary that the step list shows for a step.
StepStatus status_of(Step step, const Session& session);

/// The step in which the user can correct the problem.
Step step_of(const Problem& problem);

/// Whether the step lists the problem: its own step does, and so do Plan and Prepare if it bears on them.
bool lists(Step step, const Problem& problem);

/// The step that shows the setting.
Step step_of(const Setting& setting);

/// The problems of the plan, its inspection and its finishing cut. With no plan, those of the part and the
/// bead.
std::vector<Problem> present_problems(const Session& session);

/// Describes the reference shape, and how well it fits.
QString shape_text(const Survey& survey);

}  // namespace arcmend
