#pragma once

#include "job/post_weld.h"
#include "ui/model/worker.h"

namespace arcmend {

class Session;

/// The inspection and the finishing cut of the session's plan. Both are dropped with it. The cut takes
/// seconds, so it is planned only while it is wanted.
class PostWeld : public QObject {
  Q_OBJECT

 public:
  explicit PostWeld(Session& session);

  const std::shared_ptr<const Inspection>& inspection() const { return inspection_; }
  const std::shared_ptr<const Finishing>& finishing() const { return finishing_; }
  /// Why the last piece of work failed.
  const std::optional<Problem>& refusal() const { return refusal_; }
  Worker& worker() { return worker_; }
  bool busy() const { return worker_.busy(); }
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
