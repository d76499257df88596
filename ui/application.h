#pragma once

namespace arcmend {

bool has_display();

/// Asks for the OpenGL that VTK needs. Call before making the QApplication.
void prepare_opengl();

/// Name, icon and style. Call after making the QApplication.
void dress_application();

}  // namespace arcmend
