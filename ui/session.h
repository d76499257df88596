#pragma once

#include <QTimer>

#include "job/pipeline.h"
#include "job/setting.h"
#include "ui/worker.h"

namespace arcmend {

/// The open job and what has been worked out from it. Widgets edit the job through it and follow its signals.
/// Every change plans again in the background; a failure leaves the open part as it was.
class Session : public QObject {
  Q_OBJECT

 public:
  explicit Session(QObject* parent = nullptr);

  const Job& job() const { return job_; }
  const std::shared_ptr<const ScannedPart>& part() const { return part_; }

  /// The plan for the job as it now stands. Null while there is none: a stale plan is never handed out.
  const std::shared_ptr<const Repair>& repair() const { return repair_; }

  /// The job's bead table and model; unset if the table cannot be used.
  const std::optional<ChosenBead>& bead() const { return bead_; }

  /// While one is open, it is checked in place of planning, on the part if there is one.
  const std::filesystem::path& program() const { return program_; }
  Worker& worker() { return worker_; }
  bool busy() const { return worker_.busy() || pause_.isActive(); }

  /// A scan, which keeps the present weld settings; a job file; or a CSR program to check.
  void open(const std::filesystem::path& file);

  /// Tries a job that was `not_opened` again, mended.
  void open_job(const Job& job);

  void set(const Setting& setting, const QString& value);
  void edit(const std::function<void(Job&)>& change);
  void close_program();
  void toggle(DamageId damage);
  void plan();
  void cancel();

 Q_SIGNALS:
  void job_changed();
  void part_changed();
  void repair_changed();
  void busy_changed();

  /// Something new is being tried, so earlier messages no longer hold.
  void attempt_started();
  void refused(const arcmend::Problem& problem);

  /// Follows `refused` when it was another scan that could not be opened.
  void not_opened(const arcmend::Job& job, const arcmend::Problem& problem);

 private:
  void load(const Job& job);
  void work_out(const std::filesystem::path& program);
  void adopt(const Job& job);
  void on_failure(const Problem& problem);

  Job job_;
  std::filesystem::path program_;
  std::optional<Job> loading_;  // Becomes the job once its scan has been read.
  std::shared_ptr<const ScannedPart> part_;
  std::shared_ptr<const Repair> repair_;
  std::optional<ChosenBead> bead_;
  QTimer pause_;  // Lets a run of clicks on an arrow end before planning starts.
  Worker worker_;
};

}  // namespace arcmend
