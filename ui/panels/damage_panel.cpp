#include "ui/panels/damage_panel.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QSlider>
#include <QVBoxLayout>

#include "ui/forms/setting_field.h"
#include "ui/panels/doubt_box.h"
#include "ui/panels/not_wear_list.h"

namespace arcmend {

DamagePanel::DamagePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      list_(make_table({tr("Weld it"), unit_label(tr("Depth (mm)")), unit_text("cm²"), unit_text("cm³")},
                       "damages")),
      threshold_(make_panel_slider("threshold-slider")) {
  threshold_->setToolTip(unit_label(tr("How deep a hollow must be to count as damage (mm)")));
  threshold_->setRange(1, 100);  // Tenths of a millimetre.
  threshold_->setTracking(false);
  QPushButton* clear =
      make_button(tr("Clear all strokes"), "clear-marks", tr("Go back to the damage as it was found"));
  list_->setToolTip(tr("Click a row to turn that damage to the front."));

  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->hide();
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  auto* doubt = new DoubtBox(session);
  connect(doubt, &DoubtBox::wanted, this, &DamagePanel::chosen);
  column->addWidget(list_);
  column->addWidget(doubt);
  auto* not_wear = new NotWearList(session);
  connect(not_wear, &NotWearList::wanted, this, &DamagePanel::place_wanted);
  column->addWidget(not_wear);
  column->addLayout(make_settings_form({"threshold"}, session));
  column->addWidget(threshold_);
  column->addWidget(make_label(tr("Click a damage to leave it out, or change it with the tools over the "
                                  "view. With a tool in hand, hold Ctrl to turn the view."),
                               Role::Hint));
  column->addWidget(clear);

  auto* field = findChild<QWidget*>("threshold")->findChild<QLineEdit*>();
  connect(threshold_, &QSlider::sliderMoved, field,
          [field](int tenths) { field->setText(figure(tenths / 10.0, "mm", 1)); });
  connect(threshold_, &QSlider::valueChanged, this,
          [this](int tenths) { session_.set(*find_setting("threshold"), figure(tenths / 10.0, 1)); });
  connect(clear, &QPushButton::clicked, this,
          [this] { session_.edit([](Job& job) { job.survey.marks.clear(); }); });
  connect(&session, &Session::job_changed, clear,
          [this, clear] { clear->setVisible(!session_.job().survey.marks.empty()); });
  connect(&session, &Session::part_changed, this, &DamagePanel::list_damages);
  connect(&session, &Session::job_changed, this, &DamagePanel::tick_included);
  follow_list();
}

void DamagePanel::follow_list() {
  const auto damage_of = [this](QTreeWidgetItem* row) {
    return static_cast<DamageId>(list_->indexOfTopLevelItem(row) + 1);
  };
  connect(list_, &QTreeWidget::currentItemChanged, this,
          [this, damage_of](QTreeWidgetItem* row) { Q_EMIT selected(damage_of(row)); });
  connect(list_, &QTreeWidget::itemClicked, this, [this, damage_of](QTreeWidgetItem* row, int cell) {
    if (cell > 0) Q_EMIT chosen(damage_of(row));
  });
  connect(list_, &QTreeWidget::itemChanged, this, [this, damage_of](QTreeWidgetItem* row) {
    session_.toggle(damage_of(row));
    tick_included();
  });
}

void DamagePanel::select(DamageId damage) {
  list_->setCurrentItem(list_->topLevelItem(number_of(damage) - 1));
  Q_EMIT selected(damage);
}

void DamagePanel::list_damages() {
  const Survey& survey = session_.part()->as_found().survey;

  const QSignalBlocker quiet(list_);
  list_->clear();
  for (const Damage& damage : survey.damages) {
    QString name = QString::number(number_of(damage.id));
    if (damage.is_cladding) name = tr("%1 (clad)").arg(name);
    if (damage.doubt) name = tr("%1 (in doubt)").arg(name);
    if (damage.crack) name = tr("%1 (crack)").arg(name);
    if ((damage.hole || damage.undercut) && !damage.doubt)
      name = (damage.hole ? tr("%1 (hole)") : tr("%1 (undercut)")).arg(name);
    add_row(*list_, {name, figure(damage.max_depth, "mm", 1), figure(damage.area_mm2 / 100, "cm²", 1),
                     figure(damage.volume_mm3 / 1000, "cm³", 2)});
  }
  tick_included();
  const int rows = std::min(list_->topLevelItemCount(), 6);
  list_->setVisible(rows > 0);
  list_->setFixedHeight(list_->header()->sizeHint().height() + rows * list_->sizeHintForRow(0) + 4);
}

void DamagePanel::tick_included() {
  if (session_.part() && !threshold_->isSliderDown()) {
    const QSignalBlocker still(threshold_);
    threshold_->setValue(round_to_int(
        10 * session_.latest_job().survey.threshold.value_or(session_.part()->survey.threshold)));
  }
  const QSignalBlocker quiet(list_);
  if (!session_.part()) return;
  const PlanSettings& plan = session_.latest_job().plan;
  for (const Damage& damage : session_.part()->survey.damages) {
    QTreeWidgetItem* row = list_->topLevelItem(number_of(damage.id) - 1);
    const Qt::CheckState decided = plan.leaves_out(damage) ? Qt::Unchecked : Qt::Checked;
    if (row != nullptr) row->setCheckState(0, plan.is_undecided(damage) ? Qt::PartiallyChecked : decided);
  }
}

}  // namespace arcmend
