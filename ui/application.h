#pragma once

namespace arcmend {

/// While this object exists, failing to open a display ends the program with a message instead of Qt's abort.
class DisplayGuard {
 public:
  DisplayGuard();
  ~DisplayGuard();
  DisplayGuard(const DisplayGuard&) = delete;
  DisplayGuard& operator=(const DisplayGuard&) = delete;
};

/// Asks for the OpenGL that VTK needs. Call before making the QApplication.
void prepare_opengl();

/// Whether the OpenGL version that VTK needs is available.
/// \pre The QApplication exists.
bool has_opengl();
void say_that_opengl_is_missing();

/// Sets the application's name, icon and style. Call after making the QApplication.
void dress_application();

}  // namespace arcmend
