#pragma once

#include "ui/clad_bar.h"
#include "ui/layer_bar.h"
#include "ui/locate_bar.h"
#include "ui/robot_page.h"

class QStackedWidget;
class QTabBar;

namespace arcmend {

enum class Page { Part, Robot };

/// The large side of the window: the part with its layers, or the robot at work, or a welcome while nothing
/// is open.
class StageArea : public QWidget {
  Q_OBJECT

 public:
  explicit StageArea(Session& session, QWidget* parent = nullptr);

  void set_welcome(QWidget* welcome);
  PartView& part_view() { return *view_; }
  int layer() const { return layer_bar_->layer(); }

  void show_page(Page page);
  void show_problem(const Problem& problem);
  void look_from(Viewpoint viewpoint);
  void step_layer(int layers);
  void start_cladding();
  void start_locating();

 Q_SIGNALS:
  void cell_wanted();

 private:
  QWidget* make_head();
  QWidget* make_part_page();
  void refresh();

  Session& session_;
  PartView* view_;
  LayerBar* layer_bar_;
  CladBar* clad_bar_;
  LocateBar* locate_bar_;
  RobotPage* robot_;
  QTabBar* tabs_;
  QLabel* program_;
  QPushButton* close_program_;
  QWidget* head_;
  QStackedWidget* pages_;
  std::filesystem::path shown_program_;
};

}  // namespace arcmend
