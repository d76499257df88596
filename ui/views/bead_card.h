#pragma once

#include <QLabel>

#include "ui/model/session.h"
#include "ui/scene/shapes.h"

namespace arcmend {

/// Shows the settings, the position and the temperature of one bead, in the corner of a view. It goes away
/// with its plan.
class BeadCard : public QLabel {
  Q_OBJECT

 public:
  BeadCard(Session& session, QWidget& view);

  /// `bead` is an index into the beads of the session's plan. With none, the card is hidden.
  void show_bead(std::optional<std::size_t> bead);
  /// Shows the bead that `bead_along` finds.
  void pick(const Axis& ray, int layer);

 Q_SIGNALS:
  /// `line` is the bead's, in the scan's frame.
  void changed(std::optional<std::size_t> bead, const arcmend::Lines& line);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  bool has_plan() const;
  void take_corner();

  Session& session_;
};

}  // namespace arcmend
