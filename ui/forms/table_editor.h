#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

class QComboBox;
class QTableWidget;

namespace arcmend {

/// Edits the bead table as a spreadsheet. Each edit that leaves the table valid takes effect at once and is
/// stored in the job; the table's file is never changed.
class TableEditor : public QWidget {
  Q_OBJECT

 public:
  explicit TableEditor(Session& session, QWidget* parent = nullptr);

 private:
  QLayout* make_buttons();
  void follow_job();
  void show_table(const BeadTable& table);
  void paste();
  void paste_cells(const QString& text);
  void remove_rows();
  void list_wires();
  void take_wires(const BeadTable& table);
  void apply_wire_in_use();
  void apply();

  Session& session_;
  QTableWidget* sheet_;
  QComboBox* wires_;
  QLabel* state_;
  QPushButton* restore_;
  std::optional<BeadSettings> shown_;
};

}  // namespace arcmend
