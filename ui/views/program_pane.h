#pragma once

#include <QStringListModel>

#include "ui/views/part_view.h"

class QListView;

namespace arcmend {

/// Lists the CSR commands as they will be written. Selecting a line marks its point in the view, and a click
/// in the view selects the nearest line.
class ProgramPane : public QWidget {
  Q_OBJECT

 public:
  ProgramPane(Session& session, PartView& view, QWidget* parent = nullptr);

 Q_SIGNALS:
  void layer_wanted(int layer);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  /// Where the robot is after a line.
  struct Place {
    const Operation* operation = nullptr;
    const Move* move = nullptr;
  };

  void refresh();
  void show_line(int line);
  void find_line(Vec3 point);

  Session& session_;
  PartView& view_;
  std::shared_ptr<const Repair> listed_;
  std::vector<Place> places_;
  QStringListModel lines_;
  QListView* list_;
  QLabel* caption_;
  Worker worker_;
};

}  // namespace arcmend
