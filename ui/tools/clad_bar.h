#pragma once

#include "ui/tools/picking_bar.h"

class QComboBox;
class QLineEdit;

namespace arcmend {

/// Lets the user click points on the part to mark an area or a band for cladding.
class CladBar : public PickingBar {
  Q_OBJECT

 public:
  CladBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  enum class Extent { Area, Band };

  Extent extent() const;
  void mark(std::vector<Vec3> points);
  void on_pick(Vec3 point) override;
  void apply();

  QComboBox* extent_;
  QLineEdit* thickness_;
  QLabel* hint_;
  QPushButton* undo_;
  QPushButton* apply_;
  QPushButton* remove_;
  std::vector<Vec3> points_;
};

}  // namespace arcmend
