#include "ui/forms/preset_row.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QInputDialog>
#include <QSettings>

namespace arcmend {
namespace {

QVariantMap preset_of(const Job& job) {
  QVariantMap values;
  for (const Setting& setting : all_settings()) {
    const std::string_view key = setting.text.key;
    if (setting.group == SettingGroup::Bead || setting.group == SettingGroup::OwnSetting ||
        setting.group == SettingGroup::Weave || setting.group == SettingGroup::SkinCore ||
        key == "allowance" || key == "speed-range" || key == "filler" || key == "gas" || key == "gas-flow")
      values[qt_text(key)] = qt_text(setting.get(job));
  }
  return values;
}

/// The saved presets by name. Each maps a setting's key to its value.
QVariantMap presets() { return QSettings().value("presets").toMap(); }

/// The published beads and the saved presets. A setting that an older preset lacks has its default.
QVariantMap all_presets() {
  QVariantMap all;
  for (const PublishedBead& published : published_beads())
    all[qt_text(published.bead.wire) + " (" + qt_text(published.credit) + ")"] =
        preset_of(with_published_bead({}, published));
  const QVariantMap saved = presets();
  for (const QString& name : saved.keys()) {
    QVariantMap values = preset_of({});
    values.insert(saved[name].toMap());
    all[name] = values;
  }
  return all;
}

}  // namespace

PresetRow::PresetRow(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      names_(new QComboBox),
      delete_(make_button(tr("Delete"), "preset-delete", tr("Delete this preset"))) {
  names_->setObjectName("presets");
  names_->setPlaceholderText(tr("No preset"));
  names_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  QPushButton* save =
      make_button(tr("Save…"), "preset-save", tr("Keep this bead, table and gas under a name"));
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(names_, 1);
  row->addWidget(save);
  row->addWidget(delete_);

  connect(names_, &QComboBox::textActivated, this, &PresetRow::apply);
  connect(save, &QPushButton::clicked, this, &PresetRow::ask_for_name);
  connect(delete_, &QPushButton::clicked, this, [this] {
    QVariantMap all = presets();
    all.remove(names_->currentText());
    QSettings().setValue("presets", all);
    refresh();
  });
  connect(&session, &Session::job_changed, this, &PresetRow::refresh);
  refresh();
}

void PresetRow::refresh() {
  const QVariantMap all = all_presets();
  const QVariant now = preset_of(session_.job());
  const QString chosen = all.value(names_->currentText()) == now ? names_->currentText() : all.key(now);
  names_->clear();
  names_->addItems(all.keys());
  names_->setCurrentIndex(names_->findText(chosen));
  delete_->setEnabled(presets().contains(chosen));
}

void PresetRow::apply(const QString& name) {
  const QVariantMap values = all_presets().value(name).toMap();
  session_.edit([&](Job& job) {
    for (const Setting& setting : all_settings()) {
      if (const QString key = qt_text(setting.text.key); values.contains(key))
        setting.set(job, values[key].toString().toStdString());
    }
  });
}

void PresetRow::ask_for_name() {
  auto* dialog = new QInputDialog(this);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(tr("Save a preset"));
  dialog->setLabelText(tr("Its name. A preset of the same name is replaced."));
  connect(dialog, &QInputDialog::textValueSelected, this, [this](const QString& name) {
    if (name.trimmed().isEmpty()) return;
    QVariantMap all = presets();
    all[name.trimmed()] = preset_of(session_.job());
    QSettings().setValue("presets", all);
    refresh();
  });
  dialog->open();
}

}  // namespace arcmend
