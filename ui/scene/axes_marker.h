#pragma once

#include <QWidget>
#include <array>

#include "base/vec.h"

namespace arcmend {

/// Shows which way X, Y and Z point in a view.
class AxesMarker : public QWidget {
 public:
  explicit AxesMarker(QWidget* view);

  /// The axes are in view coordinates: x to the right, y up and z towards the eye.
  void show_axes(const std::array<Vec3, 3>& axes);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::array<Vec3, 3> axes_{};
};

}  // namespace arcmend
