#include "ui/damage_panel.h"

#include <QHeaderView>
#include <QVBoxLayout>

namespace arcmend {

DamagePanel::DamagePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      summary_(make_label(tr("No scan is open."), Role::Hint)),
      list_(make_table({tr("Weld"), tr("Depth (mm)"), tr("Area (cm²)"), tr("Volume (cm³)")}, "damages")) {
  summary_->setObjectName("part-summary");
  list_->setSelectionMode(QAbstractItemView::NoSelection);
  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->hide();
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(make_label(tr("1  Damage"), Role::Heading));
  column->addWidget(summary_);
  column->addWidget(list_);
  connect(&session, &Session::part_changed, this, &DamagePanel::list_damages);
  connect(&session, &Session::job_changed, this, &DamagePanel::tick_included);
  connect(list_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* row) {
    session_.toggle(static_cast<DamageId>(list_->indexOfTopLevelItem(row) + 1));
    tick_included();
  });
}

void DamagePanel::list_damages() {
  const Survey& survey = session_.part()->survey;
  QString text = tr("Plate with %1 mm of bow and %2 mm of scan noise.")
                     .arg(figure(survey.bow, 1), figure(survey.noise, 2));
  if (survey.damages.empty())
    text += " " + tr("No damage deeper than %1 mm.").arg(figure(survey.threshold, 2));
  summary_->setText(text);
  const QSignalBlocker quiet(list_);
  list_->clear();
  for (const Damage& damage : survey.damages) {
    add_row(*list_, {QString::number(number_of(damage.id)), figure(damage.max_depth, 1),
                     figure(damage.area_mm2 / 100, 1), figure(damage.volume_mm3 / 1000, 2)});
  }
  tick_included();
  const int rows = std::min(list_->topLevelItemCount(), 5);
  list_->setVisible(rows > 0);
  list_->setFixedHeight(list_->header()->sizeHint().height() + rows * list_->sizeHintForRow(0) + 4);
}

void DamagePanel::tick_included() {
  const QSignalBlocker quiet(list_);
  for (int row = 0; row < list_->topLevelItemCount(); ++row) {
    const bool left_out =
        std::ranges::count(session_.job().plan.left_out, static_cast<DamageId>(row + 1)) > 0;
    list_->topLevelItem(row)->setCheckState(0, left_out ? Qt::Unchecked : Qt::Checked);
  }
}

}  // namespace arcmend
