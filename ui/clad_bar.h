#pragma once

#include <QFrame>

#include "ui/part_view.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace arcmend {

/// A strip over the 3D view. While it shows, clicks on the part mark out an area or a band to clad.
class CladBar : public QFrame {
  Q_OBJECT

 public:
  CladBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();
  void finish();

 private:
  enum class Extent { Area, Band };

  Extent extent() const;
  void mark(std::vector<Vec3> points);
  void on_pick(Vec3 point);
  void apply();

  Session& session_;
  PartView& view_;
  QComboBox* extent_;
  QLineEdit* thickness_;
  QLabel* hint_;
  QPushButton* undo_;
  QPushButton* apply_;
  QPushButton* remove_;
  std::vector<Vec3> points_;
};

}  // namespace arcmend
