#pragma once

#include <QOpenGLWidget>
#include <QTimer>
#include <memory>

#include "geometry/frame.h"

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
  /// While the cores are needed elsewhere, edges are not smoothed in software.
  void set_hurried(bool hurried);
  QImage smooth_picture();

 Q_SIGNALS:
  /// The left button went down and up in one place.
  void clicked(QPointF position);
  void hovered(QPointF position);

 protected:
  void initializeGL() override;
  void resizeGL(int width, int height) override;
  void paintGL() override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  void forward(const QSinglePointEvent& event, unsigned long command);
  void release_graphics();
  void turn_marker();

  struct Vtk;
  std::unique_ptr<Vtk> vtk_;
  AxesMarker* marker_;
  Frame axes_;
  QPointF pressed_at_;
  bool dragged_ = false;
  bool is_software_ = false;
  bool is_at_rest_ = false;
  bool is_hurried_ = false;
  QTimer rest_;
};

}  // namespace arcmend
