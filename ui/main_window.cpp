#include "ui/main_window.h"

#include <QApplication>
#include <QDragEnterEvent>
#include <QFileDialog>
#include <QInputDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScrollArea>

#include <QStandardPaths>
#include <QStatusBar>
#include <QVBoxLayout>

#include "io/scan_file.h"
#include "ui/bead_panel.h"
#include "ui/cell_commands.h"
#include "ui/damage_panel.h"
#include "ui/export_flow.h"
#include "ui/pattern_dialog.h"
#include "ui/progress_strip.h"
#include "ui/result_panel.h"
#include "ui/setting_field.h"
#include "ui/settings_dialog.h"
#include "ui/suggest_dialog.h"

namespace arcmend {

MainWindow::MainWindow(QWidget* parent)
    : QMainWindow(parent),
      session_(new Session(this)),
      banner_(new Banner),
      stage_(new StageArea(*session_)) {
  setWindowTitle("ArcMend");
  setAcceptDrops(true);
  add_menus();
  stage_->set_welcome(make_welcome());
  auto* stage = new QVBoxLayout;
  stage->addWidget(banner_);
  stage->addWidget(stage_, 1);
  auto* centre = new QWidget;
  auto* row = new QHBoxLayout(centre);
  row->setContentsMargins({});
  row->setSpacing(0);
  row->addWidget(make_side_panel());
  row->addLayout(stage, 1);
  setCentralWidget(centre);
  statusBar()->addPermanentWidget(new QLabel(tr("Drag to turn, right-drag to pan, scroll to zoom")));
  resize(1340, 740);

  connect(session_, &Session::refused, this,
          [this](const Problem& problem) { banner_->say(message_for(problem), Tone::Fail); });
  connect(session_, &Session::attempt_started, banner_, &QWidget::hide);
  connect(session_, &Session::not_opened, this, &MainWindow::on_not_opened);
  connect(session_, &Session::part_changed, this, &MainWindow::on_part_changed);
  connect(session_, &Session::repair_changed, this, &MainWindow::on_repair_changed);
  connect(session_, &Session::busy_changed, this, &MainWindow::enable_commands);
  connect(stage_, &StageArea::cell_wanted, this,
          [this] { show_dialog(new SettingsDialog(*session_, SettingGroup::Cell, this)); });
  connect(&stage_->part_view(), &PartView::pointed_at, this,
          [this](const QString& text) { statusBar()->showMessage(text); });
  enable_commands();
}

void MainWindow::open(const std::filesystem::path& file) {
  if (is_cell_file(file)) {
    load_cell(*session_, file);
  } else {
    session_->open(file);
  }
}

void MainWindow::add_menus() {
  QMenu* file = menuBar()->addMenu(tr("&File"));
  open_ =
      file->addAction(tr("&Open scan, job or program…"), QKeySequence::Open, this, &MainWindow::choose_file);
  QMenu* samples = file->addMenu(tr("Open &sample"));
  for (std::size_t k = 0; k < names(Sample{}).size(); ++k) {
    const auto sample = static_cast<Sample>(k);
    samples->addAction(qt_text(name_of(sample)), this, [this, sample] { open_sample(sample); });
  }
  export_ =
      file->addAction(tr("&Export programs…"), QKeySequence("Ctrl+E"), this, &MainWindow::export_programs);
  file->addSeparator();
  add_cell_commands(*file, *session_, *banner_);
  file->addSeparator();
  file->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);

  QMenu* plan = menuBar()->addMenu(tr("&Plan"));
  plan_ = plan->addAction(tr("&Plan"), QKeySequence("F5"), session_, &Session::plan);
  suggest_ = plan->addAction(tr("&Suggest a bead…"), this,
                             [this] { show_dialog(new SuggestDialog(*session_, this)); });
  patterns_ = plan->addAction(tr("&Compare patterns…"), this,
                              [this] { show_dialog(new PatternDialog(*session_, stage_->layer(), this)); });
  clad_ = plan->addAction(tr("C&lad an area…"), stage_, &StageArea::start_cladding);
  locate_ = plan->addAction(tr("L&ocate the part…"), stage_, &StageArea::start_locating);
  settings_ = plan->addAction(tr("&All settings…"), QKeySequence("Ctrl+,"), this, [this] {
    show_dialog(new SettingsDialog(*session_, SettingGroup::Part, this));
  });

  add_view_menu();
  menuBar()->addMenu(tr("&Help"))->addAction(tr("&About ArcMend"), this, &MainWindow::show_about);
}

