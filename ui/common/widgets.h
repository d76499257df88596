#pragma once

#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTreeWidget>

#include "ui/common/wording.h"

// Factory functions for widgets in the window's style, which is defined in resources/style.qss.
namespace arcmend {

enum class Role { Plain, Heading, Hint, Welcome };
enum class Tone { Pass, Fail, Wait };

/// A label that shows plain text, never markup.
QLabel* make_label(const QString& text = {}, Role role = Role::Plain);

QPushButton* make_button(const QString& text, const char* object_name, const QString& tip = {});
QPushButton* make_primary_button(const QString& text, const char* object_name);

/// A level slider that ignores the wheel, so that scrolling a panel does not move it.
QSlider* make_panel_slider(const QString& object_name);

/// A flat button for a toolbar.
QAbstractButton* make_tool(const QString& text, const QString& object_name, const QString& tip);

/// A horizontal layout in which `stretching` takes the spare width.
QLayout* make_row(std::initializer_list<QWidget*> widgets, QWidget* stretching);
/// A flat table whose columns fit their contents.
QTreeWidget* make_table(const QStringList& headings, const char* object_name);

/// Adds a row. The cells after the first hold numbers, and are right-aligned.
QTreeWidgetItem* add_row(QTreeWidget& table, const QStringList& cells);
void set_bold(QTreeWidgetItem& row);

/// Colours a widget as passed, failed or waiting.
void set_tone(QWidget& widget, Tone tone);

}  // namespace arcmend
