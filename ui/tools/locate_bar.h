#pragma once

#include "ui/tools/picking_bar.h"

class QTableWidget;

namespace arcmend {

/// Locates the part: the user clicks points on it, and types the robot's reading with the wire at each.
class LocateBar : public PickingBar {
  Q_OBJECT

 public:
  LocateBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  void follow_session();
  void on_pick(Vec3 point) override;
  void add_point(Vec3 point, std::optional<Vec3> touch);
  /// The points in the three columns that start at `column`; nothing if a cell is not a number.
  std::optional<std::vector<Vec3>> points_from(int column) const;
  void on_edit();
  void apply();
  void show_result();

  QTableWidget* table_;
  QLabel* result_;
  QPushButton* remove_;
};

}  // namespace arcmend
