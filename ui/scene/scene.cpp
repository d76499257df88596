#include "ui/scene/scene.h"

#include <vtkActor.h>
#include <vtkBillboardTextActor3D.h>
#include <vtkCamera.h>
#include <vtkRenderer.h>
#include <vtkTextProperty.h>

#include "ui/common/colours.h"
#include "ui/scene/actors.h"
#include "ui/scene/face_shapes.h"
#include "ui/scene/shapes.h"

namespace arcmend {
namespace {

constexpr std::size_t most_numbered = 60;

Vec3 world_at(vtkRenderer& renderer, Vec2 pixel, double depth) {
  renderer.SetDisplayPoint(pixel.x, pixel.y, depth);
  renderer.DisplayToWorld();
  const double* point = renderer.GetWorldPoint();
  return (1 / point[3]) * Vec3{point[0], point[1], point[2]};
}

}  // namespace

struct Scene::Actors {
  std::vector<vtkSmartPointer<vtkActor>> faces;
  std::vector<vtkSmartPointer<vtkActor>> welds;
  vtkNew<vtkActor> body;
  vtkNew<vtkActor> layer;
  vtkNew<vtkActor> earlier;
  vtkNew<vtkActor> starts;
  vtkNew<vtkActor> craters;
  vtkNew<vtkActor> torches;
  vtkNew<vtkActor> travel;
  vtkNew<vtkActor> tip;
  vtkNew<vtkActor> cut;
  vtkNew<vtkActor> marks;
  vtkNew<vtkActor> outline;
  std::vector<vtkSmartPointer<vtkBillboardTextActor3D>> numbers;
};

Scene::Scene(vtkRenderer& renderer) : renderer_(renderer), actors_(std::make_unique<Actors>()) {
  set_stage(renderer);
  add_actor(renderer, actors_->body, colours::steel, 0.3);
  add_actor(renderer, actors_->layer, Qt::white, 0.4);
  add_actor(renderer, actors_->travel, colours::travel, 0.9);
  add_actor(renderer, actors_->tip, colours::torch, 0.6);
  add_actor(renderer, actors_->cut, colours::mark, 0.6);
  add_actor(renderer, actors_->earlier, colours::earlier_path, 0.9);
  add_actor(renderer, actors_->starts, colours::start, 0.45);
  add_actor(renderer, actors_->craters, colours::crater, 0.45);
  add_actor(renderer, actors_->torches, colours::torch, 0.9);
  add_actor(renderer, actors_->marks, colours::mark, 0.45);
  add_actor(renderer, actors_->outline, colours::mark, 0.45);
}

Scene::~Scene() = default;

void Scene::set_part(const std::shared_ptr<const ScannedPart>& part,
                     const std::shared_ptr<const ShownPart>& shown) {
  part_ = part;
  shown_ = shown;
  const std::vector<Face>& faces = part->survey.faces;
  for (auto* actors : {&actors_->faces, &actors_->welds}) {
    for (const auto& actor : *actors) renderer_.RemoveActor(actor);
    actors->resize(faces.size());
    for (auto& actor : *actors)
      add_actor(renderer_, actor = vtkSmartPointer<vtkActor>::New(), Qt::white, 0.3);
  }

  for (std::size_t k = 0; k < faces.size(); ++k)
    show_worn(faces[k], shown->mesh, shown->groups[k], frame_, *actors_->faces[k]);
  SurfaceMesh body;
  for (const Vec3 vertex : shown->mesh.vertices) body.add_vertex(frame_.to_local(vertex));
  body.show(shown->groups.back(), *actors_->body);
  hide_weld();
  show_beads({});
  number_damages();
}

void Scene::number_damages() {
  for (const auto& number : actors_->numbers) renderer_.RemoveActor(number);
  actors_->numbers.clear();
  const std::vector<Damage>& damages = part_->survey.damages;
  for (const Damage& damage : std::span(damages).first(std::min(damages.size(), most_numbered))) {
    const auto number = vtkSmartPointer<vtkBillboardTextActor3D>::New();
    const Vec3 at = frame_.to_local(
        part_->survey.face_of(damage.id).chart->to_space(damage.deepest + Vec3{0, 0, damage.max_depth + 9}));
    number->SetInput(std::string(" ").append(std::to_string(number_of(damage.id))).append(" ").c_str());
    number->SetPosition(at.x, at.y, at.z);
    vtkTextProperty* text = number->GetTextProperty();
    text->SetFontSize(19);
    text->BoldOn();
    text->SetJustificationToCentered();
    text->SetBackgroundColor(0.08, 0.1, 0.12);
    text->SetBackgroundOpacity(1);
    renderer_.AddActor(number);
    actors_->numbers.push_back(number);
  }
}

void Scene::paint_face(std::size_t face, const QImage& picture) { drape(picture, *actors_->faces[face]); }

void Scene::show_weld(std::size_t face, const HeightField& surface, const QImage& picture) {
  vtkActor& actor = *actors_->welds[face];
  show_welded(part_->survey.faces[face], surface, frame_, actor);
  drape(picture, actor);
  actor.VisibilityOn();
}

void Scene::hide_weld() {
  for (const auto& weld : actors_->welds) weld->VisibilityOff();
}

void Scene::show_beads(const BeadDrawing& drawing) {
  constexpr double ball = 1.35;
  SurfaceMesh solid;
  const Grid palette{{}, 1, drawing.palette.width(), 1};
  for (std::size_t k = 0; k < drawing.shades.size(); ++k)
    solid.add_vertex(drawing.solid.vertices[k], palette, {1.0 * drawing.shades[k], 0});
  solid.show(drawing.solid.triangles, *actors_->layer);
  if (!drawing.palette.isNull()) drape(drawing.palette, *actors_->layer);
  show_lines(drawing.earlier, *actors_->earlier);
  show_lines(drawing.torches, *actors_->torches);
  show_lines(drawing.travel, *actors_->travel);
  show_balls(drawing.starts, ball, *actors_->starts);
  show_balls(drawing.craters, ball, *actors_->craters);
  show_balls(drawing.tip, 1.5 * ball, *actors_->tip);
  renderer_.ResetCameraClippingRange();
}

void Scene::show_cut(const Lines& lines) { show_tubes(seen_from(frame_, lines), 0.6, *actors_->cut); }

void Scene::highlight(DamageId damage) {
  for (std::size_t k = 0; k < actors_->numbers.size(); ++k) {
    const QColor ground = static_cast<DamageId>(k + 1) == damage ? colours::mark : colours::backdrop.darker();
    actors_->numbers[k]->GetTextProperty()->SetBackgroundColor(ground.redF(), ground.greenF(),
                                                               ground.blueF());
  }
}

double Scene::pixels_per_mm() const {
  vtkCamera* camera = renderer_.GetActiveCamera();
  return renderer_.GetSize()[1] / (2 * camera->GetDistance() * std::tan(radians(camera->GetViewAngle() / 2)));
}

void Scene::show_marks(const std::vector<Vec3>& points) {
  std::vector<Vec3> placed(points.size());
  std::ranges::transform(points, placed.begin(), [&](Vec3 point) { return frame_.to_local(point); });
  show_balls(placed, 1.8, *actors_->marks);
  // A straight side would sink into a round part, so each is projected on to the surface from the current
  // viewpoint.
  const int steps = points.size() > 5 ? 10 : 40;
  std::vector<Vec3> outline;
  for (std::size_t k = 1; k < points.size(); ++k) {
    for (int step = k == 1 ? 0 : 1; step <= steps; ++step) {
      const Vec3 chord = mix(points[k - 1], points[k], 1.0 * step / steps);
      outline.push_back(frame_.to_local(point_under(pixel_of(chord)).value_or(chord)));
    }
  }
  show_tubes({outline}, 0.7, *actors_->outline);
}

void Scene::look_from(Viewpoint viewpoint, DamageId damage) {
  if (!part_) return;
  const Frame upright = frame_.inverse().after(upright_frame(*part_, damage));
  const Vec3 eye = upright.turn(eye_for(viewpoint, *part_, shown_->mesh, damage));
  vtkCamera* camera = renderer_.GetActiveCamera();
  camera->SetViewAngle(24);
  camera->SetFocalPoint(0, 0, 0);
  camera->SetPosition(eye.x, eye.y, eye.z);
  camera->SetViewUp(upright.z.x, upright.z.y, upright.z.z);
  renderer_.ResetCamera();
  camera->Dolly(1.12);
  renderer_.ResetCameraClippingRange();
}

std::optional<Vec3> Scene::point_under(Vec2 pixel, const Mesh* mesh) const {
  if (!part_) return std::nullopt;
  const Vec3 from = frame_.to_parent(world_at(renderer_, pixel, 0));
  return first_hit(mesh != nullptr ? *mesh : shown_->mesh, from,
                   frame_.to_parent(world_at(renderer_, pixel, 1)) - from);
}

Vec2 Scene::pixel_of(Vec3 point) const {
  point = frame_.to_local(point);
  renderer_.SetWorldPoint(point.x, point.y, point.z, 1);
  renderer_.WorldToDisplay();
  return {renderer_.GetDisplayPoint()[0], renderer_.GetDisplayPoint()[1]};
}

}  // namespace arcmend
