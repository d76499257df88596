#pragma once

#include <vtkSmartPointer.h>

class vtkGenericOpenGLRenderWindow;

namespace arcmend {

/// A render window that draws in whichever OpenGL context Qt has made current.
vtkSmartPointer<vtkGenericOpenGLRenderWindow> hosted_window();

}  // namespace arcmend
