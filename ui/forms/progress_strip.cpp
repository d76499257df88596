#include "ui/forms/progress_strip.h"

#include <QHBoxLayout>
#include <QProgressBar>
#include <QTimer>

#include "ui/common/widgets.h"

namespace arcmend {

ProgressStrip::ProgressStrip(Worker& worker, QWidget* parent) : QWidget(parent) {
  auto* bar = new QProgressBar;
  QPushButton* cancel = make_button(tr("Cancel"), "cancel");
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(bar, 1);
  row->addWidget(cancel);
  connect(cancel, &QPushButton::clicked, this, &ProgressStrip::cancelled);
  // Each new value repaints the whole window immediately, so updates are limited to ten a second.
  auto* pause = new QTimer(this);
  pause->setSingleShot(true);
  connect(&worker, &Worker::progressed, this, [bar, pause](Stage stage, double fraction) {
    if (pause->isActive()) return;
    pause->start(100);
    const QStringList words{tr("Reading %p%"), tr("Finding damage %p%"), tr("Planning %p%"),
                            tr("Validating %p%"), tr("Checking reach %p%")};
    bar->setFormat(words[static_cast<int>(stage)]);
    bar->setValue(round_to_int(100 * fraction));
  });
  connect(&worker, &Worker::busy_changed, this, [this, bar, pause, &worker] {
    pause->start(100);
    if (isHidden()) bar->reset();
    setVisible(worker.busy());
  });
  hide();
}

}  // namespace arcmend
