#pragma once

#include <QFrame>

#include "ui/part_view.h"

class QLabel;
class QPushButton;
class QTableWidget;

namespace arcmend {

/// A strip over the part's view. While it shows, a click on the part adds a point, beside which the engineer
/// types what the robot read with the wire there.
class LocateBar : public QFrame {
  Q_OBJECT

 public:
  LocateBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();
  void finish();

 Q_SIGNALS:
  void finished();

 private:
  void add_point(Vec3 point, std::optional<Vec3> touch);
  /// Of the three columns from this one; nothing if a cell is not a number.
  std::optional<std::vector<Vec3>> points_from(int column) const;
  void on_edit();
  void apply();
  void show_result();

  Session& session_;
  PartView& view_;
  QTableWidget* table_;
  QLabel* result_;
  QPushButton* remove_;
};

}  // namespace arcmend
