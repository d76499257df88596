#pragma once

#include <QString>
#include <QStringList>
#include <filesystem>

#include "base/problem.h"
#include "base/shown_units.h"
#include "job/settings/setting.h"

// Converts the engine's text, paths, numbers and problems for display.
namespace arcmend {

QString qt_text(std::string_view text);
QString qt_text_of(const std::filesystem::path& path);
std::filesystem::path path_of(const QString& text);
/// A path for a message, with the separators that this system shows. Qt keeps forward slashes on Windows too.
QString shown_path(const QString& path);

/// The problem's message, without the flags that only the command line has.
QString message_for(const Problem& problem);

QString figure(double value, int decimals);
/// A metric unit, as the window shows it.
ShownUnit ui_unit(std::string_view metric);
/// A metric value in the window's unit: alone, or with its symbol.
QString figure(double value, std::string_view unit, int decimals);
QString amount(double value, std::string_view unit, int decimals);
struct SaidWord : Word {
  using Word::Word;
  SaidWord(const QString& own) : Word(own.toStdString()) {}  // NOLINT(google-explicit-constructor)
};
/// Like `tr` and `arg`, for a text with metric figures. Give each as its value and decimals.
QString said(std::string_view english, const std::vector<SaidWord>& words = {});
QString unit_text(std::string_view metric);
/// The label with the window's unit in its brackets.
QString unit_label(const QString& label);
/// A metric number for a field in the window's unit, and what was typed there as a metric number. Other text
/// stays as it is.
QString field_text(const QString& metric, std::string_view unit, int decimals = 3);
QString metric_text(const QString& typed, std::string_view unit);
QString place_text(Vec3 place, int decimals);

/// Translates one of the engine's terms into the window's language.
QString word_for(std::string_view english);

/// One row of a rich-text table. The texts are not escaped.
QString figure_row(const QString& name, const QString& value);

/// A setting's translated label, with its unit as the window shows that.
QString label_for(const Setting::Text& text);

}  // namespace arcmend
