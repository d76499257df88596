#include "ui/views/skin_core_page.h"

#include <QFormLayout>

#include "plan/model/skin_core.h"
#include "ui/common/widgets.h"
#include "ui/forms/setting_field.h"

namespace arcmend {

SkinCorePage::SkinCorePage(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      pair_(make_label()),
      comparison_(
          make_table({{}, tr("Skin and core"), tr("With skin alone"), tr("Change")}, "skin-comparison")) {
  QFormLayout* form = make_group_form(SettingGroup::SkinCore, session);
  form->setRowWrapPolicy(QFormLayout::DontWrapRows);
  comparison_->setFixedHeight(6 * (fontMetrics().height() + 6));
  auto* column = new QVBoxLayout;
  column->addWidget(pair_);
  column->addWidget(comparison_);
  column->addStretch();
  auto* row = new QHBoxLayout(this);
  row->setSpacing(16);
  row->addLayout(form);
  row->addLayout(column, 1);
  connect(&session, &Session::repair_changed, this, &SkinCorePage::refresh);
}

void SkinCorePage::refresh() {
  const std::shared_ptr<const Repair>& repair = session_.repair();
  comparison_->clear();
  comparison_->hide();
  pair_->setText(
      tr("Fine beads meet the parent metal and make the finished surface. Heavy ones fill the inside of deep "
         "wear faster."));
  if (!repair) return;
  const std::optional<AllSkinMetrics>& skin = repair->all_skin;
  if (!skin) return;
  comparison_->show();
  const WeldSetting fine = repair->settings.weld;
  const WeldSetting heavy = for_core(repair->settings).weld;
  pair_->setText(
      said("Skin: %1 A at %2 m/min. Core: %3 A at %4 m/min.",
           {{fine.current_a, 0}, {fine.speed_m_min, 2}, {heavy.current_a, 0}, {heavy.speed_m_min, 2}}));
  const auto compare = [this](const QString& name, double with_core, double alone, std::string_view unit,
                              int decimals) {
    add_row(*comparison_, {name, figure(with_core, unit, decimals), figure(alone, unit, decimals),
                           (with_core > alone ? "+" : "") + figure(100 * (with_core / alone - 1), 0) + "%"});
  };
  compare(tr("Arc time (min)"), repair->estimate.arc_s / 60, skin->arc_s / 60, "min", 1);
  compare(unit_label(tr("Wire (kg)")), repair->estimate.wire_kg, skin->wire_kg, "kg", 3);
  compare(tr("Heat in all (kJ)"), repair->validation.total.heat_j / 1000, skin->heat_j / 1000, "kJ", 0);
  compare(unit_label(tr("Greatest heat input (kJ/mm)")), repair->validation.greatest_heat_input_kj_mm,
          skin->greatest_heat_input_kj_mm, "kJ/mm", 2);
}

}  // namespace arcmend
