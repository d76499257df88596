#pragma once

#include <QImage>

namespace arcmend {

/// Draws one of the repair sheet's pictures on white, `width` pixels across.
QImage svg_image(const QByteArray& svg, int width);

}  // namespace arcmend
