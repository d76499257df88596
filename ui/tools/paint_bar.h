#pragma once

#include "ui/views/part_view.h"

class QButtonGroup;
class QSpinBox;

namespace arcmend {

class StrokeGlass;

/// The tools that change what counts as damage.
class PaintBar : public QWidget {
  Q_OBJECT

 public:
  PaintBar(Session& session, PartView& view, QWidget* parent = nullptr);
  void put_tool_down();

 Q_SIGNALS:
  void tool_taken();

 private:
  void take(std::optional<MarkKind> tool);
  void add_mark(const QPolygonF& stroke);

  Session& session_;
  QButtonGroup* tools_;
  QSpinBox* width_;
  StrokeGlass* glass_;
  std::optional<MarkKind> tool_;
};

}  // namespace arcmend
