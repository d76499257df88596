#include "ui/commands/settings_dialog.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QScrollArea>
#include <QStackedWidget>

#include "ui/common/banner.h"
#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

QString line_text(const LineFit& fit) {
  return QString("%1 %2 %3 × I")
      .arg(figure(fit.intercept, 2), fit.slope < 0 ? "−" : "+", figure(std::abs(fit.slope), 4));
}

QString heat_text(const HeatEstimate& heat) {
  return SettingsDialog::tr(
             "In force: start at %1 °C, interpass %2 to %3 °C, part of %4 kg. By estimate, no bead starts "
             "above %5 °C; measure the real part.")
      .arg(figure(heat.temperatures.preheat_c, 0), figure(heat.temperatures.least_interpass_c, 0),
           figure(heat.temperatures.greatest_interpass_c, 0), figure(heat.bulk.mass_kg, 1),
           figure(heat.peak_interpass_c, 0));
}

QString doubts_text(const std::vector<Problem>& problems) {
  constexpr int most_lines = 6;
  QStringList lines;
  for (const Problem& problem : problems) lines << message_for(problem);
  if (lines.size() > most_lines)
    lines = lines.first(most_lines) << SettingsDialog::tr("The rest are listed under Bead.");
  return lines.join('\n');
}

}  // namespace

SettingsDialog::SettingsDialog(Session& session, QWidget* parent) : QDialog(parent) {
  setWindowTitle(tr("All settings"));
  auto* banner = new Banner;
  connect(&session, &Session::refused, banner, &Banner::complain);
  connect(&session, &Session::attempt_started, banner, &QWidget::hide);
  auto* groups = new QListWidget;
  auto* pages = new QStackedWidget;
  for (std::size_t k = 0; k < names(SettingGroup{}).size(); ++k) {
    const auto group = static_cast<SettingGroup>(k);
    auto* scroll = new QScrollArea;
    scroll->setWidget(make_page(group, session));
    scroll->setWidgetResizable(true);
    pages->addWidget(scroll);
    groups->addItem(word_for(name_of(group)));
  }
  groups->setSpacing(2);
  groups->setFixedWidth(groups->sizeHintForColumn(0) + 30);
  connect(groups, &QListWidget::currentRowChanged, pages, &QStackedWidget::setCurrentIndex);
  groups->setCurrentRow(0);
  QPushButton* close = make_button(tr("Close"), "close");
  connect(close, &QPushButton::clicked, this, &QDialog::accept);
  auto* foot = new QHBoxLayout;
  foot->addWidget(
      make_label(tr("Changes are planned at once. Point at a setting for its meaning."), Role::Hint), 1);
  foot->addWidget(close);
  auto* column = new QVBoxLayout(this);
  column->addLayout(make_row({groups, pages}, pages));
  column->addWidget(banner);
  column->addLayout(foot);
  resize(960, 560);
}

QWidget* SettingsDialog::make_page(SettingGroup group, Session& session) {
  auto* page = new QWidget;
  QFormLayout* form = make_group_form(group, session);
  page->setLayout(form);
  if (group == SettingGroup::Bead) form->addRow(make_fits(session));
  if (group == SettingGroup::Heat) form->addRow(make_heat_note(session));
  return page;
}

QWidget* SettingsDialog::make_heat_note(Session& session) {
  QLabel* note = make_label({}, Role::Hint);
  const auto refresh = [note, &session] {
    note->setText(session.repair() ? heat_text(session.repair()->heat) : QString());
  };
  connect(&session, &Session::repair_changed, note, refresh);
  refresh();
  return note;
}

QWidget* SettingsDialog::make_fits(Session& session) {
  auto* box = new QWidget;
  QLabel* caption = make_label();
  QTreeWidget* fits =
      make_table({"m/min", tr("Current I (A)"), tr("Width (mm)"), "R²", tr("Height (mm)"), "R²"}, "fits");
  QLabel* doubts = make_label({}, Role::Hint);
  auto* column = new QVBoxLayout(box);
  column->setContentsMargins(0, 8, 0, 0);
  for (QWidget* widget : std::initializer_list<QWidget*>{caption, fits, doubts}) column->addWidget(widget);
  const auto refresh = [=, &session] {
    fits->clear();
    caption->clear();
    doubts->clear();
    const std::optional<ChosenBead>& bead = session.bead();
    if (!bead) return;
    const Calibration& calibration = bead->model.calibration;
    caption->setText(
        tr("Fits for %1. Voltage is %2, with R² %3.")
            .arg(calibration.wire_name().empty() ? tr("this table") : qt_text(calibration.wire_name()),
                 line_text(calibration.voltage()), figure(calibration.voltage().r_squared, 3)));
    for (const SpeedFit& fit : calibration.fits()) {
      add_row(*fits,
              {figure(fit.speed_m_min, 2), tr("%1 to %2").arg(fit.currents_a.low).arg(fit.currents_a.high),
               line_text(fit.width), figure(fit.width.r_squared, 3), line_text(fit.height),
               figure(fit.height.r_squared, 3)});
    }
    doubts->setText(doubts_text(bead->problems));
  };
  connect(&session, &Session::job_changed, box, refresh);
  refresh();
  return box;
}

}  // namespace arcmend
