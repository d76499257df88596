#pragma once

#include "ui/model/steps.h"
#include "ui/views/robot_page.h"

class QStackedWidget;
class QTabWidget;

namespace arcmend {

class PostWeldBar;
class PrepareBar;
class BeadCard;
class CladBar;
class CrackBar;
class EditBar;
class LayerBar;
class LocateBar;
class PaintBar;
class PartView;
class PointBar;
class ProgramPane;
class SectionPane;
class SelectionBar;
class TeachBar;

/// The main area of the window: the view of the current step, with its tools.
class StageArea : public QWidget {
  Q_OBJECT

 public:
  StageArea(Session& session, QWidget* start_page, QWidget* parent = nullptr);

  PartView& part_view() { return *view_; }
  int layer() const;

  void show_step(Step step);
  void show_problem(const Problem& problem);
  void look_from(Viewpoint viewpoint);
  void step_layer(int layers);
  void start_selecting();
  void start_cladding();
  void start_crack();
  void start_locating();
  void start_teaching();
  void start_editing();

 private:
  QWidget* make_head();
  QWidget* make_part_tools();
  QWidget* make_damage_tools();
  QWidget* make_machining_tools();
  QWidget* make_plan_tools() const;
  QWidget* make_part_page();
  QWidget* present_page() const;
  bool shows_paths() const;
  void follow_beads();
  void show_bead_tabs();
  void finish_picking();
  void show_look();
  void refresh();

  Session& session_;
  Step step_ = Step::Part;
  bool wants_section_ = false;
  PartView* view_;
  LayerBar* layer_bar_;
  CladBar* clad_bar_;
  CrackBar* crack_bar_;
  LocateBar* locate_bar_;
  PointBar* point_bar_;
  SelectionBar* selection_bar_;
  PaintBar* paint_bar_;
  TeachBar* teach_bar_;
  EditBar* edit_bar_;
  PostWeldBar* post_weld_bar_;
  PrepareBar* prepare_bar_;
  SectionPane* section_;
  QWidget* comparison_;
  BeadCard* card_;
  ProgramPane* listing_;
  QWidget* part_tools_;
  QWidget* damage_tools_;
  QWidget* machining_tools_;
  QWidget* plan_tools_;
  QLabel* program_;
  QPushButton* close_program_;
  QWidget* head_;
  QWidget* start_page_;
  QWidget* part_page_;
  QTabWidget* bead_tabs_;
  RobotPage* robot_;
  QStackedWidget* pages_;
};

}  // namespace arcmend
