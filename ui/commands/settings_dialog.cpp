#include "ui/commands/settings_dialog.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollArea>

#include "io/text.h"
#include "ui/common/banner.h"
#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

constexpr std::size_t most_found = 60;

/// Every word must be in the setting's flag, label or help, whatever the case and the accents. A list of
/// flags finds just those.
bool matches(const Setting& setting, const QStringList& words) {
  const Setting::Text& text = setting.text;
  const QString flag = "--" + qt_text(text.key);
  if (words.size() > 1 && words[0].startsWith("--")) return words.contains(flag);
  if (words.size() == 1 && words[0].startsWith("--") &&
      find_setting(words[0].mid(2).toStdString()) != nullptr)
    return words[0] == flag;
  const std::string all =
      folded(QStringList{flag, qt_text(text.label), word_for(text.label), word_for(text.help)}
                 .join(' ')
                 .toStdString());
  return std::ranges::all_of(
      words, [&](const QString& word) { return all.find(folded(word.toStdString())) != std::string::npos; });
}

QString line_text(const LineFit& fit, std::string_view unit = "") {
  const double scale = ui_unit(unit).scale;
  const int more = ui_unit(unit).converts() ? 1 : 0;
  return QString("%1 %2 %3 × I")
      .arg(figure(scale * fit.intercept, 2 + more), fit.slope < 0 ? "−" : "+",
           figure(scale * std::abs(fit.slope), 4 + more));
}

