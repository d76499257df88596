#include "ui/scene/render_widget.h"

#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkFXAAOptions.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkGenericRenderWindowInteractor.h>
#include <vtkInteractorStyleTrackballCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkOpenGLState.h>
#include <vtkRenderer.h>

#include <QMouseEvent>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QScopedValueRollback>

#include "ui/scene/actors.h"
#include "ui/scene/axes_marker.h"
#include "ui/scene/hosted_window.h"

namespace arcmend {

namespace {

constexpr double zoom_of_a_notch = 1.21;
/// A part seen at a slant is about this much wider than high.
constexpr double usual_aspect = 1.25;

}  // namespace

struct RenderWidget::Vtk {
  vtkNew<vtkRenderer> renderer;
  vtkSmartPointer<vtkGenericOpenGLRenderWindow> window = hosted_window();
  vtkNew<vtkGenericRenderWindowInteractor> interactor;
};

RenderWidget::RenderWidget(QWidget* parent)
    : QOpenGLWidget(parent), vtk_(std::make_unique<Vtk>()), marker_(new AxesMarker(this)) {
  setMouseTracking(true);
  setFocusPolicy(Qt::ClickFocus);
  vtk_->renderer->SetBackgroundAlpha(1);  // Or the background comes out transparent and blocky.
  vtk_->renderer->GetFXAAOptions()->SetSubpixelBlendLimit(0.2F);  // More would smear the numbers.
  vtk_->window->SetReadyForRendering(false);
  vtk_->window->SetMultiSamples(0);
  vtk_->window->SetFrameBlitModeToNoBlit();
  vtk_->window->AddRenderer(vtk_->renderer);
  vtk_->interactor->SetRenderWindow(vtk_->window);
  vtk_->interactor->SetInteractorStyle(vtkNew<vtkInteractorStyleTrackballCamera>());
  vtk_->interactor->EnableRenderOff();  // Only paintGL may draw.
  vtk_->interactor->Enable();
  rest_.setSingleShot(true);
  rest_.setInterval(300);
  connect(&rest_, &QTimer::timeout, this, [this] {
    const QScopedValueRollback resting(is_at_rest_, true);
    repaint();
  });
}

RenderWidget::~RenderWidget() {
  if (context() != nullptr) context()->disconnect(this);
  release_graphics();
}

vtkRenderer& RenderWidget::renderer() const { return *vtk_->renderer; }

void RenderWidget::set_hurried(bool hurried) {
  is_hurried_ = hurried;
  rest_.stop();
  if (is_software_ && !hurried) rest_.start();
}

Axis RenderWidget::ray_at(QPointF position) const {
  const Vec2 pixel = devicePixelRatioF() * Vec2{position.x(), height() - position.y()};
  const Vec3 front = world_at(renderer(), pixel, 0);
  return {front, unit(world_at(renderer(), pixel, 1) - front)};
}

QImage RenderWidget::smooth_picture() {
  const QScopedValueRollback resting(is_at_rest_, true);
  return grabFramebuffer();
}

void RenderWidget::release_graphics() {
  if (!vtk_->window->GetReadyForRendering()) return;
  makeCurrent();
  vtk_->window->Finalize();
  vtk_->window->SetReadyForRendering(false);
  doneCurrent();
}

void RenderWidget::initializeGL() {
  connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &RenderWidget::release_graphics);
  vtk_->window->SetIsCurrent(true);
  vtk_->window->SetSupportsOpenGL(1);
  vtk_->window->SetMapped(1);
  vtk_->window->OpenGLInitContext();
  vtk_->window->OpenGLInitState();
  vtk_->window->SetReadyForRendering(true);
  is_software_ = QByteArray(reinterpret_cast<const char*>(context()->functions()->glGetString(GL_RENDERER)))
                     .contains("pipe");
}

void RenderWidget::resizeGL(int width, int height) {
  const QSize pixels = QSize(width, height) * devicePixelRatioF();
  // The camera fits the height, so a pane that opens beside the view would crop the part.
  const auto narrowness = [](double across, double down) {
    return std::min(1.0, across / down / usual_aspect);
  };
  const double now = narrowness(std::max(1, width), std::max(1, height));
  zoom(now / std::exchange(narrowness_, now));
  vtk_->window->SetSize(pixels.width(), pixels.height());
  vtk_->interactor->SetSize(pixels.width(), pixels.height());
  vtk_->window->SetDPI(qRound(72 * devicePixelRatioF()));
  marker_->move(width - marker_->width() - 8, height - marker_->height() - 8);
}

