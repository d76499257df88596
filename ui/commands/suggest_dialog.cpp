#include "ui/commands/suggest_dialog.h"

#include <QHBoxLayout>

#include "ui/common/wording.h"
#include "ui/forms/progress_strip.h"

namespace arcmend {

SuggestDialog::SuggestDialog(Session& session, QWidget* parent)
    : QDialog(parent),
      session_(session),
      table_(
          make_table({tr("Current (A)"), unit_label(tr("Speed (m/min)")), unit_label(tr("Mean stock (mm)")),
                      tr("Arc time (min)"), unit_label(tr("Wire (kg)")), tr("Starts"), tr("Bead size")},
                     "suggestions")),
      caption_(
          make_label(tr("Planning the included damages at settings across the bead table…"), Role::Hint)),
      use_(make_primary_button(tr("Use this setting"), "use")) {
  setWindowTitle(tr("Suggest a bead"));
  auto* progress = new ProgressStrip(worker_);
  QPushButton* close = make_button(tr("Close"), "close");
  auto* buttons = new QHBoxLayout;
  buttons->addStretch();
  buttons->addWidget(close);
  buttons->addWidget(use_);
  auto* column = new QVBoxLayout(this);
  column->addWidget(caption_);
  column->addWidget(table_);
  column->addWidget(progress);
  column->addLayout(buttons);
  use_->setEnabled(false);
  resize(720, 320);

  connect(use_, &QPushButton::clicked, this, &SuggestDialog::use_selected);
  connect(table_, &QTreeWidget::itemDoubleClicked, this, &SuggestDialog::use_selected);
  connect(close, &QPushButton::clicked, this, &QDialog::reject);
  connect(progress, &ProgressStrip::cancelled, this, &QDialog::reject);
  connect(&worker_, &Worker::failed, this,
          [this](const Problem& problem) { caption_->setText(message_for(problem)); });
  worker_.start([this, job = session.job(), part = session.part()](const Progress& sink) -> Worker::Delivery {
    return [this, found = suggest_settings(job, part->survey, sink)] { list(found); };
  });
}

void SuggestDialog::list(std::vector<Suggestion> suggestions) {
  suggestions_ = std::move(suggestions);
  caption_->setText(
      suggestions_.empty()
          ? tr("No setting gives a passing plan.")
          : tr("Each row passes in simulation, and no other setting beats it in both stock and time. "
               "The row in bold balances the two best."));
  use_->setEnabled(!suggestions_.empty());
  for (const Suggestion& s : suggestions_) {
    QTreeWidgetItem* row =
        add_row(*table_, {figure(s.setting.current_a, 0), figure(s.setting.speed_m_min, "m/min", 2),
                          figure(s.mean_stock, "mm", 2), figure(s.arc_minutes, 1), figure(s.wire_kg, "kg", 3),
                          QString::number(s.arc_starts), s.measured ? tr("measured") : tr("estimated")});
    if (!s.recommended) continue;
    set_bold(*row);
    table_->setCurrentItem(row);
  }
}

void SuggestDialog::use_selected() {
  const WeldSetting setting = suggestions_[table_->indexOfTopLevelItem(table_->currentItem())].setting;
  session_.edit([&](Job& job) { job = with_setting(job, setting); });
  accept();
}

}  // namespace arcmend
