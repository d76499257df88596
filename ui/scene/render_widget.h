#pragma once

#include <QOpenGLWidget>
#include <QTimer>
#include <functional>
#include <memory>

#include "geometry/axis.h"

class QSinglePointEvent;
class vtkRenderer;

namespace arcmend {

class AxesMarker;

/// A VTK renderer inside Qt 6, turned, panned and zoomed with the mouse.
class RenderWidget : public QOpenGLWidget {
  Q_OBJECT

 public:
  explicit RenderWidget(QWidget* parent = nullptr);
  ~RenderWidget() override;

  vtkRenderer& renderer() const;
  /// The axes that the marker shows, in the renderer's frame.
  void set_axes(const Frame& axes) { axes_ = axes; }

  /// While `hurried`, software rendering skips anti-aliasing, to leave the cores for other work.
  void set_hurried(bool hurried);

  /// The line of sight through a point of the widget.
  Axis ray_at(QPointF position) const;

  /// `grabs` is asked at each press of the left button. If it says yes, the drag moves something, not the
  /// view.
  void set_grabber(std::function<bool(QPointF)> grabs) { grabs_ = std::move(grabs); }

  /// Renders the view with anti-aliasing, and returns the image.
  QImage smooth_picture();

 Q_SIGNALS:
  /// The left button was pressed and released without a drag.
  void clicked(QPointF position);
  void hovered(QPointF position);
  void carried(QPointF position, Qt::KeyboardModifiers modifiers);
  void dropped();

 protected:
  void initializeGL() override;
  void resizeGL(int width, int height) override;
  void resizeEvent(QResizeEvent* event) override;
  void paintGL() override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  void forward(const QSinglePointEvent& event, unsigned long command);
  void zoom(double factor) const;
  void release_graphics();
  void turn_marker();

  struct Vtk;
  std::unique_ptr<Vtk> vtk_;
  AxesMarker* marker_;
  Frame axes_;
  double narrowness_ = 1;  // The zoom that makes up for a narrow view.
  QPointF pressed_at_;
  std::function<bool(QPointF)> grabs_;
  bool is_carrying_ = false;
  bool dragged_ = false;
  bool is_software_ = false;
  bool is_at_rest_ = false;
  bool is_hurried_ = false;
  bool is_resizing_ = false;
  QTimer rest_;
};

}  // namespace arcmend
