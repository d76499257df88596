#include "ui/scene/actors.h"

#include <vtkActor.h>
#include <vtkLight.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include "ui/common/colours.h"

namespace arcmend {
namespace {

void add_light(vtkRenderer& renderer, Vec3 from, double intensity) {
  const vtkNew<vtkLight> light;
  light->SetLightTypeToCameraLight();
  light->SetPosition(from.x, from.y, from.z);
  light->SetFocalPoint(0, 0, 0);
  light->SetIntensity(intensity);
  renderer.AddLight(light);
}

}  // namespace

void set_stage(vtkRenderer& renderer) {
  const QColor backdrop = colours::backdrop;
  renderer.SetBackground(backdrop.redF(), backdrop.greenF(), backdrop.blueF());

  add_light(renderer, {-0.4, 0.7, 1}, 0.7);
  add_light(renderer, {0.6, -0.2, 1}, 0.25);
}

void add_actor(vtkRenderer& renderer, vtkActor* actor, QColor colour, double ambient) {
  actor->GetProperty()->SetColor(colour.redF(), colour.greenF(), colour.blueF());
  actor->GetProperty()->SetAmbient(ambient);
  actor->GetProperty()->SetDiffuse(1.1 - ambient);
  renderer.AddActor(actor);
}

Vec3 world_at(vtkRenderer& renderer, Vec2 pixel, double depth) {
  renderer.SetDisplayPoint(pixel.x, pixel.y, depth);
  renderer.DisplayToWorld();
  const double* point = renderer.GetWorldPoint();
  return (1 / point[3]) * Vec3{point[0], point[1], point[2]};
}

void place(vtkActor& actor, const Frame& frame) {
  const vtkNew<vtkMatrix4x4> matrix;
  int column = 0;
  for (const Vec3 v : {frame.x, frame.y, frame.z, frame.origin}) {
    matrix->SetElement(0, column, v.x);
    matrix->SetElement(1, column, v.y);
    matrix->SetElement(2, column++, v.z);
  }
  actor.SetUserMatrix(matrix);
}

}  // namespace arcmend
