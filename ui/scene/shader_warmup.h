#pragma once

namespace arcmend {

class RenderWidget;

/// Draws one of each kind of shape off screen. Compiling their shaders takes some tenths of a second, which
/// would otherwise freeze the window when the first part is shown.
void warm_up_shaders(RenderWidget& view);

}  // namespace arcmend
