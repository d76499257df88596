#pragma once

#include <QIcon>
#include <QImage>

// Draws ArcMend's own pictures: the elements svg, g, rect, circle, ellipse, path and text, with plain fills
// and strokes. That little does not justify Qt's SVG module, which would be one more library to build for
// Windows.

namespace arcmend {

/// The picture, `width` pixels across.
QImage svg_image(const QByteArray& svg, int width, const QColor& paper = Qt::white);

/// The picture of this name in the folder resources, for screens of up to three times the usual density.
QIcon svg_icon(const QString& name, int width);

}  // namespace arcmend
