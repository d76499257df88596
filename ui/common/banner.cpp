#include "ui/common/banner.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace arcmend {

Banner::Banner(QWidget* parent) : QFrame(parent), text_(make_label()), buttons_(new QHBoxLayout) {
  setObjectName("banner");
  text_->setObjectName("message");
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setMinimumWidth(1);  // A long path must not widen the window.
  auto* close = new QToolButton;
  close->setText("×");
  close->setToolTip(tr("Dismiss"));
  close->setAutoRaise(true);
  connect(close, &QToolButton::clicked, this, &QWidget::hide);

  auto* row = new QHBoxLayout(this);
  row->addWidget(text_, 1);
  row->addLayout(buttons_);
  row->addWidget(close, 0, Qt::AlignTop);
  hide();
}

void Banner::say(const QString& text, Tone tone) {
  text_->setText(text);
  set_tone(*text_, tone);
  set_tone(*this, tone);
  for (QPushButton* button : findChildren<QPushButton*>()) {
    button->hide();
    button->setObjectName({});
    button->deleteLater();  // Deferred, because this may be the button that was clicked.
  }
  show();
}

void Banner::complain(const Problem& problem) { say(message_for(problem), Tone::Fail); }

void Banner::report(const std::function<QString()>& work) {
  try {
    say(work(), Tone::Pass);
  } catch (const InputError& error) {
    complain(error.problem());
  }
}

void Banner::offer(const QString& label, std::function<void()> remedy) {
  QPushButton* button = make_button(label, "remedy");
  connect(button, &QPushButton::clicked, this, std::move(remedy));
  buttons_->addWidget(button);
}

}  // namespace arcmend
