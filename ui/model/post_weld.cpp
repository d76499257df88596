#include "ui/model/post_weld.h"

#include "ui/model/session.h"

namespace arcmend {

PostWeld::PostWeld(Session& session) : QObject(&session), session_(session) {
  connect(&worker_, &Worker::busy_changed, this, &PostWeld::changed);
  connect(&worker_, &Worker::failed, this, [this](const Problem& problem) { refusal_ = problem; });
  connect(&session, &Session::repair_changed, this, [this] {
    if (repair_ != session_.repair()) start_again();
  });
  // An export confirms the kept plan, so any warning that it is unconfirmed no longer applies.
  connect(&session, &Session::job_changed, this, [this] {
    if (kept_ != session_.job().kept) start_again();
  });
}

void PostWeld::start_again() {
  repair_ = session_.repair();
  kept_ = session_.job().kept;
  inspection_.reset();
  finishing_.reset();
  refusal_.reset();
  worker_.cancel();
  go_on();
  Q_EMIT changed();
}

void PostWeld::want_finishing(bool wanted) {
  wants_finishing_ = wanted;
  if (!busy()) go_on();
}

void PostWeld::go_on() {
  if (!repair_ || repair_->program || refusal_) return;
  const bool inspects = !session_.job().rescan.empty() && !inspection_;
  if (!inspects && (!wants_finishing_ || finishing_)) return;
  worker_.start([this, inspects, job = session_.job(), part = session_.part(), repair = repair_,
                 inspection = inspection_](const Progress& progress) -> Worker::Delivery {
    if (!inspects)
      return [this, cut = std::make_shared<const Finishing>(
                        finish_job(job, *part, *repair, inspection.get(), progress))] { finishing_ = cut; };
    return [this, found = std::make_shared<const Inspection>(inspect_job(job, *part, *repair, progress))] {
      inspection_ = found;
      go_on();
    };
  });
}

}  // namespace arcmend
