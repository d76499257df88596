#pragma once

#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSlider>
#include <QTest>

#include "support/support.h"
#include "ui/main_window.h"

namespace arcmend {

/// Drives the real window with mouse and keys.
class Window : public testing::Test {
 protected:
  void SetUp() override {
    window.show();
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
  }

  template <class Widget = QWidget>
  Widget& find(const char* name = nullptr) {
    auto* widget = window.findChild<Widget*>(name);
    if (widget == nullptr)
      throw std::runtime_error(std::string("no widget ") + (name != nullptr ? name : "of that kind"));
    return *widget;
  }

  std::string text_of(const char* label) { return find<QLabel>(label).text().toStdString(); }
  void click(const char* button) { QTest::mouseClick(&find<QPushButton>(button), Qt::LeftButton); }
  void settle() {
    ASSERT_TRUE(QTest::qWaitFor([&] { return !window.session().busy(); }, 120'000));
  }
  const Survey& survey() { return window.session().part()->survey; }
  const Plan& plan() { return window.session().repair()->plan; }

  void open(const Recipe& recipe) {
    window.open(scratch.write("part.stl", recipe));
    settle();
  }

  static void type(QWidget& field, const QString& text) {
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
  }

  /// Clicks Export and answers its dialogs: the question about a failure with its default, then the folder.
  void export_to(const std::filesystem::path& folder) {
    QTimer answerer;
    QObject::connect(&answerer, &QTimer::timeout, [&] {
      if (auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
        question->defaultButton()->click();
      if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(qt_text_of(folder));
        QTest::keyClick(name, Qt::Key_Return);
      }
    });
    answerer.start(50);
    click("export");
  }

  void click_on(Vec3 point) {
    auto& view = find<PartView>();
    QTest::mouseClick(&view, Qt::LeftButton, {}, view.position_of(point).toPoint());
  }

  /// Pixels of the 3D view whose hue is in a range, and which are not grey.
  int pixels_of_hue(int low, int high, const char* view = "view") {
    const QImage picture = find<RenderWidget>(view).grabFramebuffer();
    int count = 0;
    for (int y = 0; y < picture.height(); ++y) {
      for (int x = 0; x < picture.width(); ++x) {
        const QColor colour = picture.pixelColor(x, y);
        count += colour.saturation() > 130 && colour.hue() >= low && colour.hue() <= high;
      }
    }
    return count;
  }
  int blue_pixels() { return pixels_of_hue(180, 240); }
  int orange_pixels() { return pixels_of_hue(20, 40); }

  Scratch scratch;
  MainWindow window;
};

}  // namespace arcmend
