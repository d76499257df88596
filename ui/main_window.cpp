#include "ui/main_window.h"

#include <QDir>
#include <QDragEnterEvent>
#include <QFileDialog>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStandardPaths>
#include <QStatusBar>
#include <QVBoxLayout>

#include "io/scan_file.h"
#include "job/program_check.h"
#include "job/settings/job_file.h"
#include "ui/commands/cell_commands.h"
#include "ui/commands/export_flow.h"
#include "ui/commands/open_remedies.h"
#include "ui/commands/shop_profile.h"
#include "ui/common/field_keys.h"
#include "ui/common/preferences.h"
#include "ui/common/translator.h"
#include "ui/common/waiting.h"
#include "ui/forms/progress_strip.h"
#include "ui/forms/setting_field.h"
#include "ui/help/manual.h"
#include "ui/help/manual_window.h"
#include "ui/model/job_store.h"
#include "ui/model/post_weld.h"
#include "ui/panels/bead_panel.h"
#include "ui/panels/damage_panel.h"
#include "ui/panels/export_panel.h"
#include "ui/panels/part_panel.h"
#include "ui/panels/post_weld_panels.h"
#include "ui/panels/prepare_panel.h"
#include "ui/panels/result_panel.h"
#include "ui/panels/robot_panel.h"
#include "ui/scene/shader_warmup.h"
#include "ui/start_page.h"
#include "ui/step_list.h"
#include "ui/views/part_view.h"

namespace arcmend {
namespace {

QPushButton* button_for(QAction* action, QPushButton* button) {
  QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
  QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
  return button;
}

QWidget* with_button(QWidget* panel, QAction* action, const char* name, const QString& tip) {
  panel->layout()->addWidget(button_for(action, make_button(action->text(), name, tip)));
  return panel;
}

}  // namespace

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent),
      session_(new Session(this)),
      store_(new JobStore(*session_, this)),
      hint_(new QLabel) {
  setAcceptDrops(true);
  new FieldKeys(this);
  statusBar()->addPermanentWidget(hint_);
  build(Step::Part);
  if (!restoreGeometry(QSettings().value("geometry").toByteArray()))
    resize(QSize(1340, 740).boundedTo(screen()->availableSize() - QSize(4, 32)));  // Room for the frame.
  splitter_->restoreState(QSettings().value("side").toByteArray());
  follow_session();
  start_from_shop_profile(*session_, *banner_);
  session_->announce();
  offer_recovery();
}

