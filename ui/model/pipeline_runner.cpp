#include "ui/model/pipeline_runner.h"

#include "job/plan_cache.h"
#include "job/program_check.h"

namespace arcmend {

PipelineRunner::PipelineRunner() {
  constexpr int pause_ms = 200;
  pause_.setSingleShot(true);
  pause_.setInterval(pause_ms);
  connect(&pause_, &QTimer::timeout, this, &PipelineRunner::pause_ended);
}

void PipelineRunner::survey(const Job& job, IfShapeless if_shapeless, const PartDone& done) {
  pause_.stop();
  worker_.start([job, if_shapeless, done, scans = scans_](const Progress& progress) -> Worker::Delivery {
    const auto part = std::make_shared<const ScannedPart>(if_shapeless == IfShapeless::Show
                                                              ? open_scan(job, progress, *scans)
                                                              : open_part(job, progress, scans.get()));
    return [done, part, shown = std::make_shared<const ShownPart>(*part, job.survey)] { done(part, shown); };
  });
}

void PipelineRunner::plan(const Job& job, const std::shared_ptr<const ScannedPart>& part,
                          const std::filesystem::path& program, const RepairDone& done) {
  pause_.stop();
  if (part && part != planned_part_) {
    plans_ = std::make_shared<PlanCache>(part->survey);
    planned_part_ = part;
  }
  worker_.start([job, part, program, done, plans = plans_](const Progress& progress) -> Worker::Delivery {
    checked_wires(job);
    const bool has_survey = part && part->is_surveyed;
    std::shared_ptr<const Repair> repair;
    if (!program.empty()) {
      repair = std::make_shared<const Repair>(
          check_program(program, job, has_survey ? &part->survey : nullptr, progress));
    } else if (has_survey) {
      repair = std::make_shared<const Repair>(plan_job(job, *plans, progress));
    }
    return [done, repair] { done(repair); };
  });
}

void PipelineRunner::pause() {
  pause_.start();
  worker_.cancel();
}

void PipelineRunner::cancel() {
  pause_.stop();
  worker_.cancel();
}

}  // namespace arcmend
