#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QListView>
#include <QScreen>
#include <QSettings>
#include <QSlider>
#include <QStandardPaths>
#include <QTest>

#include "ui/application.h"
#include "ui/common/theme.h"
#include "ui/main_window.h"
#include "ui/model/post_weld.h"
#include "ui/step_list.h"
#include "ui/views/bead_card.h"

// Walks through a first repair on the sample plate, and saves the manual's pictures into a folder.
int main(int argc, char** argv) {
  using namespace arcmend;
  prepare_opengl();
  QStandardPaths::setTestModeEnabled(true);
  const QApplication application(argc, argv);
  dress_application();
  QSettings().clear();
  apply_theme(Theme::Light);
  const QString folder = QApplication::arguments().value(1, ".");
  MainWindow window;
  window.resize(1340, 720);
  window.show();

  bool all_saved = true;
  const auto save = [&](const QString& name) {
    while (window.session().busy() || window.session().post_weld().busy()) QTest::qWait(20);
    QTest::qWait(900);
    all_saved = window.screen()->grabWindow(window.winId()).save(folder + "/" + name + ".png", nullptr, 0) &&
                all_saved;
  };
  const auto go_to = [&](Step step) { window.findChild<StepList*>()->go_to(step); };
  const auto click = [&](const char* name) { window.findChild<QAbstractButton*>(name)->click(); };

  save("start");
  click("sample-plate");
  save("damage");
  go_to(Step::Bead);
  save("bead");
  go_to(Step::Plan);
  save("window");
  window.findChild<QComboBox*>("showing")->setCurrentIndex(3);
  click("section");
  window.findChild<BeadCard*>("bead-card")->show_bead(window.session().repair()->plan.beads.size() - 3);
  save("section");
  click("section");
  click("keep");
  window.session().set(*find_setting("current"), "170");
  save("comparison");
  click("comparison-back");
  click("comparison-close");
  while (window.session().busy()) QTest::qWait(20);
  go_to(Step::Robot);
  auto* time = window.findChild<QSlider*>("time");
  time->setValue(time->maximum() * 2 / 3);
  save("robot");
  go_to(Step::Export);
  auto* listing = window.findChild<QListView*>("listing");
  while (listing->model()->rowCount() == 0) QTest::qWait(20);
  listing->setCurrentIndex(listing->model()->index(12, 0));
  save("export");
  go_to(Step::Finish);
  save("finish");
  go_to(Step::Prepare);
  window.session().edit([](Job& job) { job.prepare.usual = {PrepareMode::All, 2}; });
  save("prepare");
  return all_saved ? 0 : 1;
}
