#include "ui/scene/shader_warmup.h"

#include <vtkActor.h>
#include <vtkBillboardTextActor3D.h>
#include <vtkNew.h>
#include <vtkRenderer.h>

#include "ui/scene/actors.h"
#include "ui/scene/render_widget.h"
#include "ui/scene/shapes.h"

namespace arcmend {
namespace {

void show_triangle(std::optional<QSize> picture_size, vtkActor& actor) {
  SurfaceMesh surface;
  for (const Vec3 corner : {Vec3{}, Vec3{9, 0, 0}, Vec3{0, 9, 0}}) {
    if (picture_size) {
      surface.add_vertex(corner, {{}, 1, 9, 9}, corner.xy());
    } else {
      surface.add_vertex(corner);
    }
  }
  surface.show({{0, 1, 2}}, actor);
  if (!picture_size) return;
  QImage picture(*picture_size, QImage::Format_RGB32);
  picture.fill(Qt::white);
  drape(picture, actor);
}

}  // namespace

void warm_up_shaders(RenderWidget& view) {
  vtkRenderer& renderer = view.renderer();
  const std::array<vtkNew<vtkActor>, 6> actors;
  for (vtkActor* actor : actors) add_actor(renderer, actor, Qt::white, 0.3);
  const Lines line{{Vec3{}, Vec3{9, 9, 1}}};
  show_triangle(std::nullopt, *actors[0]);
  show_triangle(QSize(9, 9), *actors[1]);
  show_triangle(QSize(8, 1), *actors[2]);  // Sizes that are powers of two have a shader of their own.
  show_lines(line, *actors[3]);
  show_tubes(line, 1, *actors[4]);
  show_balls(line[0], 1, *actors[5]);
  const vtkNew<vtkBillboardTextActor3D> number;
  number->SetInput("1");
  renderer.AddActor(number);
  renderer.ResetCamera();
  view.smooth_picture();
  view.makeCurrent();
  for (vtkActor* actor : actors) renderer.RemoveActor(actor);
  renderer.RemoveActor(number);
  view.doneCurrent();
}

}  // namespace arcmend
