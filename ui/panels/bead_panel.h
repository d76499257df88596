#pragma once

#include "ui/common/widgets.h"
#include "ui/model/session.h"

namespace arcmend {

/// Draws three beads side by side, to scale, with the layer height that they make.
class BeadSketch : public QWidget {
  Q_OBJECT

 public:
  explicit BeadSketch(QWidget* parent = nullptr);
  void show_bead(std::optional<BeadShape> bead);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::optional<BeadShape> bead_;
};

/// The Bead step: the main weld settings, and the bead that they give.
class BeadPanel : public QWidget {
  Q_OBJECT

 public:
  explicit BeadPanel(Session& session, QWidget* parent = nullptr);

 private:
  void refresh();

  Session& session_;
  BeadSketch* sketch_;
  QLabel* size_;
};

}  // namespace arcmend
