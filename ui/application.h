#pragma once

namespace arcmend {

bool has_display();

/// Asks for the OpenGL that VTK needs. Call before making the QApplication.
void prepare_opengl();
/// Only once there is an application.
bool has_opengl();
void say_that_opengl_is_missing();

/// Name, icon and style. Call after making the QApplication.
void dress_application();

}  // namespace arcmend
