#pragma once

#include <QString>

#include "job/pipeline.h"

namespace arcmend {

/// Whether an export writes a program in the robot's own language.
bool has_robot_program(const Repair& repair);

/// The first thing to do with the exported files, as a sentence.
QString loading_step(const Repair& repair);

/// The checklist's warning that no such program has run.
QString never_run_text(const Repair& repair);

}  // namespace arcmend
