#pragma once

#include "ui/views/part_view.h"

class QComboBox;
class QSlider;

namespace arcmend {

/// Shows a movable cross-section through one damage, with the worn, nominal and welded surfaces.
class SectionPane : public QWidget {
  Q_OBJECT

 public:
  SectionPane(Session& session, PartView& view, QWidget* parent = nullptr);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  class Plot;

  void list_damages();
  void go_to_deepest();
  void refresh();
  const Damage* damage() const;
  bool runs_along_u() const;

  Session& session_;
  PartView& view_;
  QComboBox* damages_;
  QComboBox* direction_;
  QSlider* place_;
  QLabel* figures_;
  Plot* plot_;
};

}  // namespace arcmend
