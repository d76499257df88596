#pragma once

#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>

#include "ui/common/wording.h"

// Small makers of widgets in the window's style, which resources/style.qss gives.
namespace arcmend {

enum class Role { Plain, Heading, Hint, Welcome };
enum class Tone { Pass, Fail, Wait };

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
