#pragma once

#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>
#include <filesystem>

#include "base/problem.h"
#include "job/setting.h"

// Small makers of widgets in the window's style, which resources/style.qss gives.
namespace arcmend {

enum class Role { Plain, Heading, Hint, Welcome };
enum class Tone { Pass, Fail, Wait };

QString qt_text(std::string_view text);
QString qt_text_of(const std::filesystem::path& path);
std::filesystem::path path_of(const QString& text);

/// The problem's message, without the flags that only the command line has.
QString message_for(const Problem& problem);

QString figure(double value, int decimals);
QString place_text(Vec3 place, int decimals);
/// One of the engine's words, in the window's language.
QString word_for(std::string_view english);

/// Of a rich-text table.
QString figure_row(const QString& name, const QString& value);
/// With its unit.
QString label_for(const Setting::Text& text);
/// A picked point as a job file holds it, so that the job plans the same when it is opened again.
Vec3 as_saved(Vec3 point);

/// Shows its text as typed, never as markup.
QLabel* make_label(const QString& text = {}, Role role = Role::Plain);

QPushButton* make_button(const QString& text, const char* object_name, const QString& tip = {});
QPushButton* make_primary_button(const QString& text, const char* object_name);
/// A flat button, for a row of them.
QAbstractButton* make_tool(const QString& text, const QString& object_name, const QString& tip);

/// `stretching` takes the spare width.
QLayout* make_row(std::initializer_list<QWidget*> widgets, QWidget* stretching);
/// A flat table whose columns fit their contents.
QTreeWidget* make_table(const QStringList& headings, const char* object_name);

/// The cells after the first are figures, and are set to the right.
QTreeWidgetItem* add_row(QTreeWidget& table, const QStringList& cells);
void set_bold(QTreeWidgetItem& row);

void set_tone(QWidget& widget, Tone tone);

}  // namespace arcmend
