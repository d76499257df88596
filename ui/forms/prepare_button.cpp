#include "ui/forms/prepare_button.h"

#include "job/prepared_part.h"
#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {
namespace {

bool can_prepare(const Session& session, Step step) {
  if (!session.part() || !session.repair() || session.repair()->program || session.part()->first)
    return false;
  const std::vector<Problem>& problems = session.repair()->problems;
  if (std::ranges::none_of(
          problems, [&](const Problem& problem) { return cut_may_mend(problem) && lists(step, problem); }))
    return false;
  const Job& job = session.job();
  // A first cut is always possible, and to design it would stall the window.
  return job.prepare.is_on() ? with_more_cut(job, *session.part(), problems).has_value()
                             : !job.run.resumes() && !session.part()->survey.is_built;
}

}  // namespace

QPushButton* make_prepare_button(Session& session, Step step) {
  QPushButton* button = make_primary_button(QObject::tr("Prepare it"), "");
  button->setObjectName(QString("prepare-it-%1").arg(static_cast<int>(step) + 1));
  button->setToolTip(QObject::tr("Cut the damage open before the weld, as little as is needed"));
  button->hide();
  QObject::connect(&session, &Session::repair_changed, button,
                   [button, step, &session] { button->setVisible(can_prepare(session, step)); });
  QObject::connect(button, &QPushButton::clicked, button, [&session] {
    if (!session.repair() || session.is_loading()) return;
    session.edit([&](Job& job) {
      job = with_more_cut(job, *session.part(), session.repair()->problems).value_or(job);
    });
  });
  return button;
}

}  // namespace arcmend
