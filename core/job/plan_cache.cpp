#include "job/plan_cache.h"

#include "job/post_processors.h"
#include "prepare/milling/cavity_milling.h"

namespace arcmend {

PlanCache::BeadKey PlanCache::bead_key(const CellContext& context) {
  return {context.settings,
          context.job.bead,
          context.wires.base.calibration.rows(),
          context.wires[Wire::Top].calibration.rows(),
          context.wires[Wire::Butter].calibration.rows(),
          program_limits(context.job).most_points_in_a_bead};
}

std::shared_ptr<const ValidatedPlan> PlanCache::plan(Reuse reuse, const CellContext& context,
                                                     const std::function<ValidatedPlan()>& make) {
  return plan_.get({bead_key(context), reuse, reuse == Reuse::Nothing ? nullptr : context.job.kept}, make);
}

std::shared_ptr<const Validation> PlanCache::all_skin(const CellContext& context,
                                                      const std::function<Validation()>& make) {
  return all_skin_.get(bead_key(context), make);
}

std::shared_ptr<const PlacedPlan> PlanCache::placement(const std::shared_ptr<const ValidatedPlan>& plan,
                                                       const CellContext& context,
                                                       const std::function<PlacedPlan()>& make) {
  const Job& job = context.job;
  return placement_.get({plan, job.cell, context.cell.fingerprint(), job.placement, job.motion}, make);
}

std::shared_ptr<const CheckedRun> PlanCache::run(const std::shared_ptr<const PlacedPlan>& placed,
                                                 const std::vector<Stop>& stops, const CellContext& context,
                                                 const std::function<CheckedRun()>& make) {
  return run_.get({placed, context.job.run, context.job.machine, context.job.errands, stops}, make);
}

std::shared_ptr<const CavityMilling> PlanCache::milling(const Job& job, const Progress& progress) {
  const FinishSettings feeds{.depth_of_cut = job.finish.depth_of_cut,
                             .feed_mm_min = job.finish.feed_mm_min,
                             .plunge_mm_min = job.finish.plunge_mm_min,
                             .spindle_rpm = job.finish.spindle_rpm};
  return milling_.get({job.prepare.tool_diameter, feeds, job.cnc}, [&] {
    return plan_cavity_milling(survey_, job.prepare.tool_diameter, feeds, job.cnc, progress);
  });
}

}  // namespace arcmend
