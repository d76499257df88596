#pragma once

#include <QPainterPath>

namespace arcmend {

/// The numbers in an attribute of SVG, such as "0 0 64 64" or "2-6.5.5".
QList<double> svg_numbers(const QString& text);

/// The outline that a path's attribute `d` describes. It knows M, L, H, V, C, Q and Z, and stops at any other
/// command.
QPainterPath svg_path(const QString& data);

}  // namespace arcmend
