#pragma once

#include "ui/tools/picking_bar.h"

class QBoxLayout;
class QButtonGroup;
class QComboBox;
class QSpinBox;

namespace arcmend {

class StrokeGlass;

/// The tools that say which of the scan is the part, and which of its metal is sound. Each stroke or click is
/// one edit of the job.
class SelectionBar : public PickingBar {
  Q_OBJECT

 public:
  SelectionBar(Session& session, PartView& view, QWidget* parent = nullptr);

  void start();

 private:
  enum class Tool { Box, Lasso, Body, Sound };

  Tool tool() const;
  bool crops() const { return tool() == Tool::Box || tool() == Tool::Lasso; }
  void add_tool(Tool tool, const QString& text, const char* object_name, QBoxLayout& row);
  void take_tool();
  void refresh();
  QString hint() const;
  void on_pick(Vec3 point) override;
  void add_crop(const QPolygonF& stroke);
  void add_sound(const QPolygonF& stroke);
  /// The job without what the present tool has added.
  Job cleared(Job job) const;

  QButtonGroup* tools_;
  QComboBox* action_;
  QSpinBox* width_;
  QPushButton* clear_;
  QLabel* hint_;
  StrokeGlass* glass_;
};

}  // namespace arcmend
