#include "ui/stage_area.h"

#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

#include "ui/common/wording.h"
#include "ui/tools/clad_bar.h"
#include "ui/tools/crack_bar.h"
#include "ui/tools/edit_bar.h"
#include "ui/tools/locate_bar.h"
#include "ui/tools/paint_bar.h"
#include "ui/tools/point_bar.h"
#include "ui/tools/selection_bar.h"
#include "ui/tools/teach_bar.h"
#include "ui/views/bead_card.h"
#include "ui/views/bead_tabs.h"
#include "ui/views/comparison_pane.h"
#include "ui/views/layer_bar.h"
#include "ui/views/post_weld_bar.h"
#include "ui/views/prepare_bar.h"
#include "ui/views/program_pane.h"
#include "ui/views/section_pane.h"

namespace arcmend {
namespace {

template <class Layout>
QWidget* packed(std::initializer_list<QWidget*> widgets, QWidget* stretching = nullptr) {
  auto* box = new QWidget;
  auto* layout = new Layout(box);
  layout->setContentsMargins({});
  layout->setSpacing(0);
  for (QWidget* widget : widgets) layout->addWidget(widget, widget == stretching ? 1 : 0);
  return box;
}

}  // namespace

StageArea::StageArea(Session& session, QWidget* start_page, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(new PartView(session)),
      layer_bar_(new LayerBar(session)),
      clad_bar_(new CladBar(session, *view_)),
      crack_bar_(new CrackBar(session, *view_)),
      locate_bar_(new LocateBar(session, *view_)),
      point_bar_(new PointBar(session, *view_)),
      selection_bar_(new SelectionBar(session, *view_)),
      paint_bar_(new PaintBar(session, *view_)),
      teach_bar_(new TeachBar(session, *view_)),
      edit_bar_(new EditBar(session, *view_)),
      post_weld_bar_(new PostWeldBar(session, *view_)),
      prepare_bar_(new PrepareBar(session, *view_)),
      section_(new SectionPane(session, *view_)),
      comparison_(new ComparisonPane(session)),
      card_(new BeadCard(session, *view_)),
      listing_(new ProgramPane(session, *view_)),
      part_tools_(make_part_tools()),
      damage_tools_(make_damage_tools()),
      machining_tools_(make_machining_tools()),
      plan_tools_(make_plan_tools()),
      program_(make_label()),
      close_program_(make_button(tr("Close program"), "close-program", tr("Go back to planning"))),
      head_(make_head()),
      start_page_(start_page),
      part_page_(make_part_page()),
      bead_tabs_(make_bead_tabs(session)),
      robot_(new RobotPage(session)),
      pages_(new QStackedWidget) {
  for (QWidget* page : std::initializer_list<QWidget*>{start_page_, part_page_, robot_})
    pages_->addWidget(page);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(bead_tabs_, 1);
  column->addWidget(head_);
  column->addWidget(pages_, 1);

  connect(&session, &Session::repair_changed, this, &StageArea::refresh);
  connect(&session, &Session::opened, this, [this] {
    bead_tabs_->setTabVisible(0, true);
    bead_tabs_->setCurrentIndex(0);
  });
  // Dragging a slider of the bead is for watching the paths.
  connect(&session, &Session::drag_begun, this, [this] {
    if (session_.part()) bead_tabs_->setCurrentIndex(0);
  });
  connect(&session, &Session::benchmark_changed, this, &StageArea::refresh);
  connect(bead_tabs_, &QTabWidget::currentChanged, this, [this] {
    show_look();
    refresh();
  });
  follow_beads();
  connect(close_program_, &QPushButton::clicked, &session, &Session::close_program);
  connect(locate_bar_, &LocateBar::finished, this, &StageArea::refresh);
  connect(crack_bar_, &CrackBar::finished, this, [this] { prepare_bar_->set_picking(false); });
  connect(paint_bar_, &PaintBar::tool_taken, clad_bar_, &CladBar::finish);
  connect(layer_bar_, &LayerBar::look_changed, this, &StageArea::show_look);
  connect(listing_, &ProgramPane::layer_wanted, layer_bar_, &LayerBar::go_to);
  connect(layer_bar_, &LayerBar::section_toggled, this, [this](bool on) {
    wants_section_ = on;
    refresh();
  });
}

void StageArea::follow_beads() {
  card_->setObjectName("bead-card");
  connect(view_, &PartView::looked_along, card_, &BeadCard::pick);
  connect(section_, &SectionPane::bead_clicked, card_, &BeadCard::show_bead);
  connect(card_, &BeadCard::changed, this, [this](std::optional<std::size_t> bead, const Lines& line) {
    view_->show_bead(line);
    section_->highlight(bead);
  });
}

QWidget* StageArea::make_part_tools() {
  const auto tool = [this](PointUse use, QAbstractButton* button) {
    connect(button, &QAbstractButton::clicked, this, [this, use] {
      finish_picking();
      point_bar_->start(use);
    });
    return button;
  };
  QAbstractButton* select = make_tool(tr("Pick the part…"), "start-selection",
                                      tr("Crop the scan, choose a body, or mark sound metal"));
  connect(select, &QAbstractButton::clicked, this, &StageArea::start_selecting);
  return packed<QHBoxLayout>(
      {select,
       tool(PointUse::Measure,
            make_tool(tr("Measure"), "measure", unit_label(tr("The distance between two points (mm)")))),
       tool(PointUse::Orient,
            make_tool(tr("Orient…"), "start-orient", tr("Say by points which way the part lies")))});
}

QWidget* StageArea::make_damage_tools() {
  QAbstractButton* clad = make_tool(tr("Clad…"), "start-clad",
                                    tr("Add a thickness of weld over an area, or right round the part"));
  connect(clad, &QAbstractButton::clicked, this, &StageArea::start_cladding);
  return packed<QHBoxLayout>({paint_bar_, clad});
}

QWidget* StageArea::make_machining_tools() {
  QAbstractButton* crack =
      make_tool(tr("Draw a crack…"), "start-crack", tr("Mark a crack that the scan does not show"));
  QAbstractButton* zero =
      make_tool(tr("Set the work zero…"), "start-zero", tr("Pick points to touch on the mill"));
  connect(crack, &QAbstractButton::clicked, this, &StageArea::start_crack);
  connect(zero, &QAbstractButton::clicked, this, [this] {
    finish_picking();
    point_bar_->start(PointUse::WorkZero);
  });
  return packed<QHBoxLayout>({crack, zero});
}

QWidget* StageArea::make_plan_tools() const {
  QAbstractButton* teach =
      make_tool(tr("Teach a bead…"), "start-teach", tr("Add a line or an arc of your own"));
  QAbstractButton* edit = make_tool(tr("Edit beads…"), "start-edit", tr("Delete, reverse or correct a bead"));
  connect(teach, &QAbstractButton::clicked, this, &StageArea::start_teaching);
  connect(edit, &QAbstractButton::clicked, this, &StageArea::start_editing);
  return packed<QHBoxLayout>({teach, edit});
}

QWidget* StageArea::make_head() {
  program_->setObjectName("program");
  auto* head = new QWidget;
  auto* row = new QHBoxLayout(head);
  row->setContentsMargins(6, 3, 6, 3);
  row->setSpacing(2);
  row->addWidget(part_tools_);
  row->addWidget(damage_tools_);
  row->addWidget(machining_tools_);
  row->addWidget(plan_tools_);
  row->addWidget(program_, 1);
  row->addWidget(close_program_);
  const QStringList names{tr("Fit"), tr("Top"), tr("Front"), tr("Side")};  // In the order of Viewpoint.
  for (int k = 0; k < names.size(); ++k) {
    QAbstractButton* button =
        make_tool(names[k], QString("look-%1").arg(k), tr("Standard view (Ctrl+%1)").arg(k));
    connect(button, &QAbstractButton::clicked, this, [this, k] { look_from(static_cast<Viewpoint>(k)); });
    row->addWidget(button);
  }
  head->setFixedHeight(fontMetrics().height() + 20);
  return head;
}

QWidget* StageArea::make_part_page() {
  QWidget* middle = packed<QHBoxLayout>({view_, listing_, comparison_}, view_);
  return packed<QVBoxLayout>({clad_bar_, crack_bar_, locate_bar_, point_bar_, selection_bar_, teach_bar_,
                              edit_bar_, middle, section_, layer_bar_, prepare_bar_, post_weld_bar_},
                             middle);
}

int StageArea::layer() const { return layer_bar_->layer(); }

bool StageArea::shows_paths() const {
  return step_ == Step::Plan || (step_ == Step::Bead && bead_tabs_->currentIndex() == 0);
}

/// On its first tab, the widget shrinks to its tabs, and leaves the room to the view.
void StageArea::show_bead_tabs() {
  bead_tabs_->setTabVisible(0, session_.part() != nullptr);
  const bool fills = step_ == Step::Bead && !shows_paths();
  if (fills) pages_->hide();
  bead_tabs_->setMaximumHeight(fills ? QWIDGETSIZE_MAX : bead_tabs_->tabBar()->sizeHint().height());
  bead_tabs_->setVisible(step_ == Step::Bead);
  pages_->setVisible(!fills);
}

QWidget* StageArea::present_page() const {
  if (!session_.part()) return session_.program().empty() ? start_page_ : robot_;
  return step_ == Step::Robot && locate_bar_->isHidden() ? robot_ : part_page_;
}

void StageArea::show_step(Step step) {
  step_ = step;
  finish_picking();
  post_weld_bar_->show_step(step);
  view_->set_toggling(step == Step::Damage);
  view_->show_marks({});
  view_->highlight(DamageId::None);
  card_->show_bead(std::nullopt);
  show_look();
  prepare_bar_->show_step(step);
  refresh();
}

void StageArea::finish_picking() {
  clad_bar_->finish();
  crack_bar_->finish();
  locate_bar_->finish();
  point_bar_->finish();
  selection_bar_->finish();
  teach_bar_->finish();
  edit_bar_->finish();
  paint_bar_->put_tool_down();
}

void StageArea::show_look() {
  const PlanLook look = layer_bar_->look();
  const int last = look.follows_layer() ? look.layer : std::numeric_limits<int>::max();
  section_->show_layer(shows_paths() ? std::optional(last) : std::nullopt);
  if (shows_paths()) {
    view_->show_view(look);
    return;
  }
  view_->show_view(step_ == Step::Export
                       ? PlanLook{.showing = Showing::Paths, .layer = layer(), .with_travel = true}
                       : PlanLook{});
}

void StageArea::refresh() {
  const std::filesystem::path& program = session_.program();
  const bool has_part = session_.part() != nullptr;
  QWidget* page = present_page();
  show_bead_tabs();
  head_->setVisible(step_ != Step::Bead && page != start_page_);
  // Two sets of tools at once, even for a moment, would widen the window.
  if (step_ != Step::Damage) damage_tools_->hide();
  if (step_ != Step::Plan) plan_tools_->hide();
  const bool machines = has_part && (step_ == Step::Prepare || step_ == Step::Finish);
  if (!machines) machining_tools_->hide();
  part_tools_->setVisible(has_part && step_ == Step::Part);
  findChild<QWidget*>("start-selection")->setVisible(has_part && !session_.part()->survey.is_built);
  damage_tools_->setVisible(has_part && step_ == Step::Damage);
  plan_tools_->setVisible(has_part && step_ == Step::Plan && program.empty());
  findChild<QWidget*>("start-crack")->setVisible(step_ == Step::Prepare);
  machining_tools_->setVisible(machines);
  layer_bar_->setVisible(shows_paths());
  comparison_->setVisible(shows_paths() && session_.benchmark());
  const bool has_damage = has_part && !session_.part()->survey.damages.empty();
  section_->setVisible((shows_paths() && wants_section_) || (step_ == Step::Prepare && has_damage));
  listing_->setVisible(step_ == Step::Export);
  const bool checks = !program.empty() && (step_ > Step::Bead || !has_part);
  const QString text =
      has_part ? tr("Checking %1 on this part") : tr("Checking %1. Open its scan to simulate the weld.");
  program_->setText(checks ? text.arg(qt_text_of(program.filename())) : QString());
  close_program_->setVisible(checks);
  pages_->setCurrentWidget(page);
}

void StageArea::show_problem(const Problem& problem) {
  if (present_page() == robot_) {
    robot_->show_problem(problem);
    return;
  }
  if (const std::optional<Vec3> place = problem.place) view_->show_marks({*place});
}

void StageArea::look_from(Viewpoint viewpoint) {
  if (robot_->isVisible()) {
    robot_->look_from(viewpoint);
  } else {
    view_->look_from(viewpoint);
  }
}

void StageArea::step_layer(int layers) {
  if (shows_paths() || step_ == Step::Export) layer_bar_->step(layers);
}

void StageArea::start_selecting() {
  finish_picking();
  selection_bar_->start();
}

void StageArea::start_cladding() {
  finish_picking();
  clad_bar_->start();
}

void StageArea::start_crack() {
  finish_picking();
  prepare_bar_->set_picking(true);
  crack_bar_->start();
}

void StageArea::start_teaching() {
  finish_picking();
  teach_bar_->start();
}

void StageArea::start_editing() {
  finish_picking();
  layer_bar_->step(0);  // Makes the beads visible again.
  edit_bar_->start();
}

void StageArea::start_locating() {
  finish_picking();
  locate_bar_->start();
  refresh();
}

}  // namespace arcmend
