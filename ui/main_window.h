#pragma once

#include <QMainWindow>

#include "sample/sample.h"

#include "ui/banner.h"
#include "ui/stage_area.h"

namespace arcmend {

/// Lays out the panels and the 3D view, and holds the commands.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(QWidget* parent = nullptr);

  Session& session() { return *session_; }
  void open(const std::filesystem::path& file);

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void add_menus();
  void add_view_menu();
  QWidget* make_side_panel();
  QWidget* make_welcome();
  static QPushButton* button_for(QAction* action, QPushButton* button);
  static void show_dialog(QDialog* dialog);
  void enable_commands();
  void on_part_changed();
  void on_repair_changed();

  void choose_file();
  void open_sample(Sample sample);
  void on_not_opened(const Job& job, const Problem& problem);
  void ask_units(const Job& job, const QString& question, const std::vector<Units>& choices);
  void export_programs();

  void show_about();

  Session* session_;
  Banner* banner_;
  StageArea* stage_;
  QAction* open_ = nullptr;
  QAction* plan_ = nullptr;
  QAction* export_ = nullptr;
  QAction* settings_ = nullptr;
  QAction* patterns_ = nullptr;
  QAction* suggest_ = nullptr;
  QAction* clad_ = nullptr;
  QAction* locate_ = nullptr;
  std::filesystem::path shown_scan_;
  QString export_folder_;
};

}  // namespace arcmend