void RenderWidget::turn_marker() {
  const vtkMatrix4x4& view = *renderer().GetActiveCamera()->GetViewTransformMatrix();
  const auto row = [&](int k) {
    return Vec3{view.GetElement(k, 0), view.GetElement(k, 1), view.GetElement(k, 2)};
  };
  const Frame eye{{}, row(0), row(1), row(2)};
  marker_->show_axes({eye.turn_back(axes_.x), eye.turn_back(axes_.y), eye.turn_back(axes_.z)});
}

/// Qt would draw at once, and a change of step resizes the view several times.
void RenderWidget::resizeEvent(QResizeEvent* event) {
  const QScopedValueRollback resizing(is_resizing_, true);
  QOpenGLWidget::resizeEvent(event);
  update();
}

void RenderWidget::paintGL() {
  if (is_resizing_) return;
  // With software rendering, anti-aliasing takes a third of a frame's time, so it waits until the view is
  // still.
  const bool is_draft = is_software_ && !is_at_rest_;
  renderer().SetUseFXAA(!is_draft);
  if (is_draft && !is_hurried_) rest_.start();
  vtkOpenGLState* state = vtk_->window->GetState();
  state->Reset();
  state->Push();
  state->vtkglDepthFunc(GL_LEQUAL);
  vtk_->window->Render();
  state->vtkglBindFramebuffer(GL_FRAMEBUFFER, defaultFramebufferObject());
  vtk_->window->BlitDisplayFramebuffer();
  state->Pop();
  QMetaObject::invokeMethod(this, &RenderWidget::turn_marker, Qt::QueuedConnection);
}

void RenderWidget::forward(const QSinglePointEvent& event, unsigned long command) {
  const QPoint pixel = (event.position() * devicePixelRatioF()).toPoint();
  // Ctrl is not passed to VTK, because here Ctrl+drag rotates the view while a paint tool is active.
  vtk_->interactor->SetEventInformationFlipY(pixel.x(), pixel.y(), 0,
                                             event.modifiers().testFlag(Qt::ShiftModifier));
  vtk_->interactor->InvokeEvent(command);
  update();
}

void RenderWidget::mousePressEvent(QMouseEvent* event) {
  pressed_at_ = event->position();
  dragged_ = false;
  if (is_carrying_) return;
  is_carrying_ = event->button() == Qt::LeftButton && grabs_ && grabs_(pressed_at_);
  if (is_carrying_) return;
  // The right button pans like the middle one, which a touchpad lacks.
  forward(*event, event->button() == Qt::LeftButton ? vtkCommand::LeftButtonPressEvent
                                                    : vtkCommand::MiddleButtonPressEvent);
}

void RenderWidget::mouseMoveEvent(QMouseEvent* event) {
  constexpr double tremor = 4;
  if (event->buttons() == Qt::NoButton) {
    Q_EMIT hovered(event->position());
    return;
  }
  dragged_ = dragged_ || (event->position() - pressed_at_).manhattanLength() > tremor;

  if (dragged_ && is_carrying_) Q_EMIT carried(event->position(), event->modifiers());
  if (dragged_ && !is_carrying_) forward(*event, vtkCommand::MouseMoveEvent);
}

void RenderWidget::mouseReleaseEvent(QMouseEvent* event) {
  const bool left = event->button() == Qt::LeftButton;
  if (is_carrying_) {
    is_carrying_ = !left;
    if (left) Q_EMIT dropped();
    return;
  }
  forward(*event, left ? vtkCommand::LeftButtonReleaseEvent : vtkCommand::MiddleButtonReleaseEvent);
  if (left && !dragged_ && event->modifiers() == Qt::NoModifier) Q_EMIT clicked(event->position());
}

void RenderWidget::zoom(double factor) const {
  vtkCamera& camera = *renderer().GetActiveCamera();
  camera.SetParallelScale(camera.GetParallelScale() / factor);
  if (camera.GetParallelProjection() == 0) camera.Dolly(factor);
  renderer().ResetCameraClippingRange();
}

void RenderWidget::wheelEvent(QWheelEvent* event) {
  // A touchpad sends many small shares of a wheel's notch.
  const double factor =
      std::pow(zoom_of_a_notch, 1.0 * event->angleDelta().y() / int{QWheelEvent::DefaultDeltasPerStep});
  zoom(factor);
  update();
}

}  // namespace arcmend
