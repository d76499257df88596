#include "ui/application.h"

#include <QApplication>
#include <QIcon>
#include <QMessageBox>
#include <QOpenGLContext>
#include <QProxyStyle>
#include <QSurfaceFormat>
#include <iostream>

#include "base/version.h"
#include "ui/common/preferences.h"
#include "ui/common/wording.h"

namespace arcmend {

namespace {

/// Fusion, with sliders that jump to where they are clicked.
class Style : public QProxyStyle {
 public:
  Style() : QProxyStyle("Fusion") {}

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* result) const override {
    return hint == SH_Slider_AbsoluteSetButtons ? int{Qt::LeftButton}
                                                : QProxyStyle::styleHint(hint, option, widget, result);
  }
};

}  // namespace

DisplayGuard::DisplayGuard() {
  qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& /*context*/, const QString& text) {
    if (type == QtWarningMsg || type == QtCriticalMsg) std::cerr << text.toStdString() << '\n';
    if (type != QtFatalMsg) return;
    std::cerr << "Error: there is no display to open a window on. Use arcmend-cli instead.\n";
    std::_Exit(2);
  });
}

DisplayGuard::~DisplayGuard() { qInstallMessageHandler(nullptr); }

void prepare_opengl() {
  QSurfaceFormat format;
  format.setRenderableType(QSurfaceFormat::OpenGL);
  format.setVersion(3, 2);
  format.setProfile(QSurfaceFormat::CoreProfile);
  format.setDepthBufferSize(24);
  QSurfaceFormat::setDefaultFormat(format);
  // Debian's VTK loads OpenGL through GLX, so a Wayland desktop is reached through its X server.
  if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") && !qEnvironmentVariableIsEmpty("DISPLAY"))
    qputenv("QT_QPA_PLATFORM", "xcb");
}

bool has_opengl() {
  QOpenGLContext context;
  return context.create() && context.format().version() >= QSurfaceFormat::defaultFormat().version();
}

void say_that_opengl_is_missing() {
  const QString text = QObject::tr(
      "The window needs OpenGL 3.2, which this computer does not offer. Install its graphics driver or the "
      "package libgl1-mesa-dri, or plan repairs with arcmend-cli.");
  std::cerr << text.toStdString() << '\n';
  QMessageBox::critical(nullptr, "ArcMend", text);
}

void dress_application() {
  QApplication::setApplicationName("ArcMend");
  QApplication::setOrganizationName("ArcMend");
  QApplication::setApplicationVersion(qt_text(version()));
  QApplication::setWindowIcon(QIcon(":/arcmend.svg"));
  QApplication::setStyle(new Style);
  apply_theme(preferred_theme());
}

}  // namespace arcmend
