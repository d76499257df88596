#include "ui/common/widgets.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QStyle>
#include <QToolButton>
#include <QWheelEvent>

namespace arcmend {

QLabel* make_label(const QString& text, Role role) {
  constexpr std::array roles{"plain", "heading", "hint", "welcome"};
  auto* label = new QLabel(text);
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(role != Role::Heading);
  label->setProperty("role", roles[static_cast<std::size_t>(role)]);
  return label;
}

QPushButton* make_button(const QString& text, const char* object_name, const QString& tip) {
  auto* button = new QPushButton(text);
  button->setObjectName(object_name);
  button->setToolTip(tip);
  button->setAutoDefault(false);
  return button;
}

QPushButton* make_primary_button(const QString& text, const char* object_name) {
  QPushButton* button = make_button(text, object_name);
  button->setProperty("role", "primary");
  return button;
}

QSlider* make_panel_slider(const QString& object_name) {
  class PanelSlider : public QSlider {
   protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
  };
  auto* slider = new PanelSlider;
  slider->setOrientation(Qt::Horizontal);
  slider->setObjectName(object_name);
  return slider;
}

QAbstractButton* make_tool(const QString& text, const QString& object_name, const QString& tip) {
  auto* button = new QToolButton;
  button->setText(text);
  button->setObjectName(object_name);
  button->setToolTip(tip);
  button->setProperty("role", "tool");
  return button;
}

QTreeWidget* make_table(const QStringList& headings, const char* object_name) {
  auto* table = new QTreeWidget;
  table->setObjectName(object_name);
  table->setHeaderLabels(headings);
  table->setRootIsDecorated(false);
  table->setUniformRowHeights(true);
  table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  table->header()->setStretchLastSection(false);
  table->header()->setSectionResizeMode(0, QHeaderView::Stretch);
  table->header()->setSectionsMovable(false);
  table->header()->setMinimumSectionSize(table->fontMetrics().horizontalAdvance("000.00") + 10);
  for (int column = 1; column < headings.size(); ++column)
    table->headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
  return table;
}

QTreeWidgetItem* add_row(QTreeWidget& table, const QStringList& cells) {
  auto* row = new QTreeWidgetItem(&table, cells);
  row->setSizeHint(0, {0, table.fontMetrics().height() + 6});
  for (int column = 1; column < cells.size(); ++column)
    row->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
  return row;
}

void set_bold(QTreeWidgetItem& row) {
  QFont font = row.font(0);
  font.setBold(true);
  for (int column = 0; column < row.columnCount(); ++column) row.setFont(column, font);
}

void set_tone(QWidget& widget, Tone tone) {
  constexpr std::array tones{"pass", "fail", "wait"};
  widget.setProperty("tone", tones[static_cast<std::size_t>(tone)]);
  widget.style()->unpolish(&widget);
  widget.style()->polish(&widget);
}

QLayout* make_row(std::initializer_list<QWidget*> widgets, QWidget* stretching) {
  auto* row = new QHBoxLayout;
  for (QWidget* widget : widgets) row->addWidget(widget, widget == stretching ? 1 : 0);
  return row;
}

}  // namespace arcmend
