#include "ui/application.h"

#include <QApplication>
#include <QIcon>
#include <QSurfaceFormat>

#include "base/version.h"
#include "ui/preferences.h"
#include "ui/widgets.h"

namespace arcmend {

bool has_display() {
  return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
         !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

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

void dress_application() {
  QApplication::setApplicationName("ArcMend");
  QApplication::setOrganizationName("ArcMend");
  QApplication::setApplicationVersion(qt_text(version()));
  QApplication::setWindowIcon(QIcon(":/arcmend.svg"));
  QApplication::setStyle("Fusion");
  apply_theme(preferred_theme());
}

}  // namespace arcmend
