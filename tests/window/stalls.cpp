#include <QApplication>
#include <QElapsedTimer>
#include <QSettings>
#include <QStandardPaths>
#include <QTest>
#include <iostream>

#include "support/parts.h"
#include "support/support.h"
#include "ui/application.h"
#include "ui/main_window.h"
#include "ui/step_list.h"
#include "ui/views/part_view.h"

// Times the window on the scans given, or on generated ones: its longest stall, Cancel, and dragging the
// view.
namespace arcmend {
namespace {

void settle(MainWindow& window) {
  while (window.session().busy()) QTest::qWait(10);
  QTest::qWait(300);
}

/// The longest time for which a timer could not run.
qint64 longest_stall_ms(const std::function<void()>& work) {
  qint64 longest = 0;
  QElapsedTimer since_tick;
  QTimer ticker;
  QObject::connect(&ticker, &QTimer::timeout, [&] { longest = std::max(longest, since_tick.restart()); });
  since_tick.start();
  ticker.start(1);
  work();
  return longest;
}

/// From a click that is due part-way through planning to the window showing it, at worst.
qint64 cancel_ms(MainWindow& window) {
  qint64 longest = 0;
  for (const int delay : {50, 150, 400, 1000, 2500}) {
    window.session().edit([](Job& job) { job.plan.allowance += 0.01; });
    window.session().plan();
    QElapsedTimer clock;
    clock.start();
    QTest::qWait(delay);
    if (!window.session().busy()) continue;
    QTest::mouseClick(window.findChild<QPushButton*>("cancel"), Qt::LeftButton);
    QApplication::processEvents();
    longest = std::max(longest, clock.elapsed() - delay);
  }
  window.session().plan();
  settle(window);
  return longest;
}

double frames_a_second(PartView& view) {
  constexpr int frames = 60;
  int drawn = 0;
  const auto counting = QObject::connect(&view, &PartView::frameSwapped, [&] { ++drawn; });
  QTest::mousePress(&view, Qt::LeftButton, {}, {300, 300});
  QElapsedTimer clock;
  clock.start();
  for (int k = 1; k <= frames; ++k) {
    QTest::mouseMove(&view, {305 + k, 300});
    for (const int before = drawn; drawn == before;) QApplication::processEvents();
  }
  const double rate = 1000.0 * frames / static_cast<double>(clock.elapsed());
  QTest::mouseRelease(&view, Qt::LeftButton, {}, {305 + frames, 300});
  QObject::disconnect(counting);
  return rate;
}

void time_window(const std::filesystem::path& scan) {
  MainWindow window;
  window.resize(1360, 736);
  window.show();
  QTest::qWait(1500);
  std::cout << scan.filename().string()
            << "\n  longest stall while opening and planning: " << longest_stall_ms([&] {
                 window.open(scan);
                 settle(window);
               })
            << " ms\n";
  std::cout << "  dragging the damage: " << frames_a_second(*window.findChild<PartView*>()) << " frames/s\n";
  window.findChild<StepList*>()->go_to(Step::Plan);
  QTest::qWait(500);
  std::cout << "  dragging the paths: " << frames_a_second(*window.findChild<PartView*>()) << " frames/s\n";
  std::cout << "  longest stall while planning again, with the paths on show: " << longest_stall_ms([&] {
    window.session().edit([](Job& job) { job.plan.allowance += 0.1; });
    settle(window);
  }) << " ms\n";
  std::cout << "  cancel: " << cancel_ms(window) << " ms\n";
}

}  // namespace
}  // namespace arcmend

int main(int argc, char** argv) {
  using namespace arcmend;
  prepare_opengl();
  QStandardPaths::setTestModeEnabled(true);
  const QApplication application(argc, argv);
  dress_application();
  QSettings().clear();
  const Scratch scratch;
  if (argc == 1) time_window(scratch.write("plate.stl", recipe_for(Sample::Plate)));
  for (int k = 1; k < argc; ++k) time_window(argv[k]);
}