void MainWindow::add_view_menu() {
  QMenu* view = menuBar()->addMenu(tr("&View"));
  view->addAction(tr("&Part"), QKeySequence("F6"), this, [this] { stage_->show_page(Page::Part); });
  view->addAction(tr("&Robot"), QKeySequence("F7"), this, [this] { stage_->show_page(Page::Robot); });
  view->addSeparator();
  view->addAction(tr("&Whole view"), QKeySequence("Ctrl+0"), this,
                  [this] { stage_->look_from(Viewpoint::Oblique); });
  view->addAction(tr("From the &top"), QKeySequence("Ctrl+1"), this,
                  [this] { stage_->look_from(Viewpoint::Top); });
  view->addAction(tr("From the &front"), QKeySequence("Ctrl+2"), this,
                  [this] { stage_->look_from(Viewpoint::Front); });
  view->addSeparator();
  view->addAction(tr("Layer &above"), QKeySequence(Qt::Key_PageUp), this, [this] { stage_->step_layer(1); });
  view->addAction(tr("Layer &below"), QKeySequence(Qt::Key_PageDown), this,
                  [this] { stage_->step_layer(-1); });
}

QPushButton* MainWindow::button_for(QAction* action, QPushButton* button) {
  connect(button, &QPushButton::clicked, action, &QAction::trigger);
  connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
  return button;
}

QWidget* MainWindow::make_side_panel() {
  auto* tools = new QHBoxLayout;
  tools->addWidget(button_for(suggest_, make_button(tr("Suggest…"), "suggest",
                                                    tr("Find the current and speed that suit this damage"))));
  tools->addWidget(button_for(
      patterns_,
      make_button(tr("Patterns…"), "patterns", tr("Compare the fill patterns, or overrule the choice"))));
  tools->addWidget(
      button_for(clad_, make_button(tr("Clad…"), "start-clad",
                                    tr("Add a thickness of weld over an area, or right round the part"))));
  tools->addWidget(button_for(settings_, make_button(tr("Settings…"), "settings")));
  auto* steps = new QWidget;
  auto* list = new QVBoxLayout(steps);
  list->setContentsMargins(12, 2, 12, 2);
  auto* damages = new DamagePanel(*session_);
  connect(damages, &DamagePanel::chosen, &stage_->part_view(), &PartView::turn_to);
  list->addWidget(damages);
  list->addWidget(new BeadPanel(*session_));
  list->addLayout(tools);
  auto* result = new ResultPanel(*session_);
  connect(result, &ResultPanel::problem_chosen, stage_, &StageArea::show_problem);
  list->addWidget(result);
  list->addStretch(1);
  auto* scroll = new QScrollArea;
  scroll->setWidget(steps);
  scroll->setWidgetResizable(true);
  scroll->setVerticalScrollBarPolicy(
      Qt::ScrollBarAlwaysOn);  // Coming and going, it would rewrap and move the fields.
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

  auto* progress = new ProgressStrip(session_->worker());
  connect(progress, &ProgressStrip::cancelled, session_, &Session::cancel);
  QPushButton* plan = button_for(plan_, make_primary_button(tr("Plan"), "plan"));
  connect(plan_, &QAction::enabledChanged, plan, &QWidget::setVisible);
  auto* actions = new QHBoxLayout;
  actions->addWidget(button_for(open_, make_button(tr("Open scan…"), "open")));
  actions->addWidget(plan, 1);
  actions->addWidget(button_for(export_, make_primary_button(tr("Export programs…"), "export")), 1);
  auto* foot = new QVBoxLayout;
  foot->setContentsMargins(12, 0, 12, 6);
  foot->addWidget(progress);
  foot->addLayout(actions);

  auto* panel = new QWidget;
  panel->setFixedWidth(fontMetrics().horizontalAdvance('0') * 53);
  auto* column = new QVBoxLayout(panel);
  column->setContentsMargins({});
  column->addWidget(scroll, 1);
  column->addLayout(foot);
  return panel;
}

QWidget* MainWindow::make_welcome() {
  auto* page = new QFrame;
  page->setBackgroundRole(QPalette::Base);
  page->setAutoFillBackground(true);
  QPushButton* sample = make_button(tr("Try a sample"), "sample");
  connect(sample, &QPushButton::clicked, this, [this] { open_sample(Sample::Plate); });
  auto* column = new QVBoxLayout(page);
  column->setSpacing(12);
  column->addStretch();
  for (QLabel* label :
       {make_label("ArcMend", Role::Welcome),
        make_label(tr("Open a scan of a worn part (mesh, point cloud or CAD), or drop one here."),
                   Role::Hint)}) {
    label->setAlignment(Qt::AlignCenter);
    column->addWidget(label);
  }
  column->addWidget(button_for(open_, make_primary_button(tr("Open scan…"), "welcome-open")), 0,
                    Qt::AlignCenter);
  column->addWidget(sample, 0, Qt::AlignCenter);
  column->addStretch();
  return page;
}

void MainWindow::show_dialog(QDialog* dialog) {
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->open();
}

