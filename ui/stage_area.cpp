#include "ui/stage_area.h"

#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

#include "ui/widgets.h"

namespace arcmend {
namespace {

constexpr int welcome_index = 2;

}  // namespace

StageArea::StageArea(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(new PartView(session)),
      layer_bar_(new LayerBar(session, *view_)),
      clad_bar_(new CladBar(session, *view_)),
      locate_bar_(new LocateBar(session, *view_)),
      robot_(new RobotPage(session)),
      tabs_(new QTabBar),
      program_(make_label()),
      close_program_(make_button(tr("Close program"), "close-program", tr("Go back to planning"))),
      head_(make_head()),
      pages_(new QStackedWidget) {
  pages_->addWidget(make_part_page());
  pages_->addWidget(robot_);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(head_);
  column->addWidget(pages_, 1);

  connect(tabs_, &QTabBar::currentChanged, this, &StageArea::refresh);
  connect(&session, &Session::repair_changed, this, &StageArea::refresh);
  connect(close_program_, &QPushButton::clicked, &session, &Session::close_program);
  connect(robot_, &RobotPage::cell_wanted, this, &StageArea::cell_wanted);
  connect(robot_, &RobotPage::locating_wanted, this, &StageArea::start_locating);
}

QWidget* StageArea::make_head() {
  tabs_->setObjectName("pages");
  tabs_->setDrawBase(false);
  tabs_->addTab(tr("Part"));  // In the order of Page.
  tabs_->addTab(tr("Robot"));
  program_->setObjectName("program");
  program_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  auto* head = new QWidget;
  auto* row = new QHBoxLayout(head);
  row->setContentsMargins(0, 0, 8, 0);
  row->addWidget(tabs_);
  row->addStretch();
  row->addWidget(program_, 1);
  row->addWidget(close_program_);
  return head;
}

QWidget* StageArea::make_part_page() {
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(clad_bar_);
  column->addWidget(locate_bar_);
  column->addWidget(view_, 1);
  column->addWidget(layer_bar_);
  return page;
}

void StageArea::set_welcome(QWidget* welcome) {
  pages_->addWidget(welcome);
  refresh();
}

void StageArea::refresh() {
  const std::filesystem::path& program = session_.program();
  const bool has_part = session_.part() != nullptr;
  const bool is_empty = !has_part && program.empty();
  const QSignalBlocker quiet(tabs_);
  tabs_->setTabEnabled(static_cast<int>(Page::Part), has_part || is_empty);
  if (std::exchange(shown_program_, program) != program)
    show_page(program.empty() ? Page::Part : Page::Robot);
  head_->setVisible(!is_empty);
  const QString text =
      has_part ? tr("Checking %1 on this part") : tr("Checking %1. Open its scan to simulate the weld.");
  program_->setText(program.empty() ? QString() : text.arg(qt_text_of(program.filename())));
  close_program_->setVisible(!program.empty());
  pages_->setCurrentIndex(is_empty ? welcome_index : tabs_->currentIndex());
}

void StageArea::show_page(Page page) {
  if (session_.part() || (page == Page::Robot) == !session_.program().empty())
    tabs_->setCurrentIndex(static_cast<int>(page));
}

void StageArea::show_problem(const Problem& problem) {
  show_page(Page::Robot);
  robot_->show_problem(problem);
}

void StageArea::look_from(Viewpoint viewpoint) {
  if (robot_->isVisible()) {
    robot_->look_from(viewpoint);
  } else {
    view_->look_from(viewpoint);
  }
}

void StageArea::step_layer(int layers) {
  if (view_->isVisible()) layer_bar_->step(layers);
}

void StageArea::start_cladding() {
  show_page(Page::Part);
  locate_bar_->finish();
  clad_bar_->start();
}

void StageArea::start_locating() {
  show_page(Page::Part);
  clad_bar_->finish();
  locate_bar_->start();
}

}  // namespace arcmend
