#include "ui/scene/hosted_window.h"

#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkVersionMacros.h>

#include <QOpenGLContext>

namespace arcmend {
namespace {

class vtkHostedWindow : public vtkGenericOpenGLRenderWindow {
 public:
  vtkHostedWindow() { InitializeObjectBase(); }

  void OpenGLInitContext() override {
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 4, 0)
    SetOpenGLSymbolLoader(
        [](void* /*unused*/, const char* name) {
          return QOpenGLContext::currentContext()->getProcAddress(name);
        },
        nullptr);
    vtkGenericOpenGLRenderWindow::OpenGLInitContext();
#else
    // On Wayland, GLEW loads all of OpenGL and then reports that it found no X server. `has_opengl` has
    // already checked what matters.
    GlobalWarningDisplayOff();
    vtkGenericOpenGLRenderWindow::OpenGLInitContext();
    GlobalWarningDisplayOn();
    Initialized = true;
#endif
  }
};

}  // namespace

vtkSmartPointer<vtkGenericOpenGLRenderWindow> hosted_window() {
  // On Windows, VTK's warnings would open a window of their own.
  vtkOutputWindow::SetInstance(vtkNew<vtkOutputWindow>());
  return vtkSmartPointer<vtkGenericOpenGLRenderWindow>::Take(new vtkHostedWindow);
}

}  // namespace arcmend
