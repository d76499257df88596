#pragma once

#include <QMainWindow>

#include "sample/sample.h"
#include "ui/common/banner.h"
#include "ui/stage_area.h"

class QSplitter;

namespace arcmend {

class JobStore;
class StepList;

/// The main window. It lays out the step list and the stage area, and owns the menu commands.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(QWidget* parent = nullptr);

  Session& session() { return *session_; }

  /// Opens a scan, job, program or cell file. It asks about unsaved work before it replaces the job.
  void open(const std::filesystem::path& file, const std::function<void(Job&)>& prepare = {});

 protected:
  void showEvent(QShowEvent* event) override;
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  // In main_menus.cpp.
  void add_menus();
  void add_file_menu();
  void add_plan_menu();
  void add_view_menu();
  void add_preference_menus(QMenu& view);
  void add_help_menu();
  void show_settings(const QString& search);
  void show_manual(const QUrl& place);
  void show_about();

  void build(Step step);

  /// Recreates the widgets for another language, theme or system of units. The job and its plan do not
  /// change.
  void rebuild();
  void follow_session();
  QWidget* make_start_page();
  QWidget* make_side_panel();
  QLayout* make_foot();
  void add_steps();
  void refresh();
  void on_opened();
  void on_repair_changed();
  void show_problem(const Problem& problem);
  void offer_recovery();
  void choose_file();

  /// Asks for a file that needs special settings, such as a gear or a solid to build. `prepare` sets them.
  void choose_shape(const QString& title, const std::function<void(Job&)>& prepare);
  void show_gear();
  void open_sample(Sample sample);
  void export_programs();

  Session* session_;
  JobStore* store_;
  QLabel* hint_;
  Banner* banner_ = nullptr;
  StageArea* stage_ = nullptr;
  StepList* steps_ = nullptr;
  QSplitter* splitter_ = nullptr;
  QPushButton* next_ = nullptr;
  QAction* open_ = nullptr;
  QAction* gear_ = nullptr;
  QAction* undo_ = nullptr;
  QAction* redo_ = nullptr;
  QAction* plan_ = nullptr;
  QAction* export_ = nullptr;
  QAction* patterns_ = nullptr;
  QAction* suggest_ = nullptr;
  QAction* keep_ = nullptr;
  QList<QAction*> part_commands_;
  std::filesystem::path shown_program_;
  QString export_folder_;
  bool tops_up_ = false;
  bool exports_when_planned_ = false;
};

}  // namespace arcmend
