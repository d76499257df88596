#include "ui/session.h"

#include "job/job_file.h"
#include "job/program_check.h"

namespace arcmend {
namespace {

/// Damage and layer numbers mean nothing in another survey.
void forget_damages(Job& job) {
  job.plan.left_out.clear();
  job.plan.overrides.clear();
  job.run.from_layer = job.run.from_bead = 1;
}

}  // namespace

Session::Session(QObject* parent) : QObject(parent), bead_(load_bead(job_.bead)) {
  pause_.setSingleShot(true);
  pause_.setInterval(200);
  connect(&pause_, &QTimer::timeout, this, &Session::plan);
  connect(&worker_, &Worker::busy_changed, this, &Session::busy_changed);
  connect(&worker_, &Worker::failed, this, &Session::on_failure);
}

void Session::open(const std::filesystem::path& file) {
  Q_EMIT attempt_started();
  if (is_program_file(file)) {
    if (std::exchange(loading_, std::nullopt)) Q_EMIT job_changed();
    work_out(file);
    return;
  }
  Job fresh = job_;
  fresh.placement = {.greatest_twist_deg = job_.placement.greatest_twist_deg};
  fresh.units = Units::Millimetres;
  fresh.nominal.clear();
  fresh.run.dry = false;
  fresh.survey = {};
  fresh.heat.part_mass_kg.reset();
  forget_damages(fresh);
  try {
    const Job job = job_for(file, fresh);
    if (job.scan != file) program_.clear();  // A job is opened to be planned.
    load(job);
  } catch (const InputError& error) {
    Q_EMIT refused(error.problem());
  }
}

void Session::open_job(const Job& job) {
  Q_EMIT attempt_started();
  load(job);
}

void Session::load(const Job& job) {
  pause_.stop();
  loading_ = job;
  worker_.start([this, job](const Progress& progress) -> Worker::Delivery {
    return [this, job, part = std::make_shared<const ScannedPart>(open_part(job, progress))] {
      const Job latest = std::exchange(loading_, std::nullopt).value_or(job);
      part_ = part;
      adopt(latest);
      Q_EMIT part_changed();
      plan();
    };
  });
}

void Session::on_failure(const Problem& problem) {
  const std::optional<Job> attempted = std::exchange(loading_, std::nullopt);
  Q_EMIT job_changed();  // Fields go back to the open part's settings.
  Q_EMIT refused(problem);
  if (attempted && attempted->scan != job_.scan) Q_EMIT not_opened(*attempted, problem);
}

void Session::adopt(const Job& job) {
  if (job.bead != job_.bead || !bead_) {
    try {
      bead_ = load_bead(job.bead);
    } catch (const InputError&) {
      bead_.reset();  // Planning will say why.
    }
  }
  job_ = job;
  repair_.reset();
  Q_EMIT job_changed();
  Q_EMIT repair_changed();
}

void Session::set(const Setting& setting, const QString& value) {
  edit([&](Job& job) { setting.set(job, value.toStdString()); });
}

void Session::edit(const std::function<void(Job&)>& change) {
  const Job before = loading_.value_or(job_);
  Job job = before;
  try {
    change(job);
    if (job == before) return;
    if (job.bead.table != before.bead.table) job.bead.wire.clear();
    if (job.bead.top_table != before.bead.top_table) job.bead.top_wire.clear();
    if (job.bead != before.bead) load_bead(job.bead);
    if (job.cell != before.cell) load_robot(job.cell.robot);
  } catch (const InputError& error) {
    Q_EMIT job_changed();
    Q_EMIT refused(error.problem());
    return;
  }
  Q_EMIT attempt_started();
  if (!job.scan.empty() && !same_part(job, before)) {
    forget_damages(job);
    load(job);
  } else if (loading_) {
    loading_ = job;
  } else {
    pause_.start();
    worker_.cancel();
    adopt(job);
    Q_EMIT busy_changed();
  }
}

void Session::toggle(DamageId damage) {
  if (loading_) return;
  edit([&](Job& job) {
    if (std::erase(job.plan.left_out, damage) == 0) job.plan.left_out.push_back(damage);
    std::ranges::sort(job.plan.left_out);
  });
}

void Session::plan() {
  if (!loading_) work_out(program_);
}

void Session::work_out(const std::filesystem::path& program) {
  pause_.stop();
  worker_.start([this, program, job = job_, part = part_](const Progress& progress) -> Worker::Delivery {
    checked_wires(job);
    std::shared_ptr<const Repair> repair;
    if (!program.empty()) {
      repair = std::make_shared<const Repair>(
          check_program(program, job, part ? &part->survey : nullptr, progress));
    } else if (part) {
      repair = std::make_shared<const Repair>(plan_job(job, part->survey, progress));
    }
    return [this, program, repair] {
      program_ = program;
      repair_ = repair;
      Q_EMIT repair_changed();
    };
  });
}

void Session::close_program() {
  Q_EMIT attempt_started();
  program_.clear();
  repair_.reset();
  Q_EMIT repair_changed();
  plan();
}

void Session::cancel() {
  pause_.stop();
  loading_.reset();
  worker_.cancel();
  Q_EMIT job_changed();
  Q_EMIT busy_changed();
}

}  // namespace arcmend
