#include "ui/damage_panel.h"

#include <QHeaderView>
#include <QVBoxLayout>

#include "ui/setting_field.h"

namespace arcmend {

DamagePanel::DamagePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      summary_(make_label(tr("No scan is open."), Role::Hint)),
      list_(make_table({tr("Weld"), tr("Depth (mm)"), tr("Area (cm²)"), tr("Volume (cm³)")}, "damages")),
      fields_(new QWidget) {
  fields_->setLayout(make_settings_form({"shape", "nominal", "flip"}, session));
  fields_->layout()->setContentsMargins({});
  fields_->hide();
  list_->setToolTip(tr("Click a row to turn that damage to the front."));
  summary_->setObjectName("part-summary");
  list_->setSelectionMode(QAbstractItemView::NoSelection);
  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->hide();
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(make_label(tr("1  Damage"), Role::Heading));
  column->addWidget(summary_);
  column->addWidget(fields_);
  column->addWidget(list_);
  connect(list_, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* row, int cell) {
    if (cell > 0) Q_EMIT chosen(static_cast<DamageId>(list_->indexOfTopLevelItem(row) + 1));
  });
  connect(&session, &Session::part_changed, this, &DamagePanel::list_damages);
  connect(&session, &Session::job_changed, this, &DamagePanel::tick_included);
  connect(list_, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* row) {
    session_.toggle(static_cast<DamageId>(list_->indexOfTopLevelItem(row) + 1));
    tick_included();
  });
}

QString DamagePanel::shape_text(const Survey& survey) {
  if (const std::optional<Registration> fit = survey.registration) {
    return tr("%1% of the scan lies on the nominal shape, with a residual of %2 mm.")
        .arg(figure(100 * fit->sound_share, 0), figure(fit->residual, 2));
  }
  const QString across = figure(survey.diameter.value_or(0), 1);
  const std::array shapes{tr("Plate, bowed by %1 mm").arg(figure(survey.bow, 1)),
                          tr("Cylinder, %1 mm across").arg(across),
                          tr("Bore, %1 mm across").arg(across),
                          tr("Cone"),
                          tr("Surface of revolution"),
                          tr("Free-form surface")};  // In the order of Shape.
  return tr("%1, with %2 mm of scan noise.")
      .arg(shapes.at(static_cast<std::size_t>(survey.shape)), figure(survey.noise, 2));
}

void DamagePanel::list_damages() {
  const Survey& survey = session_.part()->survey;
  fields_->show();
  fields_->findChild<QWidget*>("shape")->setEnabled(!survey.registration);
  QString text = shape_text(survey);
  if (survey.damages.empty())
    text += " " + tr("No damage deeper than %1 mm.").arg(figure(survey.threshold, 2));
  summary_->setText(text);
  const QSignalBlocker quiet(list_);
  list_->clear();
  for (const Damage& damage : survey.damages) {
    QString name = QString::number(number_of(damage.id));
    if (damage.is_cladding) name = tr("%1 (clad)").arg(name);
    if (!damage.can_be_welded()) name = (damage.hole ? tr("%1 (hole)") : tr("%1 (undercut)")).arg(name);
    add_row(*list_, {name, figure(damage.max_depth, 1), figure(damage.area_mm2 / 100, 1),
                     figure(damage.volume_mm3 / 1000, 2)});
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
