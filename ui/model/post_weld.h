#pragma once

#include "job/post_weld.h"
#include "ui/model/worker.h"

namespace arcmend {

class Session;

/// Computes the inspection and the finishing cut for the session's plan, and discards them when the plan
/// changes. The cut takes seconds, so it is planned only on request.
class PostWeld : public QObject {
  Q_OBJECT

 public:
  explicit PostWeld(Session& session);

  const std::shared_ptr<const Inspection>& inspection() const { return inspection_; }
  const std::shared_ptr<const Finishing>& finishing() const { return finishing_; }
  /// Why the last task failed, if it did.
  const std::optional<Problem>& refusal() const { return refusal_; }
  Worker& worker() { return worker_; }
  bool busy() const { return worker_.busy(); }

  /// Sets whether the finishing cut should be planned.
  void want_finishing(bool wanted);

 Q_SIGNALS:
  void changed();

 private:
  void start_again();
  void go_on();

  Session& session_;
  std::shared_ptr<const Repair> repair_;
  std::shared_ptr<const KeptPlan> kept_;
  std::shared_ptr<const Inspection> inspection_;
  std::shared_ptr<const Finishing> finishing_;
  std::optional<Problem> refusal_;
  bool wants_finishing_ = false;
  Worker worker_;
};

}  // namespace arcmend
