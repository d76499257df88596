#include "ui/banner.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace arcmend {

Banner::Banner(QWidget* parent) : QFrame(parent), text_(make_label()) {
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
  row->addWidget(close, 0, Qt::AlignTop);
  hide();
}

void Banner::say(const QString& text, Tone tone) {
  text_->setText(text);
  set_tone(*text_, tone);
  set_tone(*this, tone);
  show();
}

}  // namespace arcmend
