#pragma once

#include "job/settings/job.h"
#include "post/program/post_processor.h"

namespace arcmend {

using PostProcessors = std::vector<std::unique_ptr<const PostProcessor>>;

/// The post-processors for the job: the robot's, if ArcMend has one for it, and then G-code. They point to
/// the cell's arm, so the cell must stay alive while they are used.
PostProcessors post_processors_for(const Job& job, const WeldCell& cell, const Machine& machine);

/// The tightest limits of all post-processors. They apply to every robot, so that a change of robot does not
/// change the beads.
ProgramLimits program_limits(const Job& job);

/// Whether any post-processor wrote a file with this name and these first bytes.
bool is_weld_program(const std::string& name, std::string_view start);

}  // namespace arcmend