void MainWindow::enable_commands() {
  const std::shared_ptr<const Repair>& repair = session_->repair();
  const bool idle = !session_->busy();
  const bool is_plan = repair && !repair->program;
  plan_->setEnabled(idle && (session_->part() || !session_->program().empty()) && !repair);
  export_->setEnabled(idle && is_plan && (!repair->plan.beads.empty() || !repair->passes()));
  clad_->setEnabled(session_->part() != nullptr);
  locate_->setEnabled(session_->part() != nullptr);
  patterns_->setEnabled(is_plan && !repair->plan.beads.empty());
  suggest_->setEnabled(session_->part() && !session_->part()->survey.damages.empty());
}

void MainWindow::on_repair_changed() {
  const std::filesystem::path& file =
      session_->program().empty() ? session_->job().scan : session_->program();
  setWindowTitle(file.empty() ? "ArcMend" : tr("%1 – ArcMend").arg(qt_text_of(file.filename())));
  enable_commands();
}

void MainWindow::on_part_changed() {
  export_folder_.clear();
  statusBar()->clearMessage();
  const Job& job = session_->job();
  const bool is_new = std::exchange(shown_scan_, job.scan) != job.scan;
  if (is_new &&
      std::ranges::count(session_->part()->survey.problems, ProblemCode::UnitsDoubtful, &Problem::code) > 0)
    ask_units(job, tr("The scan is very small and fine for one in millimetres. What is its unit?"),
              {Units::Inches, Units::Centimetres, Units::Millimetres});
}

void MainWindow::choose_file() {
  const QString file = QFileDialog::getOpenFileName(
      this, tr("Open scan, job or program"), qt_text_of(session_->job().scan.parent_path()),
      tr("Scans, jobs and programs (%1 *.arcmend *.csr);;All files (*)").arg(shape_patterns));
  if (!file.isEmpty()) open(path_of(file));
}

void MainWindow::open_sample(Sample sample) {
  // Kept as a file, so that a job exported from it can be opened again.
  const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
  folder.mkpath(".");
  const std::filesystem::path file = path_of(folder.filePath("sample-" + qt_text(name_of(sample)) + ".stl"));
  try {
    write_mesh(file, scan_of(recipe_for(sample)));
    open(file);
  } catch (const InputError& error) {
    banner_->say(error.what(), Tone::Fail);
  }
}

void MainWindow::on_not_opened(const Job& job, const Problem& problem) {
  banner_->say(tr("%1 was not opened. %2").arg(qt_text_of(job.scan.filename()), message_for(problem)),
               Tone::Fail);
  if (problem.code == ProblemCode::ScanTooSmall) {
    ask_units(job, tr("The scan is too small to be in millimetres. What is its unit?"),
              {Units::Metres, Units::Centimetres, Units::Inches});
  } else if (problem.code == ProblemCode::UnitsDoubtful) {
    ask_units(job, tr("The scan is very small and fine for one in millimetres. What is its unit?"),
              {Units::Inches, Units::Centimetres});
  } else if (problem.code == ProblemCode::NoSoundFace || !job.nominal.empty()) {
    banner_->offer(tr("Choose its nominal shape…"), [this, job] {
      Job mended = job;
      mended.nominal = path_of(choose_file_of(FileKind::Shape, this, job));
      if (!mended.nominal.empty()) session_->open_job(mended);
    });
  }
}

void MainWindow::ask_units(const Job& job, const QString& question, const std::vector<Units>& choices) {
  const QStringList all{tr("Millimetres"), tr("Centimetres"), tr("Metres"),
                        tr("Inches")};  // In the order of Units.
  QStringList words;
  for (const Units units : choices) words << all[static_cast<int>(units)];
  auto* dialog = new QInputDialog(this);
  dialog->setWindowTitle(tr("Unit of the scan"));
  dialog->setLabelText(question);
  dialog->setComboBoxItems(words);
  connect(dialog, &QInputDialog::textValueSelected, this, [=, this](const QString& word) {
    Job mended = job;
    mended.units = static_cast<Units>(all.indexOf(word));
    if (mended != job) session_->open_job(mended);
  });
  show_dialog(dialog);
}

void MainWindow::export_programs() {
  setFocus();  // A value still being typed takes effect now, and the plan that it outdates is not exported.
  if (session_->busy() || !export_->isEnabled()) return;
  if (const std::optional<ExportOutcome> outcome =
          run_export({session_->job(), session_->part(), session_->repair()}, export_folder_, this))
    banner_->say(outcome->message, outcome->tone);
}

void MainWindow::show_about() {
  QMessageBox::about(this, tr("About ArcMend"),
                     tr("<b>ArcMend %1</b><p>Plans the repair of worn steel parts by robotic arc welding. "
                        "Its results are simulated; "
                        "its programs have not been run in DTPS or on a robot.</p><p>The built-in bead "
                        "figures are from the IMA+ programme "
                        "at the Universidad de Chile (A. Flores, 2021; F. Lorca, 2021).</p>")
                         .arg(QApplication::applicationVersion()));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  const QList<QUrl> urls = event->mimeData()->urls();
  if (urls.size() == 1 && urls[0].isLocalFile()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  open(path_of(event->mimeData()->urls().value(0).toLocalFile()));
}

}  // namespace arcmend