void MainWindow::build(Step step) {
  hint_->setText(tr("Drag to turn, right-drag to pan, scroll to zoom"));
  banner_ = new Banner;
  add_menus();
  stage_ = new StageArea(*session_, make_start_page());
  auto* stage = new QWidget;
  auto* column = new QVBoxLayout(stage);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(banner_);
  column->addWidget(stage_, 1);
  QWidget* side = make_side_panel();
  steps_->go_to(step);  // Before the layout, or the window would grow to hold every step at once.
  splitter_ = new QSplitter;
  splitter_->setChildrenCollapsible(false);
  splitter_->setHandleWidth(1);
  splitter_->addWidget(side);
  splitter_->addWidget(stage);
  splitter_->setStretchFactor(1, 1);
  splitter_->setSizes({1, 10'000});
  setCentralWidget(splitter_);
  connect(&stage_->part_view(), &PartView::pointed_at, this,
          [this](const QString& text) { statusBar()->showMessage(text); });
}

void MainWindow::rebuild() {
  const Step step = steps_->step();
  const QByteArray side = splitter_->saveState();
  delete takeCentralWidget();
  delete findChild<ManualWindow*>();
  build(step);
  splitter_->restoreState(side);
  session_->announce();
}

void MainWindow::follow_session() {
  // Not connected to the banner itself, which `rebuild` replaces.
  const auto complain = [this](const Problem& problem) { banner_->complain(problem); };
  connect(session_, &Session::refused, this, complain);
  connect(store_, &JobStore::failed, this, complain);
  connect(&session_->post_weld().worker(), &Worker::failed, this, complain);
  connect(session_, &Session::declined, this, [this](const Setting& setting) {
    banner_->say(tr("This job resumes part-way, on layers that are already welded, so its beads cannot "
                    "change. To change %1, press Whole job under Robot.")
                     .arg("“" + qt_text(translated(setting.text.label, ui_language())) + "”"),
                 Tone::Fail);
  });
  connect(store_, &JobStore::saved, this,
          [this](const QString& file) { statusBar()->showMessage(tr("Saved as %1").arg(shown_path(file))); });
  connect(session_, &Session::attempt_started, this, [this] { banner_->hide(); });
  connect(session_, &Session::not_opened, this, [this](const Job& job, const Problem& problem) {
    offer_remedies(*session_, *banner_, job, problem);
  });
  connect(session_, &Session::opened, this, &MainWindow::on_opened);
  connect(session_, &Session::repair_changed, this, &MainWindow::on_repair_changed);
  connect(session_, &Session::job_changed, this, &MainWindow::refresh);
  connect(session_, &Session::busy_changed, this, &MainWindow::refresh);
}

QWidget* MainWindow::make_start_page() {
  auto* page = new StartPage;
  connect(page, &StartPage::file_wanted, this, &MainWindow::choose_file);
  connect(page, &StartPage::sample_chosen, this, &MainWindow::open_sample);
  connect(page, &StartPage::job_chosen, this, [this](const QString& file) { open(path_of(file)); });
  return page;
}

void MainWindow::add_steps() {
  PartView* view = &stage_->part_view();
  auto* damages = new DamagePanel(*session_);
  connect(damages, &DamagePanel::chosen, view, &PartView::turn_to);
  connect(damages, &DamagePanel::place_wanted, view, &PartView::show_place);
  connect(damages, &DamagePanel::selected, view, &PartView::highlight);
  connect(view, &PartView::damage_pointed_at, damages, &DamagePanel::select);
  auto* robot = new RobotPanel(*session_);
  connect(robot, &RobotPanel::locating_wanted, stage_, &StageArea::start_locating);

  steps_->add_step(Step::Part,
                   with_button(with_button(new PartPanel(*session_), open_, "open", {}), gear_, "open-gear",
                               tr("A gear from its data: its sizes, its files, and the wear of its teeth")));
  steps_->add_step(Step::Damage, damages);
  steps_->add_step(Step::Prepare, new PreparePanel(*session_));
  steps_->add_step(Step::Bead, with_button(new BeadPanel(*session_), suggest_, "suggest",
                                           tr("Find the current and speed that suit this damage")));
  steps_->add_step(
      Step::Plan,
      with_button(with_button(new ResultPanel(*session_), keep_, "keep",
                              tr("Then change something, and see both plans side by side")),
                  patterns_, "patterns", tr("Compare the fill patterns, or overrule the choice")));
  steps_->add_step(Step::Robot, robot);
  steps_->add_step(Step::Export, new ExportPanel(*session_));
  steps_->add_step(Step::Finish, new FinishPanel(*session_, *banner_));
  steps_->add_step(Step::Inspect, new InspectPanel(*session_, *banner_));
  connect(steps_, &StepList::step_changed, stage_, &StageArea::show_step);
  connect(steps_, &StepList::step_changed, this, &MainWindow::refresh);
  connect(steps_, &StepList::step_changed, statusBar(), &QStatusBar::clearMessage);
  connect(steps_, &StepList::settings_wanted, this, &MainWindow::show_settings);
  connect(steps_, &StepList::manual_wanted, this,
          [this](const Problem& problem) { show_manual(manual_place_of(problem)); });
  connect(steps_, &StepList::problem_chosen, this, &MainWindow::show_problem);
}

QLayout* MainWindow::make_foot() {
  auto* progress = new ProgressStrip(session_->worker());
  connect(progress, &ProgressStrip::cancelled, session_, &Session::cancel);
  QPushButton* plan = button_for(plan_, make_primary_button(plan_->text(), "plan"));
  connect(plan_, &QAction::enabledChanged, plan, &QWidget::setVisible);
  next_ = make_button({}, "next");
  connect(next_, &QPushButton::clicked, this,
          [this] { steps_->go_to(static_cast<Step>(static_cast<int>(steps_->step()) + 1)); });
  auto* actions = new QHBoxLayout;
  actions->addWidget(next_, 1);
  QPushButton* write = button_for(export_, make_primary_button(tr("Export programs…"), "export"));
  // A click must not take the focus: that would commit a field being typed in, and disable the button during
  // the click.
  write->setFocusPolicy(Qt::TabFocus);
  actions->addWidget(write, 1);
  auto* foot = new QVBoxLayout;
  foot->setContentsMargins(12, 6, 12, 2);
  foot->addWidget(progress);
  auto* later = new ProgressStrip(session_->post_weld().worker());
  later->findChild<QPushButton*>()->setObjectName("cancel-aftercare");
  connect(later, &ProgressStrip::cancelled, &session_->post_weld().worker(), &Worker::cancel);
  foot->addWidget(later);
  foot->addWidget(plan);
  foot->addLayout(actions);
  return foot;
}

QWidget* MainWindow::make_side_panel() {
  steps_ = new StepList(*session_);
  add_steps();
  auto* panel = new QWidget;
  panel->setMinimumWidth(fontMetrics().horizontalAdvance('0') * 56);
  auto* column = new QVBoxLayout(panel);
  column->setContentsMargins({});
  column->addWidget(steps_, 1);
  column->addLayout(make_foot());
  return panel;
}

void MainWindow::refresh() {
  const std::shared_ptr<const Repair>& repair = session_->repair();
  const bool idle = !session_->busy();
  const bool has_part = session_->part() != nullptr;
  const bool is_plan = repair && !repair->program;
  plan_->setEnabled(idle && ((has_part && session_->part()->is_surveyed) || !session_->program().empty()) &&
                    !repair);
  export_->setEnabled(idle && is_plan && !session_->has_drafts() &&
                      (!repair->plan.beads.empty() || !repair->passes()));
  for (QAction* action : std::as_const(part_commands_)) action->setEnabled(has_part);
  if (idle && std::exchange(exports_when_planned_, false)) QTimer::singleShot(0, export_, &QAction::trigger);
  keep_->setEnabled(is_plan && !repair->plan.beads.empty());
  patterns_->setEnabled(is_plan && !repair->plan.regions.empty());
  suggest_->setEnabled(has_part && !session_->part()->survey.damages.empty());
  undo_->setEnabled(session_->history().can_undo());
  redo_->setEnabled(session_->history().can_redo());

  const int step = static_cast<int>(steps_->step());
  next_->setVisible(steps_->step() != Step::Inspect);
  next_->setEnabled(has_part);
  hint_->setVisible(has_part && steps_->step() != Step::Bead);
  if (steps_->step() != Step::Inspect)
    next_->setText(tr("Next: %1").arg(title_of(static_cast<Step>(step + 1))));

  std::filesystem::path file = session_->file().empty() ? session_->job().scan : session_->file();
  if (!session_->program().empty()) file = session_->program();
  setWindowTitle(file.empty() ? "ArcMend[*]" : qt_text_of(file.filename()) + "[*] – ArcMend");
  setWindowModified(session_->is_modified());
}

void MainWindow::on_repair_changed() {
  const bool tops_up = session_->part() && session_->part()->first;
  if (std::exchange(tops_up_, tops_up) != tops_up && tops_up) steps_->go_to(Step::Plan);
  const std::filesystem::path& program = session_->program();
  if (std::exchange(shown_program_, program) != program)
    steps_->go_to(program.empty() ? Step::Part : Step::Robot);
  refresh();
}

void MainWindow::on_opened() {
  export_folder_.clear();
  statusBar()->clearMessage();
  steps_->go_to(session_->program().empty() ? Step::Damage : Step::Robot);
  if (!session_->part()->is_surveyed) {
    steps_->go_to(Step::Part);
    stage_->start_selecting();
  }
  for (const Problem& problem : session_->part()->survey.problems) {
    if (problem.code == ProblemCode::ScanChanged) banner_->complain(problem);
  }
  if (session_->file().empty()) doubt_units(*session_, this);
}

void MainWindow::show_problem(const Problem& problem) {
  const bool plays = session_->repair() && !session_->repair()->motion.samples.empty();
  if (step_of(problem) == Step::Prepare) {
    steps_->go_to(Step::Prepare);
  } else if (step_of(problem) <= Step::Export) {
    steps_->go_to(plays && step_of(problem) > Step::Damage ? Step::Robot : Step::Damage);
  }
  stage_->show_problem(problem);
}

void MainWindow::offer_recovery() {
  const std::filesystem::path copy = JobStore::abandoned_copy();
  if (copy.empty()) return;
  banner_->say(tr("ArcMend did not close properly. It kept the work that was not saved."), Tone::Wait);
  banner_->offer(tr("Recover it"), [this, copy] { store_->recover(copy); });
  banner_->offer(tr("Discard it"), [this, copy] {
    banner_->hide();
    if (JobStore::discard(copy)) offer_recovery();
  });
}

void MainWindow::open(const std::filesystem::path& file, const std::function<void(Job&)>& prepare) {
  if (is_cell_file(file)) {
    load_cell(*session_, file);
  } else if (is_shop_file(file)) {
    session_->edit([&](Job& job) { job = with_shop(job, file); });
  } else if (is_program_file(file) || store_->may_leave_job()) {
    session_->open(file, with_shop_profile(*session_, prepare));
  }
}

void MainWindow::choose_file() {
  const QString file = QFileDialog::getOpenFileName(
      this, tr("Open scan, job or program"), QSettings().value("folder", QDir::homePath()).toString(),
      tr("Scans, jobs and programs (%1 *.arcmend *.csr)").arg(shape_patterns) + ";;" + tr("All files (*)"));
  if (file.isEmpty()) return;
  QSettings().setValue("folder", QFileInfo(file).path());
  open(path_of(file));
}

void MainWindow::choose_shape(const QString& title, const std::function<void(Job&)>& prepare) {
  const QString file =
      QFileDialog::getOpenFileName(this, title, QSettings().value("folder", QDir::homePath()).toString(),
                                   tr("CAD, meshes and clouds (%1)").arg(shape_patterns));
  if (file.isEmpty()) return;
  QSettings().setValue("folder", QFileInfo(file).path());
  open(path_of(file), prepare);
}

void MainWindow::open_sample(Sample sample) {
  // Kept as a file, so that a job exported from it can be opened again.
  const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
  folder.mkpath(".");
  const std::filesystem::path file = path_of(folder.filePath("sample-" + qt_text(name_of(sample)) + ".stl"));
  try {
    wait_while(tr("Writing the files…"), this, [&] { write_mesh(file, scan_of(recipe_for(sample))); });
    open(file, [sample](Job& job) {
      job.is_gear = sample == Sample::Gear;
      if (job.is_gear) job.gear = GearRecipe{}.gear;
      if (sample == Sample::NarrowCrack) job.prepare.usual.mode = PrepareMode::Needed;
      if (sample == Sample::Cladding) job.survey.cladding = {3, area_to_clad()};
    });
  } catch (const InputError& error) {
    banner_->complain(error.problem());
  }
}

void MainWindow::export_programs() {
  setFocus();  // Commits a value that is still being typed, so that an outdated plan is not exported.
  exports_when_planned_ = session_->busy();
  if (session_->busy() || !export_->isEnabled()) return;
  const Planned planned{session_->job(), session_->part(), session_->repair()};
  const bool is_whole = planned.job.run.is_whole_weld();
  const std::optional<ExportOutcome> outcome = run_export(planned, export_folder_, this);
  if (!outcome) return;
  banner_->say(outcome->message, outcome->tone);
  if (outcome->folder.isEmpty()) return;
  if (is_whole) export_folder_ = outcome->folder;
  session_->note_exported(planned.job, outcome->job, path_of(outcome->folder));
  add_recent_job(outcome->folder + "/job.arcmend");
  steps_->go_to(Step::Export);
}

void MainWindow::showEvent(QShowEvent* /*event*/) {
  if (!stage_->part_view().isValid() && !session_->part()) warm_up_shaders(stage_->part_view());
}

void MainWindow::closeEvent(QCloseEvent* event) {
  event->setAccepted(store_->may_leave_job());
  QSettings().setValue("geometry", saveGeometry());
  QSettings().setValue("side", splitter_->saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  const QList<QUrl> urls = event->mimeData()->urls();
  if (urls.size() == 1 && urls[0].isLocalFile()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  // Deferred, so that a question about unsaved work does not block the program that the file was dragged
  // from.
  const std::filesystem::path file = path_of(event->mimeData()->urls().value(0).toLocalFile());
  QTimer::singleShot(0, this, [this, file] { open(file); });
}

}  // namespace arcmend
