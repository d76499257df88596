#pragma once

#include <QString>
#include <array>

#include "job/settings/setting.h"

namespace arcmend {

class Session;

enum class Step { Part, Damage, Bead, Plan, Robot, Export, Finish, Inspect };
inline constexpr std::array all_steps_in_order{Step::Part,  Step::Damage, Step::Bead,   Step::Plan,
                                               Step::Robot, Step::Export, Step::Finish, Step::Inspect};

enum class StepState { Waiting, Stale, Done, Warned, Failed };

struct StepStatus {
  StepState state{};
  QString line;
};

QString title_of(Step step);
StepStatus status_of(Step step, const Session& session);
/// Where the remedy is.
Step step_of(const Problem& problem);
Step step_of(const Setting& setting);
/// The plan's, with its inspection's and its cut's; or while there is none, those of the part and the bead.
std::vector<Problem> present_problems(const Session& session);
/// The sound shape, and how well it fits.
QString shape_text(const Survey& survey);

}  // namespace arcmend
