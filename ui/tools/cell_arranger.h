#pragma once

#include "ui/model/session.h"
#include "ui/model/worker.h"
#include "ui/scene/cell_scene.h"
#include "ui/scene/render_widget.h"

namespace arcmend {

/// Lets the user drag the part, the table and the fixtures in the view of the cell, over a map of the reach.
class CellArranger : public QObject {
  Q_OBJECT

 public:
  CellArranger(Session& session, RenderWidget& view, CellScene& scene, QObject* parent);

  /// Starts on the repair that the scene shows. Null stops it.
  void arrange(const std::shared_ptr<const Repair>& repair);

  static bool can_arrange(const Repair& repair);

 Q_SIGNALS:
  void said(const QString& text);

 private:
  struct Drag {
    Handle handle;
    Vec3 grip;  // Where it was picked up.
    Vec3 shift;
  };

  bool grab(QPointF position);
  void carry(QPointF position, Qt::KeyboardModifiers modifiers);
  void drop();

  Session& session_;
  RenderWidget& view_;
  CellScene& scene_;
  Worker worker_;
  std::shared_ptr<const Repair> repair_;
  std::shared_ptr<const ReachGauge> gauge_;  // It refers to the repair.
  std::optional<Drag> drag_;
};

}  // namespace arcmend
