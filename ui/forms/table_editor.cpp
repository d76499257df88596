#include "ui/forms/table_editor.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QShortcut>
#include <QTableWidget>
#include <QVBoxLayout>

#include "base/numbers.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

constexpr const char* heading =
    "current (A);voltage (V);speed (m/min);width (mm);height (mm);wire feed (m/min);material;measured";
constexpr int wire_column = 6;
constexpr int measured_column = 7;

constexpr std::array<std::string_view, wire_column> column_units{"A", "V", "m/min", "mm", "mm", "m/min"};

/// A cell keeps the metric figure that it was filled with, so that showing it in inches does not change it.
QString metric_of(const QTableWidgetItem& item) {
  const std::string_view unit = column_units[item.column()];
  const QString kept = item.data(Qt::UserRole).toString();
  return item.text() == field_text(kept, unit, 3) ? kept : metric_text(item.text(), unit);
}

void add_sheet_row(QTableWidget& sheet, const QStringList& cells, bool measured) {
  const int row = sheet.rowCount();
  sheet.insertRow(row);
  for (int column = 0; column <= measured_column; ++column) {
    auto* item = new QTableWidgetItem(cells.value(column));
    if (column < wire_column) {
      item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
      item->setData(Qt::UserRole, item->text());
      item->setText(field_text(item->text(), column_units[column], 3));
    }
    sheet.setItem(row, column, item);
  }
  sheet.item(row, measured_column)
      ->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsUserCheckable);
  sheet.item(row, measured_column)->setCheckState(measured ? Qt::Checked : Qt::Unchecked);
}

void add_empty_row(QTableWidget& sheet) {
  QStringList cells(wire_column);
  if (sheet.rowCount() > 0) cells << sheet.item(sheet.rowCount() - 1, wire_column)->text();
  add_sheet_row(sheet, cells, true);
}

/// The sheet's contents in the format of `BeadSettings::rows`, or only the rows of one material.
std::string rows_of(const QTableWidget& sheet, const std::optional<QString>& material = {}) {
  QStringList lines{heading};
  for (int row = 0; row < sheet.rowCount(); ++row) {
    if (material && sheet.item(row, wire_column)->text() != *material) continue;
    QStringList cells;
    for (int column = 0; column < measured_column; ++column) {
      const QTableWidgetItem& item = *sheet.item(row, column);
      QString text = (column < wire_column ? metric_of(item) : item.text())
                         .replace(';', ' ')
                         .replace('|', ' ')
                         .remove('"')
                         .simplified();
      cells << (column < wire_column ? text.replace(',', '.') : text);
    }
    if (cells.first(wire_column).join("").isEmpty()) {
      lines << QString();
      continue;
    }
    lines << cells.join(';') +
                 (sheet.item(row, measured_column)->checkState() == Qt::Checked ? ";yes" : ";no");
  }
  return lines.join('|').toStdString();
}

}  // namespace

