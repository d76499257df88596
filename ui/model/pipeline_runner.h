#pragma once

#include <QTimer>

#include "job/pipeline.h"
#include "ui/model/shown_part.h"
#include "ui/model/worker.h"

namespace arcmend {

/// What to do with a scan that fits no shape. It can be shown, so that the part can be picked out of it.
enum class IfShapeless { Refuse, Show };

/// Runs the engine's stages in the background, one task at a time. A new task abandons the running one.
/// Each `done` is called on the main thread; a failure comes as the worker's signal instead.
class PipelineRunner : public QObject {
  Q_OBJECT

 public:
  using PartDone =
      std::function<void(const std::shared_ptr<const ScannedPart>&, const std::shared_ptr<const ShownPart>&)>;
  using RepairDone = std::function<void(const std::shared_ptr<const Repair>&)>;

  PipelineRunner();

  Worker& worker() { return worker_; }
  bool busy() const { return worker_.busy() || pause_.isActive(); }

  /// Makes the next `survey` read its files again, even if their modification times are unchanged.
  void forget_files() { scans_ = std::make_shared<ScanCache>(); }

  /// Reads the job's scan, unless it was the last one read, and finds its damage.
  void survey(const Job& job, IfShapeless if_shapeless, const PartDone& done);

  /// Checks `program` if one is named, or else plans the job. With neither program nor surveyed part, the
  /// repair is null.
  void plan(const Job& job, const std::shared_ptr<const ScannedPart>& part,
            const std::filesystem::path& program, const RepairDone& done);

  /// Abandons the running task, and emits `pause_ended` after a short delay. Each call restarts the delay, so
  /// that quick edits are planned only once.
  void pause();
  void cancel();

 Q_SIGNALS:
  void pause_ended();

 private:
  // Tasks share ownership of these, because an abandoned task may still be running.
  std::shared_ptr<ScanCache> scans_ = std::make_shared<ScanCache>();
  std::shared_ptr<PlanCache> plans_;
  std::shared_ptr<const ScannedPart> planned_part_;  // Keeps the survey of `plans_` alive.
  QTimer pause_;
  Worker worker_;
};

}  // namespace arcmend
