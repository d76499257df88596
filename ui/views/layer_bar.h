#pragma once

#include <QWidget>

#include "ui/model/session.h"
#include "ui/scene/plan_look.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QSlider;

namespace arcmend {

/// The controls under the 3D view that choose the layer and how it is shown.
class LayerBar : public QWidget {
  Q_OBJECT

 public:
  explicit LayerBar(Session& session, QWidget* parent = nullptr);

  int layer() const;
  void step(int layers);
  void go_to(int layer);
  PlanLook look() const;

 Q_SIGNALS:
  void look_changed();
  void section_toggled(bool on);

 private:
  void fill_stepper();
  QLayout* make_choices();
  void on_repair_changed();
  void refresh();
  QString describe_layer() const;
  QString describe_map() const;

  Session& session_;
  QComboBox* showing_;
  QComboBox* colouring_;
  QCheckBox* travel_;
  QSlider* along_;
  QWidget* stepper_;
  QSlider* slider_;
  QLabel* caption_;
  int cap_layer_ = 0;
};

}  // namespace arcmend
