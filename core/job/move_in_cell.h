#pragma once

#include "job/settings/job.h"
#include "report/repair.h"

namespace arcmend {

/// Whether dragging may change that thing's place. A part that was located by touches is where it is.
bool can_move(Handle handle, const Repair& repair);

/// The set-up as it would be after the move. A table takes a part at rest along.
Setup setup_after(Handle handle, Vec3 shift, const Repair& repair);

/// The job with its settings changed for the move. The part then stays where it is shown.
Job job_after(Handle handle, Vec3 shift, const Repair& repair, Job job);

}  // namespace arcmend
