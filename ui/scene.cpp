#include "ui/scene.h"

#include <vtkActor.h>
#include <vtkBillboardTextActor3D.h>
#include <vtkCamera.h>

#include <vtkRenderer.h>
#include <vtkTextProperty.h>

#include "simulate/torch_watch.h"
#include "ui/actors.h"
#include "ui/colours.h"
#include "ui/face_cover.h"
#include "ui/face_shapes.h"
#include "ui/shapes.h"

namespace arcmend {
namespace {

constexpr std::size_t most_numbered = 60;

/// The torch's stick-out at intervals along a bead, unless it stands upright on a flat face all the way.
Lines torch_lines(const Bead& bead, const Chart& chart, const Frame& view) {
  constexpr double interval = 40;
  const std::vector<WeldPoint>& points = bead.path.points;
  Lines lines;
  if (chart.is_flat() && std::ranges::all_of(points, [](const WeldPoint& p) { return norm(p.lean) == 0; }))
    return lines;
  double run = interval;
  for (std::size_t k = 1; k < points.size(); ++k) {
    run += distance(points[k - 1].at, points[k].at);
    if (run < interval) continue;
    run = 0;
    const Vec3 tip = chart.to_space(points[k].at);
    lines.push_back(
        {view.to_local(tip),
         view.to_local(tip + Nozzle{}.stick_out * torch_at(chart, points[k].at, points[k].lean))});
  }
  return lines;
}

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
  vtkNew<vtkActor> marks;
  vtkNew<vtkActor> outline;
  std::vector<vtkSmartPointer<vtkBillboardTextActor3D>> numbers;
};

Scene::Scene(vtkRenderer& renderer) : renderer_(renderer), actors_(std::make_unique<Actors>()) {
  set_stage(renderer);
  add_actor(renderer, actors_->body, colours::steel, 0.3);
  add_actor(renderer, actors_->layer, colours::path, 0.45);
  add_actor(renderer, actors_->earlier, colours::earlier_path, 0.9);
  add_actor(renderer, actors_->starts, colours::start, 0.45);
  add_actor(renderer, actors_->craters, colours::crater, 0.45);
  add_actor(renderer, actors_->torches, colours::torch, 0.9);
  add_actor(renderer, actors_->marks, colours::mark, 0.45);
  add_actor(renderer, actors_->outline, colours::mark, 0.45);
}

Scene::~Scene() = default;

void Scene::set_part(const std::shared_ptr<const ScannedPart>& part) {
  part_ = part;
  frame_ = upright_frame(*part, DamageId::None);
  const std::vector<Face>& faces = part->survey.faces;
  for (auto* actors : {&actors_->faces, &actors_->welds}) {
    for (const auto& actor : *actors) renderer_.RemoveActor(actor);
    actors->resize(faces.size());
    for (auto& actor : *actors)
      add_actor(renderer_, actor = vtkSmartPointer<vtkActor>::New(), Qt::white, 0.3);
  }
  std::vector<std::vector<Triangle>> triangles = triangles_by_face(*part);
  for (std::size_t k = 0; k < faces.size(); ++k)
    show_worn(faces[k], part->mesh, std::move(triangles[k]), frame_, *actors_->faces[k]);
  Surface body;
  for (const Vec3 vertex : part->mesh.vertices) body.add_vertex(frame_.to_local(vertex));
  body.show(triangles.back(), *actors_->body);
  hide_weld();
  hide_paths();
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
    text->SetFontSize(16);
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

void Scene::show_paths(const Plan& plan, int layer) {
  constexpr double radius = 0.45;
  constexpr int earlier_layers = 3;  // More would white out the damage.
  Lines bold;
  Lines thin;
  Lines torches;
  std::vector<Vec3> starts;
  std::vector<Vec3> craters;
  for (const Bead& bead : plan.beads) {
    if (bead.layer > layer) break;
    if (bead.layer < layer - earlier_layers) continue;
    const Chart& chart = *part_->survey.face_of(bead.damage).chart;
    std::vector<Vec3>& line = (bead.layer == layer ? bold : thin).emplace_back();
    // Raised, or a path that follows the ground within its tolerance would dip out of sight.
    for (const WeldPoint& point : bead.path.points)
      line.push_back(frame_.to_local(chart.to_space(point.at + Vec3{0, 0, 1})));
    if (bead.layer < layer) continue;
    starts.push_back(line.front());
    craters.push_back(line.back());
    std::ranges::move(torch_lines(bead, chart, frame_), std::back_inserter(torches));
  }
  show_tubes(bold, radius, *actors_->layer);
  show_lines(thin, *actors_->earlier);
  show_lines(torches, *actors_->torches);
  show_balls(starts, 3 * radius, *actors_->starts);
  show_balls(craters, 3 * radius, *actors_->craters);
  renderer_.ResetCameraClippingRange();
}

void Scene::hide_paths() { show_paths({}, 0); }

void Scene::show_marks(const std::vector<Vec3>& points) {
  std::vector<Vec3> placed(points.size());
  std::ranges::transform(points, placed.begin(), [&](Vec3 point) { return frame_.to_local(point); });
  show_balls(placed, 1.8, *actors_->marks);
  // A straight side would sink into a round part, so each is laid on the surface as it is seen now.
  constexpr int steps = 10;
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
  const Vec3 eye = upright.turn(eye_for(viewpoint, *part_, damage));
  vtkCamera* camera = renderer_.GetActiveCamera();
  camera->SetViewAngle(24);
  camera->SetFocalPoint(0, 0, 0);
  camera->SetPosition(eye.x, eye.y, eye.z);
  camera->SetViewUp(upright.z.x, upright.z.y, upright.z.z);
  renderer_.ResetCamera();
  camera->Dolly(1.12);
  renderer_.ResetCameraClippingRange();
}

std::optional<Vec3> Scene::point_under(Vec2 pixel) const {
  if (!part_) return std::nullopt;
  const Vec3 from = frame_.to_parent(world_at(renderer_, pixel, 0));
  return first_hit(part_->mesh, from, frame_.to_parent(world_at(renderer_, pixel, 1)) - from);
}

Vec2 Scene::pixel_of(Vec3 point) const {
  point = frame_.to_local(point);
  renderer_.SetWorldPoint(point.x, point.y, point.z, 1);
  renderer_.WorldToDisplay();
  return {renderer_.GetDisplayPoint()[0], renderer_.GetDisplayPoint()[1]};
}

}  // namespace arcmend
