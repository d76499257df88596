#pragma once

#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSlider>
#include <QTest>

#include <QSettings>
#include "support/support.h"
#include "ui/common/theme.h"
#include "ui/common/translator.h"
#include "ui/main_window.h"
#include "ui/model/post_weld.h"
#include "ui/views/part_view.h"

namespace arcmend {

/// Nothing is remembered from another test.
struct FirstRun {
  FirstRun() {
    QSettings().clear();
    set_ui_language(Language::English);
    QFile::remove(QFileInfo(QSettings().fileName()).dir().filePath("shop.arcshop"));
    set_ui_units(UnitSystem::Metric);
    apply_theme(Theme::Light);
  }
};

/// Drives the real window with mouse and keys.
class Window : private FirstRun, public testing::Test {
 protected:
  void SetUp() override {
    window.show();
    activate();
  }

  template <class Widget = QWidget>
  Widget& find(const char* name = nullptr) {
    auto* widget = window.findChild<Widget*>(name);
    if (widget == nullptr)
      throw std::runtime_error(std::string("no widget ") + (name != nullptr ? name : "of that kind"));
    return *widget;
  }

  std::string text_of(const char* label) { return find<QLabel>(label).text().toStdString(); }
  std::string status_of(Step step) { return head_of(step).accessibleDescription().toStdString(); }
  QWidget& head_of(Step step) { return find(("step-" + std::to_string(static_cast<int>(step) + 1)).c_str()); }
  void click(const char* name) { click(find<QAbstractButton>(name)); }
  void go_to(Step step) { click(head_of(step)); }
  static void click(QWidget& button) {
    EXPECT_TRUE(QTest::qWaitFor([&] { return button.isVisible(); })) << button.objectName().toStdString();
    QTest::mouseClick(&button, Qt::LeftButton, {}, {8, button.height() / 2});
    QTest::qWait(30);
  }
  void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    activate();
    QTest::keyClick(&window, key, modifiers);
    settle();
  }
  void choose(const QString& menu_item) {
    for (QAction* action : window.findChildren<QAction*>()) {
      if (action->text() == menu_item) action->trigger();
    }
    QTest::qWait(200);
  }
  void activate() {
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
  }

  void settle() {
    ASSERT_TRUE(QTest::qWaitFor(
        [&] { return !window.session().busy() && !window.session().post_weld().busy(); }, 120'000));
  }
  const Job& job() { return window.session().job(); }
  const Survey& survey() { return window.session().part()->survey; }
  const Plan& plan() { return window.session().repair()->plan; }

  void open(const Recipe& recipe, const std::string& name = "part.stl") {
    answering(QMessageBox::Discard, [&] { window.open(scratch.write(name, recipe)); });
    settle();
  }

  static void type(QWidget& field, const QString& text) {
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
  }

  static void answering(QMessageBox::StandardButton answer, const std::function<void()>& action) {
    QTimer answerer;
    QObject::connect(&answerer, &QTimer::timeout, [&] {
      if (auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
        question->button(answer)->click();
    });
    answerer.start(50);
    action();
  }

  /// Questions get their default, and file dialogs this file.
  static void answering(const std::filesystem::path& file, const std::function<void()>& action) {
    QTimer answerer;
    QObject::connect(&answerer, &QTimer::timeout, [&] {
      if (auto* question = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
        question->defaultButton()->click();
      if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(qt_text_of(file));
        QTest::keyClick(name, Qt::Key_Return);
      }
    });
    answerer.start(50);
    action();
  }

  void export_to(const std::filesystem::path& folder) {
    answering(folder, [&] { click("export"); });
  }

  /// The points are in the plate's own frame.
  void draw(const char* tool, const PlateRecipe& plate, const std::vector<Vec3>& points,
            const char* glass_name = "glass") {
    click(tool);
    QWidget& glass = find(glass_name);
    const auto at = [&](Vec3 point) {
      return find<PartView>().position_of(plate.pose.to_parent(point)).toPoint();
    };
    QTest::mousePress(&glass, Qt::LeftButton, {}, at(points.front()));
    for (const Vec3 point : points) QTest::mouseMove(&glass, at(point));
    QTest::mouseRelease(&glass, Qt::LeftButton, {}, at(points.back()));
    settle();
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
