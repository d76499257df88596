#pragma once

#include "ui/tools/picking_bar.h"

class QTableWidget;

namespace arcmend {

/// A click on the part adds a point, beside which the engineer types what the robot read with the wire there.
class LocateBar : public PickingBar {
  Q_OBJECT

 public:
  LocateBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  void follow_session();
  void on_pick(Vec3 point) override;
  void add_point(Vec3 point, std::optional<Vec3> touch);
  /// Of the three columns from this one; nothing if a cell is not a number.
  std::optional<std::vector<Vec3>> points_from(int column) const;
  void on_edit();
  void apply();
  void show_result();

  QTableWidget* table_;
  QLabel* result_;
  QPushButton* remove_;
};

}  // namespace arcmend