TableEditor::TableEditor(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      sheet_(new QTableWidget(0, measured_column + 1)),
      wires_(new QComboBox),
      state_(make_label({}, Role::Hint)),
      restore_(make_button(tr("Restore"), "table-restore",
                           tr("Drop the edits, and read the table's file again"))) {
  sheet_->setObjectName("sheet");
  sheet_->setHorizontalHeaderLabels({tr("Current (A)"), tr("Voltage (V)"), unit_label(tr("Speed (m/min)")),
                                     unit_label(tr("Width (mm)")), unit_label(tr("Height (mm)")),
                                     unit_label(tr("Wire feed (m/min)")), tr("Wire"), tr("Measured")});
  sheet_->resizeColumnsToContents();
  sheet_->horizontalHeader()->setSectionResizeMode(wire_column, QHeaderView::Stretch);
  sheet_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
  state_->setObjectName("table-state");
  state_->setMinimumWidth(1);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(sheet_, 1);
  column->addLayout(make_buttons());

  connect(new QShortcut(QKeySequence::Paste, sheet_, nullptr, nullptr, Qt::WidgetShortcut),
          &QShortcut::activated, this, &TableEditor::paste);
  connect(sheet_, &QTableWidget::itemChanged, this, &TableEditor::apply);
  connect(&session, &Session::job_changed, this, &TableEditor::follow_job);
  follow_job();
}

QLayout* TableEditor::make_buttons() {
  auto* row = new QHBoxLayout;
  const auto add = [&](QPushButton* button, const std::function<void()>& action) {
    row->addWidget(button);
    connect(button, &QPushButton::clicked, this, action);
  };
  add(make_button(tr("Add row"), "table-add"), [this] {
    const QSignalBlocker quiet(sheet_);
    add_empty_row(*sheet_);
    sheet_->setCurrentCell(sheet_->rowCount() - 1, 0);
    sheet_->setFocus();
  });
  add(make_button(tr("Remove rows"), "table-remove"), [this] { remove_rows(); });
  add(make_button(
          tr("Paste"), "table-paste",
          tr("From a spreadsheet. With its headings it replaces the table; without, it fills cells from "
             "the selected one.")),
      [this] { paste(); });
  wires_->setObjectName("table-wire");
  wires_->setToolTip(tr("The wire to weld with"));
  wires_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  wires_->setMinimumContentsLength(14);
  connect(wires_, &QComboBox::textActivated, this,
          [this](const QString& name) { session_.set(*find_setting("wire"), name); });
  row->addWidget(wires_);
  row->addWidget(state_, 1);
  add(restore_, [this] {
    shown_.reset();
    session_.edit([](Job& job) { job.bead.rows.clear(); });
    follow_job();
  });

  return row;
}

void TableEditor::list_wires() {
  const std::optional<ChosenBead>& bead = session_.bead();
  wires_->setCurrentIndex(bead ? wires_->findText(qt_text(bead->model.calibration.wire_name())) : -1);
  wires_->setVisible(wires_->count() > 1);
}

void TableEditor::take_wires(const BeadTable& table) {
  wires_->clear();
  for (const WireTable& wire : table.wires) wires_->addItem(qt_text(wire.name));
  list_wires();
}

void TableEditor::follow_job() {
  list_wires();
  const BeadSettings& bead = session_.job().bead;
  if (shown_ && shown_->table == bead.table && shown_->rows == bead.rows) return;
  shown_ = bead;
  try {
    show_table(table_of(bead));
    const QString file = bead.table.empty() ? tr("The built-in table") : qt_text_of(bead.table.filename());
    state_->setText(bead.rows.empty() ? file : tr("Edited, and kept in the job"));
  } catch (const InputError& error) {
    show_table({});
    state_->setText(message_for(error.problem()));
  }
  session_.note_draft(Draft::BeadTable, false);
  set_tone(*state_, Tone::Wait);
  restore_->setEnabled(!bead.rows.empty());
}

void TableEditor::show_table(const BeadTable& table) {
  take_wires(table);
  const QSignalBlocker quiet(sheet_);
  sheet_->setRowCount(0);
  for (const WireTable& wire : table.wires) {
    for (const TableRow& row : wire.rows) {
      QStringList cells;
      for (const double value :
           {row.current_a, row.voltage_v, row.speed_m_min, row.width, row.height, row.wire_feed_m_min})
        cells << (value > 0 ? qt_text(brief(value, 5)) : QString());
      add_sheet_row(*sheet_, cells << qt_text(wire.name), row.measured);
    }
  }
}

void TableEditor::paste() {
  const QString text = QApplication::clipboard()->text().remove('\r');
  const QStringList first = text.section('\n', 0, 0).split('\t');
  if (text.trimmed().isEmpty()) return;
  if (!text.trimmed().contains('\n') || first[0].isEmpty() ||
      parse_number(first[0].trimmed().toStdString())) {
    paste_cells(text);
    apply();
    return;
  }
  try {
    const BeadTable table = parse_bead_table(text.toStdString(), tr("on the clipboard").toStdString());
    show_table(table);
    apply();
    if (!table.problems.empty()) Q_EMIT session_.refused(table.problems[0]);
  } catch (const InputError& error) {
    Q_EMIT session_.refused(error.problem());
  }
}

void TableEditor::paste_cells(const QString& text) {
  const QSignalBlocker quiet(sheet_);
  int row = sheet_->currentRow() < 0 ? sheet_->rowCount() : sheet_->currentRow();
  for (const QString& line : text.split('\n', Qt::SkipEmptyParts)) {
    if (row == sheet_->rowCount()) add_empty_row(*sheet_);
    int column = std::max(0, sheet_->currentColumn());
    for (const QString& cell : line.split('\t')) {
      if (column < measured_column) sheet_->item(row, column++)->setText(cell.trimmed());
    }
    ++row;
  }
}

void TableEditor::remove_rows() {
  for (int row = sheet_->rowCount() - 1; row >= 0; --row) {
    if (sheet_->selectionModel()->rowIntersectsSelection(row)) sheet_->removeRow(row);
  }
  apply();
}

/// A new row counts for the wire above it until it is given another name. It must then stop bending that
/// wire's fit, although the table as a whole cannot be used yet.
void TableEditor::apply_wire_in_use() {
  const QTableWidgetItem* edited = sheet_->currentItem();
  const std::optional<ChosenBead>& in_use = session_.bead();
  if (!in_use || edited == nullptr || edited->column() != wire_column) return;
  BeadSettings bead = session_.job().bead;
  bead.rows = rows_of(*sheet_, qt_text(in_use->model.calibration.wire_name()));
  try {
    if (!table_of(bead).problems.empty()) return;
    load_bead(bead, session_.job().plan.weld);
  } catch (const InputError&) {
    return;  // The job keeps the last table that could be used.
  }
  shown_ = bead;
  session_.edit([&](Job& job) { job.bead = bead; });
}

void TableEditor::apply() {
  BeadSettings bead = session_.job().bead;
  bead.rows = rows_of(*sheet_);
  restore_->setEnabled(true);
  try {
    const BeadTable table = table_of(bead);
    // A row that the parser would skip is an error here, so that it stays in the sheet to be corrected. The
    // sheet does not number its heading, so its row numbers are one lower.
    if (!table.problems.empty()) {
      const Problem& problem = table.problems[0];
      throw InputError(problem.code, {std::get<double>(problem.figures.at(0)) - 1, problem.figures.at(1)});
    }
    if (table.wires.size() == 1) bead.wire.clear();
    const std::optional<ChosenBead>& in_use = session_.bead();
    if (table.wires.size() > 1 && bead.wire.empty() && in_use)
      bead.wire = in_use->model.calibration.wire_name();
    if (std::ranges::count(table.wires, bead.wire, &WireTable::name) == 0 && session_.job().bead.wire.empty())
      bead.wire.clear();
    load_bead(bead, session_.job().plan.weld);
    take_wires(table);
  } catch (const InputError& error) {
    apply_wire_in_use();
    state_->setText(tr("Not in use yet.") + " " + message_for(error.problem()));
    set_tone(*state_, Tone::Fail);
    session_.note_draft(Draft::BeadTable, true);
    return;
  }
  shown_ = bead;
  state_->setText(tr("Edited, and kept in the job"));
  set_tone(*state_, Tone::Wait);
  session_.note_draft(Draft::BeadTable, false);
  session_.edit([&](Job& job) { job.bead = bead; });
}

}  // namespace arcmend
