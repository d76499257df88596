#include "ui/panels/prepare_panel.h"

#include <QHeaderView>

#include "base/numbers.h"
#include "prepare/milling/cavity_milling.h"
#include "ui/forms/setting_field.h"
#include "ui/panels/damage_cut_form.h"

namespace arcmend {
namespace {

constexpr int most_rows_shown = 4;

QString metrics_of(const CavityMilling& milling) {
  const Machining& first = milling.setups[0];
  QStringList tools;
  for (const Tool& tool : first.tools) tools << field_text(qt_text(brief(2 * tool.cutter.radius)), "mm", 2);
  return "<table>" + figure_row(PreparePanel::tr("Ball mills"), tools.join(", ") + " " + unit_text("mm")) +
         figure_row(PreparePanel::tr("Cutting time"), figure(milling.seconds() / 60, 0) + " min") +
         figure_row(PreparePanel::tr("Work zero"), word_for(name_of(first.zero.kind))) + "</table>";
}

}  // namespace

PreparePanel::PreparePanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      list_(make_table({tr("Damage"), tr("Wall angle"), unit_text("cm³"), tr("Wall left")}, "cuts")),
      own_(new DamageCutForm(session)),
      figures_(make_label()) {
  list_->setToolTip(tr("Click a row to give that damage figures of its own."));
  list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  list_->hide();
  figures_->setObjectName("prepare-figures");
  figures_->setTextFormat(Qt::RichText);
  auto* column = new QVBoxLayout(this);
  column->addLayout(
      make_settings_form({"prepare", "prepare-depth", "prepare-wall", "prepare-radius"}, session));
  for (QWidget* widget : std::initializer_list<QWidget*>{list_, own_, figures_}) column->addWidget(widget);
  connect(list_, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* row) {
    own_->show_damage(static_cast<DamageId>(list_->indexOfTopLevelItem(row) + 1));
  });
  connect(&session, &Session::part_changed, this, &PreparePanel::list_cuts);
  connect(&session, &Session::opened, this, [this] { list_->setCurrentItem(nullptr); });
  connect(&session, &Session::repair_changed, this, &PreparePanel::show_figures);
}

void PreparePanel::list_cuts() {
  const Survey& survey = session_.part()->survey;
  const int chosen = list_->indexOfTopLevelItem(list_->currentItem());
  {
    const QSignalBlocker quiet(list_);
    list_->clear();
    for (const Damage& damage : survey.damages) {
      const DamagePrepared* cut = survey.preparation ? survey.preparation->cut_of(damage.id) : nullptr;
      const QString number = QString::number(number_of(damage.id));
      add_row(*list_, cut == nullptr ? QStringList{number, "–", "–", "–"}
                                     : QStringList{number + " (" + word_for(name_of(cut->reason)) + ")",
                                                   figure(cut->wall_deg, 0) + "°",
                                                   figure(cut->removed_mm3 / 1000, "cm³", 2),
                                                   cut->wall ? amount(cut->wall->left, "mm", 1) : "–"});
    }
    list_->setCurrentItem(list_->topLevelItem(chosen));
  }
  own_->show_damage(static_cast<DamageId>(list_->indexOfTopLevelItem(list_->currentItem()) + 1));
  const int rows = std::min(list_->topLevelItemCount(), most_rows_shown);
  list_->setVisible(rows > 0);
  list_->setFixedHeight(list_->header()->sizeHint().height() + rows * list_->sizeHintForRow(0) + 4);
}

void PreparePanel::show_figures() {
  const CavityMilling* milling = session_.repair() ? session_.repair()->milling.get() : nullptr;
  figures_->setText(milling != nullptr && !milling->setups.empty() ? metrics_of(*milling) : QString());
  figures_->setVisible(!figures_->text().isEmpty());
}

}  // namespace arcmend
