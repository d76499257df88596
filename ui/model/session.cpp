#include "ui/model/session.h"

#include "job/kept_plan/plan_reuse.h"
#include "job/prepared_part.h"
#include "job/program_check.h"
#include "job/settings/job_changes.h"
#include "job/settings/job_file.h"
#include "plan/model/skin_core.h"
#include "ui/model/face_cover.h"
#include "ui/model/post_weld.h"

namespace arcmend {
namespace {

/// Clears the settings that refer to damage or layer numbers, which are not valid for another survey.
void forget_damages(Job& job) {
  job.plan.overrides.clear();
  job.prepare.damages.clear();
  job.run.from_layer = job.run.from_bead = 1;
}

/// The job to start a new part with. It keeps the cell and the weld settings, and resets those of the old
/// part.
Job for_another_part(Job job) {
  job.placement = {.greatest_twist_deg = job.placement.greatest_twist_deg};
  job.units = Units::Millimetres;
  job.nominal.clear();
  job.run.dry = false;
  job.survey = {};
  job.selection = {};
  job.is_gear = false;
  job.rescan.clear();
  job.cut_scan.clear();
  job.cnc.zero.reset();
  job.cnc.zero_points.clear();
  job.cnc.clamps.clear();
  job.top_up = {};
  job.plan.taught.clear();
  job.plan.edits.clear();
  job.plan.left_out.clear();
  job.plan.accepted.clear();
  job.heat.part_mass_kg.reset();
  job.heat.thickness.reset();
  forget_damages(job);
  return job;
}

/// The setting that an edit of a resumed job may not change; null if the edit is allowed. A job that already
/// differs from its kept plan may be edited, so that it can be set back.
const Setting* forbidden_change(const Job& before, const Job& after) {
  if (!before.run.resumes() || !after.run.resumes() || setting_against_kept_plan(before) != nullptr)
    return nullptr;
  return setting_that_changes_beads(before, after);
}

bool changes_only_sliders(const Job& before, Job after) {
  after.plan.weld = before.plan.weld;
  after.plan.allowance = before.plan.allowance;
  return after == before;
}

/// The doubtful damages of a new survey that lie where one was accepted.
std::vector<DamageId> still_accepted(const std::vector<DamageId>& accepted, const Survey& old,
                                     const Survey& survey) {
  std::vector<DamageId> still;
  for (const Damage& damage : survey.damages) {
    const DamageId before = spot_at(old, survey.place_of(damage)).value_or(Spot{}).damage;
    if (damage.doubt && std::ranges::count(accepted, before) > 0) still.push_back(damage.id);
  }
  return still;
}

}  // namespace

Session::Session(QObject* parent)
    : QObject(parent), bead_(load_bead(document_.job().bead)), post_weld_(new PostWeld(*this)) {
  connect(&runner_, &PipelineRunner::pause_ended, this, &Session::plan);
  connect(&worker(), &Worker::busy_changed, this, &Session::busy_changed);
  connect(&previewer_, &Previewer::changed, this, &Session::preview_changed);
  connect(&worker(), &Worker::failed, this, &Session::on_failure);
}

void Session::open(const std::filesystem::path& file, const std::function<void(Job&)>& prepare) {
  Q_EMIT attempt_started();
  if (is_program_file(file)) {
    drop_loading();
    Q_EMIT job_changed();
    work_out(file);
    return;
  }
  Job fresh = for_another_part(document_.job());
  try {
    if (prepare) prepare(fresh);
    const Job job = job_for(file, fresh);
    drop_loading();
    asked_job_ = job;
    asked_file_ = job.scan != file ? file : std::filesystem::path();
    if (!asked_file_.empty()) program_.clear();  // Opening a job closes the program being checked.
    open_job(job);
  } catch (const InputError& error) {
    Q_EMIT refused(error.problem());
  }
}

void Session::open_job(const Job& job, IfShapeless if_shapeless) {
  Q_EMIT attempt_started();
  asked_if_shapeless_ = if_shapeless;
  is_opening_ = true;
  runner_.forget_files();
  load(job, Numbers::New);
}

void Session::load(const Job& job, Numbers numbers) {
  loading_ = job;
  loading_numbers_ = numbers;
  runner_.survey(job, is_opening_ ? asked_if_shapeless_ : if_shapeless_,
                 [this](const auto& part, const auto& shown) { take_part(part, shown); });
}

void Session::take_part(const std::shared_ptr<const ScannedPart>& part,
                        const std::shared_ptr<const ShownPart>& shown) {
  Job job = std::exchange(loading_, std::nullopt).value_or(document_.job());
  job.scan_fingerprint = part->survey.fingerprints.scan;
  const Job loaded = job;
  if (loading_numbers_ == Numbers::Old && part_) {
    job.plan.left_out = still_left_out(job.plan.left_out, part->as_found().survey);
    job.plan.accepted = still_accepted(job.plan.accepted, part_->as_found().survey, part->as_found().survey);
  }
  // A scan that has changed may have fewer damages. The change has its own warning.
  for (std::vector<DamageId>* ids : {&job.plan.left_out, &job.plan.accepted})
    std::erase_if(*ids, [&](DamageId id) { return number_of(id) > std::ssize(part->survey.damages); });
  if (!same_cut(job, loaded)) {
    load(job, Numbers::New);  // It was cut for the old numbers.
    return;
  }
  previewer_.drop();
  shown_part_ = shown;
  const bool is_new = std::exchange(is_opening_, false);
  if (is_new) {
    if_shapeless_ = asked_if_shapeless_;
    hidden_left_out_.clear();
    drop_benchmark();
    Job saved = asked_file_.empty() ? job : asked_job_;
    if (saved.scan_fingerprint.empty()) saved.scan_fingerprint = part->survey.fingerprints.scan;
    document_.start(saved, asked_file_);
  }
  part_ = part;
  adopt(job);
  Q_EMIT part_changed();
  if (is_new) Q_EMIT opened();
  plan();
}

/// The damages of a new survey that lie where a damage was left out, in the current survey or an earlier one.
std::vector<DamageId> Session::still_left_out(const std::vector<DamageId>& left_out, const Survey& survey) {
  const Survey& old = part_->as_found().survey;
  const auto damage_at = [](const Survey& within, Vec3 place) {
    return spot_at(within, place).value_or(Spot{}).damage;
  };
  std::vector<DamageId> still;
  for (const Damage& damage : survey.damages) {
    const auto lies_in_it = [&](Vec3 place) { return damage_at(survey, place) == damage.id; };
    const DamageId before = damage_at(old, survey.place_of(damage));
    const bool returns = std::erase_if(hidden_left_out_, lies_in_it) > 0 && before == DamageId::None;
    if (returns || std::ranges::count(left_out, before) > 0) still.push_back(damage.id);
  }
  for (const Damage& damage : old.damages) {
    if (std::ranges::count(left_out, damage.id) > 0 &&
        damage_at(survey, old.place_of(damage)) == DamageId::None)
      hidden_left_out_.push_back(old.place_of(damage));
  }
  return still;
}

PlanSettings Session::effective_plan_settings() const {
  try {
    PlanSettings settings = document_.job().plan;
    if (!bead_) return settings;
    settings.weld = bead_->weld;
    return effective_settings(std::move(settings), bead_->model);
  } catch (const InputError&) {
    return document_.job().plan;  // Planning will say why.
  }
}

void Session::note_draft(Draft draft, bool is_open) {
  if (is_open ? drafts_.insert(draft).second : drafts_.erase(draft) > 0) Q_EMIT busy_changed();
}

void Session::drop_loading() {
  loading_.reset();
  is_opening_ = false;
  document_.abandon_edits();
}

void Session::on_failure(const Problem& problem) {
  const std::optional<Job> attempted = is_opening_ ? loading_ : std::nullopt;
  const bool lacks_plan = loading_ && part_ && !repair_;
  if (!loading_ && !repair_) refusal_ = problem;
  drop_loading();
  previewer_.drop();
  Q_EMIT job_changed();  // Fields go back to the open part's settings.
  Q_EMIT refused(problem);
  if (attempted) Q_EMIT not_opened(*attempted, problem);
  if (lacks_plan) plan();
}

void Session::adopt(const Job& job) {
  if (job.bead != document_.job().bead || job.plan.weld != document_.job().plan.weld || !bead_) {
    try {
      bead_ = load_bead(job.bead, job.plan.weld);
    } catch (const InputError&) {
      bead_.reset();  // Planning will say why.
    }
  }
  document_.adopt(job);
  refusal_.reset();
  repair_.reset();

  Q_EMIT job_changed();
  Q_EMIT repair_changed();
}

void Session::set(const Setting& setting, const QString& value) {
  edit([&](Job& job) { setting.set(job, value.toStdString()); });
}

void Session::edit(const std::function<void(Job&)>& change) {
  const Job before = loading_.value_or(document_.job());
  Job job = before;
  try {
    change(job);
    if (job == before) return;
    // Another table file has its own wires and rows, so reset those unless the same edit sets them, as a
    // preset does.
    if (job.bead.table != before.bead.table && job.bead.wire == before.bead.wire) job.bead.wire.clear();
    if (job.bead.table != before.bead.table && job.bead.rows == before.bead.rows) job.bead.rows.clear();
    if (job.bead.top_table != before.bead.top_table) job.bead.top_wire.clear();
    if (job.bead.butter_table != before.bead.butter_table) job.bead.butter_wire.clear();
    // An own setting is entered one figure at a time, so it may be incomplete.
    if (job.bead != before.bead && job.bead.own == before.bead.own) load_bead(job.bead, job.plan.weld);
    if (job.cell != before.cell) require_cell_files(job.cell);
  } catch (const InputError& error) {
    Q_EMIT job_changed();
    Q_EMIT refused(error.problem());
    return;
  }
  if (const Setting* setting = forbidden_change(before, job)) {
    Q_EMIT job_changed();
    Q_EMIT declined(*setting);
    return;
  }
  if (drag_ != Drag::Edited) document_.note_edit(before);
  if (drag_ == Drag::Begun) drag_ = Drag::Edited;
  if (job.survey != before.survey || job.nominal != before.nominal || job.units != before.units ||
      job.is_gear != before.is_gear || job.selection != before.selection)
    forget_damages(job);
  go_to(job, loading_ ? loading_numbers_ : Numbers::Old);
}

void Session::follow_up(const Job& job) {
  document_.note_edit(document_.job());
  go_to(job, Numbers::New);
}

void Session::begin_drag() {
  drag_ = Drag::Begun;
  Q_EMIT drag_begun();
}

void Session::keep_benchmark() {
  if (!repair_ || repair_->program) return;
  benchmark_ = summary_of(job(), *repair_);
  Q_EMIT benchmark_changed();
}

void Session::drop_benchmark() {
  benchmark_.reset();
  Q_EMIT benchmark_changed();
}

void Session::start_from(const Job& job) { adopt(job); }

void Session::undo() {
  if (history().can_undo() && !is_opening_) go_to(document_.undo(latest_job()), Numbers::New);
}

void Session::redo() {
  if (history().can_redo() && !is_opening_) go_to(document_.redo(latest_job()), Numbers::New);
}

void Session::note_saved(const Job& job, const std::filesystem::path& file) {
  document_.note_saved(job, file);
  Q_EMIT job_changed();
}

void Session::note_exported(const Job& planned, const Job& exported, const std::filesystem::path& folder) {
  document_.note_exported(planned, exported, folder);
  Q_EMIT job_changed();
}

void Session::announce() {
  if (part_) Q_EMIT part_changed();
  Q_EMIT job_changed();
  Q_EMIT repair_changed();
  Q_EMIT benchmark_changed();
  Q_EMIT busy_changed();
}

void Session::go_to(const Job& job, Numbers numbers) {
  Q_EMIT attempt_started();
  if (!job.scan.empty() && !same_part(job, loading_.value_or(document_.job()))) {
    load(job, numbers);
  } else if (loading_) {
    loading_ = job;
    Q_EMIT busy_changed();
  } else {
    runner_.pause();
    const bool is_sketched =
        part_ && part_->is_surveyed && program_.empty() && changes_only_sliders(document_.job(), job);
    if (is_sketched) previewer_.request(job, part_);
    if (!is_sketched) previewer_.drop();
    adopt(job);
    Q_EMIT busy_changed();
  }
}

void Session::toggle(DamageId damage) {
  if (!part_ || damage == DamageId::None || number_of(damage) > std::ssize(part_->survey.damages)) return;
  const Damage& which = part_->survey.damage(damage);
  decide(damage, job().plan.leaves_out(which) || job().plan.is_undecided(which) ? Decision::Weld
                                                                                : Decision::LeaveOut);
}

void Session::decide(DamageId damage, Decision decision) {
  if (loading_) return;
  edit([&](Job& job) {
    std::erase(job.plan.left_out, damage);
    std::erase(job.plan.accepted, damage);
    if (decision == Decision::LeaveOut) job.plan.left_out.push_back(damage);
    if (decision == Decision::Weld && part_->survey.damage(damage).doubt) job.plan.accepted.push_back(damage);
    std::ranges::sort(job.plan.left_out);
    std::ranges::sort(job.plan.accepted);
  });
}

void Session::plan() {
  if (!loading_) work_out(program_);
}

void Session::work_out(const std::filesystem::path& program) {
  runner_.plan(job(), part_, program, [this, program](const std::shared_ptr<const Repair>& repair) {
    program_ = program;
    repair_ = repair;
    previewer_.learn_from(repair);
    previewer_.drop();
    Q_EMIT repair_changed();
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
  drop_loading();
  runner_.cancel();
  previewer_.drop();
  Q_EMIT job_changed();
  Q_EMIT busy_changed();
}

}  // namespace arcmend
