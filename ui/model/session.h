#pragma once

#include <set>

#include "job/plan_comparison.h"
#include "job/settings/setting.h"
#include "ui/model/job_document.h"
#include "ui/model/pipeline_runner.h"
#include "ui/model/previewer.h"

namespace arcmend {

class PostWeld;

/// An editor that can hold input which is not valid yet.
enum class Draft { BeadTable, Touches };

/// What the engineer says of a damage.
enum class Decision { Weld, LeaveOut };

/// The open job and the results computed from it. Widgets edit the job through the session and follow its
/// signals. Every change is planned again in the background; a failure leaves the open part as it was.
class Session : public QObject {
  Q_OBJECT

 public:
  explicit Session(QObject* parent = nullptr);

  const Job& job() const { return document_.job(); }

  /// The job, including any edits that are waiting for the scan to be read again.
  const Job& latest_job() const { return loading_ && !is_opening_ ? *loading_ : job(); }
  /// Where the job is saved; empty if nowhere yet.
  const std::filesystem::path& file() const { return document_.file(); }
  /// Empty unless the weld was exported as it now stands.
  const std::filesystem::path& export_folder() const { return document_.export_folder(); }
  bool is_modified() const { return part_ && (!document_.is_saved(latest_job()) || !drafts_.empty()); }

  /// The job's plan settings, with the skin's weld setting filled in if that can be determined.
  PlanSettings effective_plan_settings() const;

  /// Whether an editor holds input that cannot be used yet. If so, the plan does not match what the user
  /// sees.
  bool has_draft(Draft draft) const { return drafts_.contains(draft); }
  bool has_drafts() const { return !drafts_.empty(); }
  void note_draft(Draft draft, bool is_open);
  bool is_loading() const { return loading_.has_value(); }
  const History& history() const { return document_.history(); }
  const std::shared_ptr<const ScannedPart>& part() const { return part_; }
  const std::shared_ptr<const ShownPart>& shown_part() const { return shown_part_; }

  /// The plan for the current job. It is null while there is none; an outdated plan is never returned.
  const std::shared_ptr<const Repair>& repair() const { return repair_; }

  /// A sketch of the paths while a new current, speed or allowance is being planned; otherwise null. It holds
  /// only wires, settings and beads, and is for drawing.
  const std::shared_ptr<const Repair>& preview() const { return previewer_.preview(); }
  /// The plan, or else the preview.
  const std::shared_ptr<const Repair>& drawn() const { return repair_ ? repair_ : preview(); }
  /// Why the present job could not be planned, if that was tried.
  const std::optional<Problem>& refusal() const { return refusal_; }
  /// The plan that was kept to compare others with.
  const std::optional<PlanSummary>& benchmark() const { return benchmark_; }
  /// The job's bead table and model; unset if the table cannot be used.
  const std::optional<ChosenBead>& bead() const { return bead_; }

  /// The open robot program, or empty. It is checked instead of planning the job, on the part if there is
  /// one.
  const std::filesystem::path& program() const { return program_; }
  PostWeld& post_weld() const { return *post_weld_; }
  Worker& worker() { return runner_.worker(); }
  bool busy() const { return runner_.busy(); }

  /// Opens a scan, a job file, or a CSR program to check. A scan keeps the current weld settings, and
  /// `prepare` can adjust its job, for example to mark it as a gear.
  void open(const std::filesystem::path& file, const std::function<void(Job&)>& prepare = {});

  /// Opens a job directly, such as a corrected copy of one that was `not_opened`.
  void open_job(const Job& job, IfShapeless if_shapeless = IfShapeless::Refuse);

  /// Sets one setting from text, as `edit` does.
  void set(const Setting& setting, const QString& value);

  /// Applies a change that can be undone, and plans again. If `change` throws InputError, the job stays as it
  /// was and `refused` is emitted.
  void edit(const std::function<void(Job&)>& change);

  /// Replaces the job by its follow-up, as an edit that can be undone. Left-out damages are not carried over.
  void follow_up(const Job& job);
  /// The edits between these two are undone as one.
  void begin_drag();
  void end_drag() { drag_ = Drag::None; }
  /// Keeps the present plan as the benchmark, or forgets the benchmark.
  void keep_benchmark();
  void drop_benchmark();
  /// Gives the settings that the first scan is opened with. It is no edit.
  /// \pre No part is open.
  void start_from(const Job& job);
  void undo();
  void redo();
  void note_saved(const Job& job, const std::filesystem::path& file);

  /// Records an export. `exported` is `planned` with its kept plan added.
  void note_exported(const Job& planned, const Job& exported, const std::filesystem::path& folder);

  /// Emits the change signals, so that newly built widgets show the current state.
  void announce();
  void close_program();

  /// Leaves a damage out of the plan, or includes it again.
  void toggle(DamageId damage);
  /// \pre The open part has that damage.
  void decide(DamageId damage, Decision decision);

  void plan();
  void cancel();

 Q_SIGNALS:
  void job_changed();
  void part_changed();
  /// Emitted after `part_changed` when another scan or job has been opened.
  void opened();
  void repair_changed();
  void preview_changed();
  void drag_begun();
  void benchmark_changed();
  void busy_changed();

  /// A new action has started, so earlier messages no longer apply.
  void attempt_started();
  void refused(const arcmend::Problem& problem);

  /// An edit was not made, because it would change the beads of a resumed job.
  void declined(const arcmend::Setting& setting);
  /// Emitted after `refused` when a scan or job could not be opened.
  void not_opened(const arcmend::Job& job, const arcmend::Problem& problem);

 private:
  /// Whether the job's damage numbers refer to the current survey or to the one being computed.
  enum class Numbers { Old, New };
  enum class Drag { None, Begun, Edited };

  void go_to(const Job& job, Numbers numbers);
  void load(const Job& job, Numbers numbers);
  void take_part(const std::shared_ptr<const ScannedPart>& part,
                 const std::shared_ptr<const ShownPart>& shown);
  std::vector<DamageId> still_left_out(const std::vector<DamageId>& left_out, const Survey& survey);
  void drop_loading();
  void work_out(const std::filesystem::path& program);
  void adopt(const Job& job);
  void on_failure(const Problem& problem);

  JobDocument document_;
  bool is_opening_ = false;
  Job asked_job_;  // The job last asked for, and its file.
  std::filesystem::path asked_file_;
  IfShapeless asked_if_shapeless_{};
  IfShapeless if_shapeless_{};  // As the open job was opened, so that every edit of it can be undone.
  std::filesystem::path program_;
  std::optional<Job> loading_;  // Becomes the job once its scan has been read.
  Numbers loading_numbers_ = Numbers::New;
  std::shared_ptr<const ScannedPart> part_;
  std::shared_ptr<const ShownPart> shown_part_;
  std::shared_ptr<const Repair> repair_;
  std::optional<ChosenBead> bead_;
  std::set<Draft> drafts_;
  std::vector<Vec3> hidden_left_out_;  // The places of damages that a higher threshold has hidden.
  Drag drag_ = Drag::None;
  std::optional<Problem> refusal_;
  std::optional<PlanSummary> benchmark_;
  Previewer previewer_;
  PipelineRunner runner_;
  PostWeld* post_weld_;
};

}  // namespace arcmend
