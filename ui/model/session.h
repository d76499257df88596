#pragma once

#include <set>

#include "job/settings/setting.h"
#include "ui/model/job_document.h"
#include "ui/model/pipeline_runner.h"

namespace arcmend {

class PostWeld;

enum class Draft { BeadTable, Touches };

/// The open job and what has been worked out from it. Widgets edit the job through it and follow its signals.
/// Every change plans again in the background; a failure leaves the open part as it was.
class Session : public QObject {
  Q_OBJECT

 public:
  explicit Session(QObject* parent = nullptr);

  const Job& job() const { return document_.job(); }
  /// With any edits whose scan is still being read.
  const Job& latest_job() const { return loading_ && !is_opening_ ? *loading_ : job(); }
  /// Where the job is saved; empty if nowhere yet.
  const std::filesystem::path& file() const { return document_.file(); }
  /// Empty unless the weld was exported as it now stands.
  const std::filesystem::path& export_folder() const { return document_.export_folder(); }
  bool is_modified() const { return part_ && (!document_.is_saved(latest_job()) || !drafts_.empty()); }
  /// The job's, with the skin's setting in its place if that can be found.
  PlanSettings effective_plan_settings() const;
  /// While a sheet holds typing that cannot be used yet, the plan is not what the engineer sees.
  bool has_draft(Draft draft) const { return drafts_.contains(draft); }
  bool has_drafts() const { return !drafts_.empty(); }
  void note_draft(Draft draft, bool is_open);
  bool is_loading() const { return loading_.has_value(); }
  const History& history() const { return document_.history(); }
  const std::shared_ptr<const ScannedPart>& part() const { return part_; }
  const std::shared_ptr<const ShownPart>& shown_part() const { return shown_part_; }

  /// The plan for the job as it now stands. Null while there is none: a stale plan is never handed out.
  const std::shared_ptr<const Repair>& repair() const { return repair_; }

  /// The job's bead table and model; unset if the table cannot be used.
  const std::optional<ChosenBead>& bead() const { return bead_; }

  /// While one is open, it is checked in place of planning, on the part if there is one.
  const std::filesystem::path& program() const { return program_; }
  PostWeld& post_weld() const { return *post_weld_; }
  Worker& worker() { return runner_.worker(); }
  bool busy() const { return runner_.busy(); }

  /// A scan, which keeps the present weld settings; a job file; or a CSR program to check.
  /// `prepare` says what a scan is of.
  void open(const std::filesystem::path& file, const std::function<void(Job&)>& prepare = {});

  /// Tries a job that was `not_opened` again, mended.
  void open_job(const Job& job);

  void set(const Setting& setting, const QString& value);
  void edit(const std::function<void(Job&)>& change);
  /// An edit that gives other damages, none of which is left out.
  void follow_up(const Job& job);
  void undo();
  void redo();
  void note_saved(const Job& job, const std::filesystem::path& file);
  /// `exported` is `planned` with its kept plan.
  void note_exported(const Job& planned, const Job& exported, const std::filesystem::path& folder);
  /// Tells new widgets how things stand.
  void announce();
  void close_program();
  void toggle(DamageId damage);
  void plan();
  void cancel();

 Q_SIGNALS:
  void job_changed();
  void part_changed();
  /// Follows `part_changed` when it is another scan or job.
  void opened();
  void repair_changed();
  void busy_changed();

  /// Something new is being tried, so earlier messages no longer hold.
  void attempt_started();
  void refused(const arcmend::Problem& problem);

  /// An edit was not made, because it would change the beads of a resumed job.
  void declined(const arcmend::Setting& setting);
  /// Follows `refused` when it was a scan or job that could not be opened.
  void not_opened(const arcmend::Job& job, const arcmend::Problem& problem);

 private:
  /// Whether the job's damage numbers are of the open survey or of the one to come.
  enum class Numbers { Old, New };

  void go_to(const Job& job, Numbers numbers);
  void load(const Job& job, Numbers numbers);
  void take_part(const std::shared_ptr<const ScannedPart>& part);
  std::vector<DamageId> still_left_out(const std::vector<DamageId>& left_out, const Survey& survey);
  void drop_loading();
  void work_out(const std::filesystem::path& program);
  void adopt(const Job& job);
  void on_failure(const Problem& problem);

  JobDocument document_;
  bool is_opening_ = false;
  Job asked_job_;  // The last that was asked for, and its file.
  std::filesystem::path asked_file_;
  std::filesystem::path program_;
  std::optional<Job> loading_;  // Becomes the job once its scan has been read.
  Numbers loading_numbers_ = Numbers::New;
  std::shared_ptr<const ScannedPart> part_;
  std::shared_ptr<const ShownPart> shown_part_;
  std::shared_ptr<const Repair> repair_;
  std::optional<ChosenBead> bead_;
  std::set<Draft> drafts_;
  std::vector<Vec3> hidden_left_out_;  // The places of damages that a higher threshold has hidden.
  PipelineRunner runner_;
  PostWeld* post_weld_;
};

}  // namespace arcmend
