#include <QActionGroup>
#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>

#include "ui/commands/cell_commands.h"
#include "ui/commands/gear_dialog.h"
#include "ui/commands/pattern_dialog.h"
#include "ui/commands/settings_dialog.h"
#include "ui/commands/shop_profile.h"
#include "ui/commands/suggest_dialog.h"
#include "ui/common/preferences.h"
#include "ui/common/translator.h"
#include "ui/help/manual.h"
#include "ui/help/manual_window.h"
#include "ui/main_window.h"
#include "ui/model/job_store.h"
#include "ui/step_list.h"

namespace arcmend {
namespace {

void show_dialog(QDialog* dialog) {
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->open();
}

/// Adds mutually exclusive items, with `chosen` ticked.
void add_choices(QMenu& menu, const QStringList& names, int chosen, const std::function<void(int)>& choose) {
  auto* group = new QActionGroup(&menu);
  for (int k = 0; k < names.size(); ++k) {
    QAction* action = group->addAction(menu.addAction(names[k], &menu, [=] { choose(k); }));
    action->setCheckable(true);
    action->setChecked(k == chosen);
  }
}

}  // namespace

void MainWindow::add_menus() {
  setMenuBar(new QMenuBar);
  part_commands_.clear();
  add_file_menu();
  QMenu* edit = menuBar()->addMenu(tr("&Edit"));
  undo_ = edit->addAction(tr("&Undo"), QKeySequence::Undo, session_, &Session::undo);
  redo_ = edit->addAction(tr("&Redo"), session_, &Session::redo);
  redo_->setShortcuts({QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")});
  edit->addSeparator();
  edit->addAction(tr("&All settings…"), QKeySequence("Ctrl+,"), this, [this] { show_settings({}); });
  add_plan_menu();
  add_view_menu();
  add_help_menu();
}

void MainWindow::add_help_menu() {
  QMenu* help = menuBar()->addMenu(tr("&Help"));
  help->addAction(tr("&Manual, at this step"), QKeySequence(Qt::Key_F1), this, [this] {
    const QUrl place = manual_place_of(steps_->step());
    show_manual(session_->part() ? place : place.adjusted(QUrl::RemoveFragment));
  });
  help->addAction(tr("&About ArcMend"), this, &MainWindow::show_about);
}

void MainWindow::show_settings(const QString& search) {
  show_dialog(new SettingsDialog(*session_, this, search));
}

void MainWindow::show_manual(const QUrl& place) {
  auto* manual = findChild<ManualWindow*>();
  if (manual == nullptr) manual = new ManualWindow(this);
  manual->show();
  manual->go_to(place);
  manual->activateWindow();
}

void MainWindow::add_file_menu() {
  QMenu* file = menuBar()->addMenu(tr("&File"));
  open_ =
      file->addAction(tr("&Open scan, job or program…"), QKeySequence::Open, this, &MainWindow::choose_file);
  QMenu* recent = file->addMenu(tr("Recent jobs"));
  connect(file, &QMenu::aboutToShow, recent, [this, recent] {
    recent->clear();
    for (const QString& job : recent_jobs())
      recent->addAction(shown_path(job).replace("&", "&&"), this, [this, job] { open(path_of(job)); });
    recent->setEnabled(!recent->isEmpty());
  });
  file->addAction(tr("Build a solid on a plate") + "…", this, [this] {
    choose_shape(tr("Build a solid on a plate"), [](Job& job) { job.survey.build = UpAxis::Z; });
  });
  gear_ = file->addAction(tr("Gear") + "…", this, &MainWindow::show_gear);
  QMenu* samples = file->addMenu(tr("Try a sample"));
  for (std::size_t k = 0; k < names(Sample{}).size(); ++k) {
    const auto sample = static_cast<Sample>(k);
    samples->addAction(word_for(name_of(sample)), this, [this, sample] { open_sample(sample); });
  }
  file->addSeparator();
  part_commands_ << file->addAction(tr("&Save job"), QKeySequence::Save, store_, &JobStore::save)
                 << file->addAction(tr("Save job &as…"), QKeySequence("Ctrl+Shift+S"), store_,
                                    &JobStore::save_as);
  export_ =
      file->addAction(tr("&Export programs…"), QKeySequence("Ctrl+E"), this, &MainWindow::export_programs);
  file->addSeparator();
  add_shop_commands(*file, *session_, *banner_);
  add_cell_commands(*file, *session_, *banner_);
  file->addSeparator();
  file->addAction(tr("&Quit"), QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::add_plan_menu() {
  QMenu* plan = menuBar()->addMenu(tr("&Plan"));
  plan_ = plan->addAction(tr("Plan again"), QKeySequence("F5"), session_, &Session::plan);
  suggest_ = plan->addAction(tr("Suggest a bead…"), this,
                             [this] { show_dialog(new SuggestDialog(*session_, this)); });
  keep_ = plan->addAction(tr("Keep this plan to compare"), QKeySequence("Ctrl+K"), session_,
                          &Session::keep_benchmark);
  patterns_ = plan->addAction(tr("Compare patterns…"), this,
                              [this] { show_dialog(new PatternDialog(*session_, stage_->layer(), this)); });
  const auto add_tool = [this, plan](const QString& text, Step step, void (StageArea::*start)()) {
    part_commands_ << plan->addAction(text, this, [this, step, start] {
      steps_->go_to(step);
      (stage_->*start)();
    });
  };
  add_tool(tr("Clad an area…"), Step::Damage, &StageArea::start_cladding);
  add_tool(tr("Draw a crack…"), Step::Prepare, &StageArea::start_crack);
  add_tool(tr("Teach a bead…"), Step::Plan, &StageArea::start_teaching);
  add_tool(tr("Edit beads…"), Step::Plan, &StageArea::start_editing);
  add_tool(tr("Locate the part…"), Step::Robot, &StageArea::start_locating);
}

void MainWindow::add_view_menu() {
  QMenu* view = menuBar()->addMenu(tr("&View"));
  for (const Step step : all_steps_in_order) {
    QList<QKeySequence> keys{QString("Alt+%1").arg(static_cast<int>(step) + 1)};
    if (step == Step::Plan || step == Step::Robot) keys << QKeySequence(step == Step::Plan ? "F6" : "F7");
    view->addAction(title_of(step), this, [this, step] { steps_->go_to(step); })->setShortcuts(keys);
  }
  view->addSeparator();
  const QStringList viewpoints{tr("Whole view"), tr("From the top"), tr("From the front"),
                               tr("From the side")};
  for (int k = 0; k < viewpoints.size(); ++k) {
    view->addAction(viewpoints[k], QKeySequence(QString("Ctrl+%1").arg(k)), this,
                    [this, k] { stage_->look_from(static_cast<Viewpoint>(k)); });
  }
  view->addSeparator();
  view->addAction(tr("Layer above"), QKeySequence(Qt::Key_PageUp), this, [this] { stage_->step_layer(1); });
  view->addAction(tr("Layer below"), QKeySequence(Qt::Key_PageDown), this,
                  [this] { stage_->step_layer(-1); });
  view->addSeparator();
  add_preference_menus(*view);
}

void MainWindow::add_preference_menus(QMenu& view) {
  const auto rebuild_soon = [this] {
    QMetaObject::invokeMethod(this, &MainWindow::rebuild, Qt::QueuedConnection);
  };
  add_choices(*view.addMenu(tr("Theme")), {tr("Light"), tr("Dark")}, static_cast<int>(preferred_theme()),
              [=](int k) {
                prefer(static_cast<Theme>(k));
                apply_theme(preferred_theme());
                rebuild_soon();
              });
  add_choices(*view.addMenu(tr("Units")), {"mm, m/min, °C", "in, in/min, °F"}, static_cast<int>(ui_units()),
              [=](int k) {
                prefer(static_cast<UnitSystem>(k));
                set_ui_units(preferred_units());
                rebuild_soon();
              });
  // The title is readable in all three languages, for a user who cannot read the current one.
  add_choices(*view.addMenu("Language · Idioma"), {"English", "Español", "Português"},
              static_cast<int>(ui_language()), [=](int k) {
                prefer(static_cast<Language>(k));
                set_ui_language(preferred_language());
                rebuild_soon();
              });
}

void MainWindow::show_gear() {
  auto* dialog = new GearDialog(*session_, this);
  connect(dialog, &GearDialog::scan_wanted, this,
          [this] { choose_shape(tr("Gear"), [](Job& job) { job.is_gear = true; }); });
  show_dialog(dialog);
}

void MainWindow::show_about() {
  QMessageBox::about(
      this, tr("About ArcMend"),
      tr("<b>ArcMend %1</b><p>Plans the repair of worn steel parts by robotic arc welding. "
         "Its results are simulated; its programs have not been run in DTPS or on a robot.</p>"
         "<p>The built-in bead figures are from the IMA+ programme at the Universidad de Chile "
         "(A. Flores, 2021; F. Lorca, 2021).</p>")
          .arg(QApplication::applicationVersion()));
}

}  // namespace arcmend
