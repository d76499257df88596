#include "ui/panels/doubt_box.h"

#include <QGridLayout>

#include "ui/common/translator.h"
#include "ui/common/wording.h"

namespace arcmend {

DoubtBox::DoubtBox(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), question_(make_label({}, Role::Hint)) {
  question_->setObjectName("doubt");
  QPushButton* look = make_button(tr("Show"), "doubt-show", tr("Turn this hollow to the front"));
  QPushButton* weld = make_button(tr("Weld it"), "doubt-weld", tr("It is wear"));
  QPushButton* leave = make_button(tr("Leave out"), "doubt-leave", tr("It is not wear"));
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins({});
  grid->addWidget(question_, 0, 0, 1, 3);
  grid->addWidget(look, 1, 0);
  grid->addWidget(weld, 1, 1);
  grid->addWidget(leave, 1, 2);

  connect(look, &QPushButton::clicked, this, [this] { Q_EMIT wanted(asked_); });
  connect(weld, &QPushButton::clicked, this, [this] { session_.decide(asked_, Decision::Weld); });
  connect(leave, &QPushButton::clicked, this, [this] { session_.decide(asked_, Decision::LeaveOut); });
  connect(&session, &Session::job_changed, this, &DoubtBox::refresh);
  connect(&session, &Session::part_changed, this, &DoubtBox::refresh);
  hide();
}

void DoubtBox::refresh() {
  asked_ = DamageId::None;
  if (session_.part()) {
    const std::vector<Damage>& damages = session_.part()->survey.damages;
    const auto first = std::ranges::find_if(
        damages, [&](const Damage& damage) { return session_.job().plan.is_undecided(damage); });
    if (first != damages.end()) {
      asked_ = first->id;
      const Phrase reason = reason_for(first->doubt.value_or(HollowKind{}));
      question_->setText(tr("Is hollow %1 wear? It may not be: %2.")
                             .arg(number_of(asked_))
                             .arg(qt_text(text_in(ui_wording(), reason))));
    }
  }
  setVisible(asked_ != DamageId::None);
}

}  // namespace arcmend
