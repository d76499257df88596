#include "ui/common/preferences.h"

#include <QFileInfo>
#include <QLocale>
#include <QSettings>

#include "ui/common/wording.h"

namespace arcmend {

Language preferred_language() {
  const QString desktop = QLocale::system().uiLanguages().value(0).left(2);
  return named<Language>(QSettings().value("language", desktop).toString().toStdString())
      .value_or(Language::English);
}

Theme preferred_theme() { return QSettings().value("dark").toBool() ? Theme::Dark : Theme::Light; }

UnitSystem preferred_units() {
  return named<UnitSystem>(QSettings().value("units").toString().toStdString()).value_or(UnitSystem::Metric);
}

void prefer(UnitSystem units) { QSettings().setValue("units", qt_text(name_of(units))); }

void prefer(Language language) { QSettings().setValue("language", qt_text(name_of(language))); }

void prefer(Theme theme) { QSettings().setValue("dark", theme == Theme::Dark); }

QStringList recent_jobs() {
  QStringList files = QSettings().value("recent").toStringList();
  files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
  return files;
}

void add_recent_job(const QString& file) {
  constexpr int most = 6;
  QStringList files = QStringList{QFileInfo(file).absoluteFilePath()} + recent_jobs();
  files.removeDuplicates();
  QSettings().setValue("recent", files.mid(0, most));
}

}  // namespace arcmend
