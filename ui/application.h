#pragma once

namespace arcmend {

/// While it lives, a display that cannot be opened ends the program with a message, where Qt would abort.
class DisplayGuard {
 public:
  DisplayGuard();
  ~DisplayGuard();
  DisplayGuard(const DisplayGuard&) = delete;
  DisplayGuard& operator=(const DisplayGuard&) = delete;
};

/// Asks for the OpenGL that VTK needs. Call before making the QApplication.
void prepare_opengl();
/// Only once there is an application.
bool has_opengl();
void say_that_opengl_is_missing();

/// Name, icon and style. Call after making the QApplication.
void dress_application();

}  // namespace arcmend
