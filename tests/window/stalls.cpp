#include <QApplication>
#include <QElapsedTimer>
#include <QFileDialog>
#include <QLineEdit>
#include <QSettings>
#include <QSlider>
#include <QStandardPaths>
#include <QTest>
#include <iostream>

#include "base/numbers.h"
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

/// The median time from a step of the slider to the frame that shows its preview.
double redraw_ms(MainWindow& window, const char* name, int step) {
  auto& slider = *window.findChild<QSlider*>(name);
  auto& view = *window.findChild<PartView*>();
  Session& session = window.session();
  std::vector<double> times;
  slider.setSliderDown(true);
  for (int k = 0; k < 11; ++k) {
    const std::shared_ptr<const Repair> before = session.preview();
    QEventLoop loop;
    QObject::connect(&view, &PartView::frameSwapped, &loop, [&] {
      if (session.preview() != before || session.repair()) loop.quit();
    });
    QElapsedTimer clock;
    clock.start();
    slider.setValue(slider.value() + step);
    loop.exec();
    times.push_back(static_cast<double>(clock.elapsed()));
  }
  slider.setSliderDown(false);
  session.undo();
  settle(window);
  return median_of(times);
}

/// It counts from the click in the dialog.
qint64 export_stall_ms(MainWindow& window, const std::filesystem::path& folder) {
  qint64 longest = 0;
  QElapsedTimer since_tick;
  QTimer ticker;
  QObject::connect(&ticker, &QTimer::timeout, [&] {
    if (since_tick.isValid()) longest = std::max(longest, since_tick.restart());
    auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr) return;
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->setText(qt_text_of(folder));
    QTest::keyClick(name, Qt::Key_Return);
    since_tick.start();
  });
  ticker.start(1);
  QTest::mouseClick(window.findChild<QPushButton*>("export"), Qt::LeftButton);
  QTest::qWait(500);
  return longest;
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
  for (const Step step : {Step::Robot, Step::Export, Step::Bead}) {
    std::cout << "  longest stall on going to " << title_of(step).toStdString() << ": "
              << longest_stall_ms([&] {
                   window.findChild<StepList*>()->go_to(step);
                   QTest::qWait(500);
                 })
              << " ms\n";
  }
  for (const auto& [name, step] :
       {std::pair("current-slider", -2), {"speed-slider", -1}, {"allowance-slider", 1}})
    std::cout << "  " << name << " to its preview on the screen: " << redraw_ms(window, name, step)
              << " ms\n";
  const Scratch scratch;
  std::cout << "  longest stall while exporting: " << export_stall_ms(window, scratch / "out") << " ms\n";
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
