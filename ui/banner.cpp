#include "ui/banner.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace arcmend {

Banner::Banner(QWidget* parent) : QFrame(parent), text_(make_label()), button_(make_button({}, "remedy")) {
  setObjectName("banner");
  text_->setObjectName("message");
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setMinimumWidth(1);  // A long path must not widen the window.
  auto* close = new QToolButton;
  close->setText("×");
  close->setToolTip(tr("Dismiss"));
  close->setAutoRaise(true);
  connect(close, &QToolButton::clicked, this, &QWidget::hide);
  // Through a copy, as the remedy may offer another.
  connect(button_, &QPushButton::clicked, this, [this] {
    const std::function<void()> remedy = remedy_;
    remedy();
  });
  auto* row = new QHBoxLayout(this);
  row->addWidget(text_, 1);
  row->addWidget(button_);
  row->addWidget(close, 0, Qt::AlignTop);
  hide();
}

void Banner::say(const QString& text, Tone tone) {
  text_->setText(text);
  set_tone(*text_, tone);
  set_tone(*this, tone);
  button_->hide();
  show();
}

void Banner::offer(const QString& label, std::function<void()> remedy) {
  remedy_ = std::move(remedy);
  button_->setText(label);
  button_->show();
}

}  // namespace arcmend
