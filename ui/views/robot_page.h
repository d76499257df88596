#pragma once

#include "ui/model/session.h"
#include "ui/plots/joint_plot.h"
#include "ui/scene/cell_scene.h"
#include "ui/scene/legend.h"
#include "ui/scene/render_widget.h"
#include "ui/tools/cell_arranger.h"
#include "ui/views/player_bar.h"

class QHBoxLayout;

namespace arcmend {

/// Plays the session's plan or program as an animation of the cell.
class RobotPage : public QWidget {
  Q_OBJECT

 public:
  explicit RobotPage(Session& session, QWidget* parent = nullptr);

  void look_from(Viewpoint viewpoint);

  /// Moves the playback to a problem of the current plan.
  void show_problem(const Problem& problem);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  QHBoxLayout* make_foot();
  void refresh();
  void show_key();
  void show_time();
  void toggle_resume();
  void toggle_arranging();
  QString describe(const TrajectorySample& sample) const;

  Session& session_;
  RenderWidget* view_;
  CellScene scene_;
  Legend* legend_;
  JointPlot* plot_;
  PlayerBar* player_;
  QLabel* caption_;
  QPushButton* close_up_;
  QPushButton* resume_;
  QPushButton* arrange_;
  CellArranger* arranger_;
  std::shared_ptr<const Repair> shown_;
  std::optional<Vec3> looked_at_;  // The job's first point, when the camera was last set for it.
};

}  // namespace arcmend
