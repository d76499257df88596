#pragma once

namespace arcmend {

class RenderWidget;

/// Draws one of each kind of shape off the screen. Compiling their shaders takes some tenths of a second,
/// which would otherwise freeze the window as the first part comes in.
void warm_up_shaders(RenderWidget& view);

}  // namespace arcmend
