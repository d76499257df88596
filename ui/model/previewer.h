#pragma once

#include "job/part.h"
#include "report/repair.h"
#include "ui/model/worker.h"

namespace arcmend {

/// Sketches the paths of a job in the background, much sooner than it can be planned. While one sketch is
/// made, only the latest request waits.
class Previewer : public QObject {
  Q_OBJECT

 public:
  Previewer();

  /// It holds only wires, settings and beads. Null if there is none.
  const std::shared_ptr<const Repair>& preview() const { return preview_; }

  /// Later sketches take their patterns from this plan.
  void learn_from(const std::shared_ptr<const Repair>& repair);
  void request(const Job& job, const std::shared_ptr<const ScannedPart>& part);
  void drop();

 Q_SIGNALS:
  void changed();

 private:
  void go_on();

  std::shared_ptr<const std::vector<PlannedRegion>> earlier_ =
      std::make_shared<const std::vector<PlannedRegion>>();
  std::shared_ptr<const Repair> preview_;
  std::optional<Worker::Task> next_;
  Worker worker_;
};

}  // namespace arcmend
