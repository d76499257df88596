#include "job/settings/old_defaults.h"

namespace arcmend {

Job job_before_version_4() {
  Job job;
  job.cell.safety_distance = 0;
  job.placement.part_length = 0;
  job.errands.parking = Parking::InPlace;
  job.machine.arc_set = "S{current}";
  return job;
}

Job job_before_version_3(OldPlan plan) {
  Job job = job_before_version_4();
  job.plan.speed_control = SpeedControl::AlongBead;
  job.plan.tolerances = no_tolerances;
  job.plan.shortest_bead = 0;
  job.plan.wall_lean_deg = 0;
  job.plan.heat_breaks = false;
  job.procedure.fillers_are_qualified = true;
  job.bead.conserves_wire = plan == OldPlan::None;
  return job;
}

}  // namespace arcmend