QString heat_text(const HeatEstimate& heat) {
  return said(
      "In force: start at %1 °C, interpass %2 to %3 °C, part of %4 kg. By estimate, no bead starts "
      "above %5 °C; measure the real part.",
      {{heat.temperatures.preheat_c, 0},
       {heat.temperatures.least_interpass_c, 0},
       {heat.temperatures.greatest_interpass_c, 0},
       {heat.bulk.mass_kg, 1},
       {heat.peak_interpass_c, 0}});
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

SettingsDialog::SettingsDialog(Session& session, QWidget* parent, const QString& search)
    : QDialog(parent),
      session_(session),
      search_(new QLineEdit(search)),
      only_changed_(new QCheckBox(tr("Only changed"))),
      groups_(new QListWidget),
      nothing_(make_label(tr("No setting matches."), Role::Hint)) {
  setWindowTitle(tr("All settings"));
  auto* banner = new Banner;
  connect(&session, &Session::refused, banner, &Banner::complain);
  connect(&session, &Session::attempt_started, banner, &QWidget::hide);
  search_->setObjectName("settings-search");
  search_->setPlaceholderText(tr("Search all settings"));
  search_->setClearButtonEnabled(true);
  only_changed_->setObjectName("only-changed");

  auto* body = new QWidget;
  pages_ = new QVBoxLayout(body);
  pages_->addWidget(nothing_);
  for (const std::string_view name : names(SettingGroup{})) groups_->addItem(word_for(name));
  pages_->addStretch(1);
  auto* scroll = new QScrollArea;
  scroll->setWidget(body);
  scroll->setWidgetResizable(true);
  groups_->setSpacing(1);
  groups_->setFixedWidth(groups_->sizeHintForColumn(0) + 50);
  groups_->setCurrentRow(0);

  QPushButton* close = make_button(tr("Close"), "close");
  connect(close, &QPushButton::clicked, this, &QDialog::accept);
  QLabel* hint =
      make_label(tr("Changes are planned at once. Point at a setting for its meaning."), Role::Hint);
  auto* column = new QVBoxLayout(this);
  column->addLayout(make_row({search_, only_changed_}, search_));
  column->addLayout(make_row({groups_, scroll}, scroll));
  column->addWidget(banner);
  column->addLayout(make_row({hint, close}, hint));
  resize(960, 600);

  const auto show_group = [this] {
    search_->clear();
    only_changed_->setChecked(false);
    filter();
  };
  connect(groups_, &QListWidget::currentRowChanged, this, show_group);
  connect(groups_, &QListWidget::itemClicked, this, show_group);
  connect(search_, &QLineEdit::textChanged, this, &SettingsDialog::filter);
  connect(only_changed_, &QCheckBox::toggled, this, &SettingsDialog::filter);
  connect(&session, &Session::job_changed, this, &SettingsDialog::mark_changes);
  filter();
}

/// A page is made when it is first needed, since all of them together would stall the window.
SettingsDialog::Page& SettingsDialog::page_of(SettingGroup group) {
  const auto [place, is_new] = made_.try_emplace(group);
  Page& page = place->second;
  if (!is_new) return page;
  page.widget = new QWidget;
  page.form = new QVBoxLayout(page.widget);
  page.form->setContentsMargins({});
  page.form->addWidget(make_label(word_for(name_of(group)), Role::Heading));
  for (const Setting& setting : all_settings()) {
    if (setting.group == group) add_setting(setting, page);
  }
  if (group == SettingGroup::Bead) page.note = make_fits(session_);
  if (group == SettingGroup::Heat) page.note = make_heat_note(session_);
  if (page.note != nullptr) page.form->addWidget(page.note);
  pages_->insertWidget(1 + static_cast<int>(std::distance(made_.begin(), place)), page.widget);
  return page;
}

void SettingsDialog::add_setting(const Setting& setting, Page& page) {
  QWidget* field = make_setting_field(setting, session_);
  QLabel* label = make_label(label_of(setting));
  label->setToolTip(field->toolTip());
  label->setFixedWidth(fontMetrics().horizontalAdvance('0') * 34);
  const QString usual = shown_value_of(setting, {});
  QAbstractButton* reset =
      make_tool(tr("Reset"), "reset-" + qt_text(setting.text.key),
                "<p>" + tr("The default: %1").arg(usual.isEmpty() ? "–" : usual.toHtmlEscaped()) + "</p>");
  reset->setProperty("role", "fold");
  QSizePolicy policy = reset->sizePolicy();
  policy.setRetainSizeWhenHidden(true);
  reset->setSizePolicy(policy);
  connect(reset, &QAbstractButton::clicked, this,
          [this, &setting] { session_.set(setting, qt_text(setting.get({}))); });
  auto* row = new QWidget;
  row->setLayout(make_row({label, field, reset}, field));
  row->layout()->setContentsMargins({});
  page.form->addWidget(row);
  page.rows.push_back({&setting, label, reset});
}

bool SettingsDialog::is_changed(const Setting& setting) const {
  return setting.get(session_.latest_job()) != setting.get(defaults_);
}

void SettingsDialog::filter() {
  const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
  const bool searches = !words.empty() || only_changed_->isChecked();
  std::set<const Setting*> wanted;
  std::set<SettingGroup> groups;
  for (const Setting& setting : all_settings()) {
    const bool is_wanted =
        searches ? matches(setting, words) && (!only_changed_->isChecked() || is_changed(setting))
                 : static_cast<int>(setting.group) == groups_->currentRow();
    if (!is_wanted || wanted.size() == most_found) continue;
    wanted.insert(&setting);
    groups.insert(setting.group);
    page_of(setting.group);
  }
  for (auto& [group, page] : made_) {
    for (const Row& row : page.rows) row.label->parentWidget()->setVisible(wanted.contains(row.setting));
    if (page.note != nullptr) page.note->setVisible(!searches);
    page.widget->setVisible(groups.contains(group));
  }
  nothing_->setText(wanted.empty() ? tr("No setting matches.")
                                   : tr("More settings match. Type more of the name."));
  nothing_->setVisible(wanted.empty() || wanted.size() == most_found);
  mark_changes();
}

void SettingsDialog::mark_changes() {
  for (const auto& [group, page] : made_) {
    for (const Row& row : page.rows) {
      const bool differs = is_changed(*row.setting);
      QFont own = font();
      own.setBold(differs);
      row.label->setFont(own);
      row.label->setText((differs ? "● " : "") + label_of(*row.setting));
      row.reset->setVisible(differs);
    }
  }
  for (int k = 0; k < groups_->count(); ++k) {
    const auto group = static_cast<SettingGroup>(k);
    const auto count = std::ranges::count_if(
        all_settings(), [&](const Setting& own) { return own.group == group && is_changed(own); });
    groups_->item(k)->setText(word_for(name_of(group)) +
                              (count > 0 ? QString("  ● %1").arg(count) : QString()));
  }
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
  QTreeWidget* fits = make_table({unit_text("m/min"), tr("Current I (A)"), unit_label(tr("Width (mm)")), "R²",
                                  unit_label(tr("Height (mm)")), "R²"},
                                 "fits");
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
              {figure(fit.speed_m_min, "m/min", 2),
               tr("%1 to %2").arg(fit.currents_a.low).arg(fit.currents_a.high), line_text(fit.width, "mm"),
               figure(fit.width.r_squared, 3), line_text(fit.height, "mm"), figure(fit.height.r_squared, 3)});
    }
    doubts->setText(doubts_text(bead->problems));
  };
  connect(&session, &Session::job_changed, box, refresh);
  refresh();
  return box;
}

}  // namespace arcmend
