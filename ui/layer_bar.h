#pragma once

#include <QWidget>

#include "ui/part_view.h"

class QComboBox;
class QLabel;
class QSlider;

namespace arcmend {

/// Under the 3D view: what it shows, and which layer.
class LayerBar : public QWidget {
  Q_OBJECT

 public:
  LayerBar(Session& session, PartView& view, QWidget* parent = nullptr);

  int layer() const;
  void step(int layers);

 private:
  void on_repair_changed();
  void refresh();
  QString describe_layer() const;

  Session& session_;
  PartView& view_;
  QComboBox* showing_;
  QWidget* stepper_;
  QSlider* slider_;
  QLabel* caption_;
  int cap_layer_ = 0;
};

}  // namespace arcmend
