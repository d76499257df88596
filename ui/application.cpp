#include "ui/application.h"

#include <QApplication>
#include <QMessageBox>
#include <QOpenGLContext>
#include <QProxyStyle>
#include <QSettings>
#include <QSurfaceFormat>
#include <ostream>

#include "base/version.h"
#include "platform/process.h"
#include "platform/system.h"
#include "ui/common/preferences.h"
#include "ui/common/svg_image.h"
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
    if (type == QtWarningMsg || type == QtCriticalMsg) standard_error() << text.toStdString() << '\n';
    if (type != QtFatalMsg) return;
    standard_error() << "Error: there is no display to open a window on. Use arcmend-cli instead.\n";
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
  // A Wayland desktop's X server is preferred, because Debian's VTK loads OpenGL through GLX.
  if (this_system == System::Linux && qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") &&
      !qEnvironmentVariableIsEmpty("DISPLAY"))
    qputenv("QT_QPA_PLATFORM", "xcb");
}

bool has_opengl() {
  QOpenGLContext context;
  return context.create() && context.format().version() >= QSurfaceFormat::defaultFormat().version();
}

void say_that_opengl_is_missing() {
  const QString text = this_system == System::Windows
                           ? QObject::tr(
                                 "The window needs OpenGL 3.2, which this computer does not offer. Install "
                                 "the driver from the maker of its "
                                 "graphics card, or plan repairs with arcmend-cli.")
                           : QObject::tr(
                                 "The window needs OpenGL 3.2, which this computer does not offer. Install "
                                 "its graphics driver or the "
                                 "package libgl1-mesa-dri, or plan repairs with arcmend-cli.");
  standard_error() << text.toStdString() << '\n';
  QMessageBox::critical(nullptr, "ArcMend", text);
}

void dress_application() {
  QApplication::setApplicationName("ArcMend");
  QApplication::setOrganizationName("ArcMend");
  // Not the registry: the shop profile lies beside the settings' file.
  if (this_system == System::Windows) QSettings::setDefaultFormat(QSettings::IniFormat);
  QApplication::setApplicationVersion(qt_text(version()));
  QApplication::setWindowIcon(svg_icon("arcmend", 32));
  QApplication::setStyle(new Style);
  apply_theme(preferred_theme());
}

}  // namespace arcmend
