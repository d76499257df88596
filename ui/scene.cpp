#include "ui/scene.h"

#include <vtkActor.h>
#include <vtkBillboardTextActor3D.h>
#include <vtkCamera.h>
#include <vtkLight.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTextProperty.h>

#include "geometry/field_filters.h"
#include "ui/colours.h"
#include "ui/shapes.h"

namespace arcmend {
namespace {

constexpr std::size_t most_numbered = 60;

void add_light(vtkRenderer& renderer, Vec3 from, double intensity) {
  const vtkNew<vtkLight> light;
  light->SetLightTypeToCameraLight();
  light->SetPosition(from.x, from.y, from.z);
  light->SetFocalPoint(0, 0, 0);
  light->SetIntensity(intensity);
  renderer.AddLight(light);
}

/// Whether the triangle belongs to the surveyed face, rather than to the part's back or sides.
bool is_on_face(Vec3 middle, const HeightField& worn) {
  const Cell cell = worn.grid().cell_at(middle.xy());
  double lowest = worn.value_or(cell, no_metal);
  for (const Cell step : all_steps) lowest = std::fmin(lowest, worn.value_or(cell + step, no_metal));
  return middle.z > lowest - 1;
}

Vec3 world_at(vtkRenderer& renderer, Vec2 pixel, double depth) {
  renderer.SetDisplayPoint(pixel.x, pixel.y, depth);
  renderer.DisplayToWorld();
  const double* point = renderer.GetWorldPoint();
  return (1 / point[3]) * Vec3{point[0], point[1], point[2]};
}

}  // namespace

struct Scene::Actors {
  vtkNew<vtkActor> face;
  vtkNew<vtkActor> body;
  vtkNew<vtkActor> weld;
  vtkNew<vtkActor> layer;
  vtkNew<vtkActor> earlier;
  vtkNew<vtkActor> starts;
  vtkNew<vtkActor> craters;
  std::vector<vtkSmartPointer<vtkBillboardTextActor3D>> numbers;
};

Scene::Scene(vtkRenderer& renderer) : renderer_(renderer), actors_(std::make_unique<Actors>()) {
  const QColor backdrop = colours::backdrop;
  renderer.SetBackground(backdrop.redF(), backdrop.greenF(), backdrop.blueF());
  renderer.UseFXAAOn();
  add_light(renderer, {-0.4, 0.7, 1}, 0.7);
  add_light(renderer, {0.6, -0.2, 1}, 0.25);
  const auto add = [&](vtkActor* actor, QColor colour, double ambient) {
    actor->GetProperty()->SetColor(colour.redF(), colour.greenF(), colour.blueF());
    actor->GetProperty()->SetAmbient(ambient);
    actor->GetProperty()->SetDiffuse(1.1 - ambient);
    renderer.AddActor(actor);
  };
  add(actors_->face, Qt::white, 0.3);
  add(actors_->body, colours::steel, 0.3);
  add(actors_->weld, Qt::white, 0.4);
  add(actors_->layer, colours::path, 0.45);
  add(actors_->earlier, colours::earlier_path, 0.9);
  add(actors_->starts, colours::start, 0.45);
  add(actors_->craters, colours::crater, 0.45);
}

Scene::~Scene() = default;

Vec3 Scene::placed(Vec3 chart_point) const {
  return frame_.to_local(part_->survey.chart->to_space(chart_point));
}

void Scene::set_part(const std::shared_ptr<const ScannedPart>& part) {
  part_ = part;
  const Survey& survey = part->survey;
  const Mesh& mesh = part->mesh;
  frame_ = frame_at(*survey.chart, at_height(survey.worn.grid().bounds().centre(), 0));
  Surface surface;
  for (const Vec3 vertex : mesh.vertices) {
    surface.add_vertex(frame_.to_local(vertex), survey.worn.grid(), survey.chart->to_chart(vertex).xy());
  }
  std::vector<Triangle> face;
  std::vector<Triangle> body;
  for (const Triangle& t : mesh.triangles) {
    const Vec3 middle = (1.0 / 3) * (mesh.vertices[t[0]] + mesh.vertices[t[1]] + mesh.vertices[t[2]]);
    (is_on_face(survey.chart->to_chart(middle), survey.worn) ? face : body).push_back(t);
  }
  surface.show(face, *actors_->face);
  surface.show(body, *actors_->body);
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
    const Vec3 at = placed(damage.deepest + Vec3{0, 0, damage.max_depth + 9});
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

void Scene::paint_face(const QImage& picture) { drape(picture, *actors_->face); }

void Scene::show_weld(const HeightField& surface, const QImage& picture) {
  const Grid& grid = surface.grid();
  const HeightField worn = part_->survey.worn.cropped(grid, no_metal);
  Surface shape;
  grid.for_each([&](Cell c) {
    shape.add_vertex(placed(at_height(grid.centre(c), is_metal(surface[c]) ? surface[c] : 0)), grid,
                     grid.centre(c));
  });
  std::vector<Triangle> triangles;
  grid.for_each([&](Cell c) {
    const std::array<Cell, 4> corners{c, c + Cell{1, 0}, c + Cell{1, 1}, c + Cell{0, 1}};
    if (!std::ranges::all_of(corners, [&](Cell p) { return is_metal(surface.value_or(p, no_metal)); }))
      return;
    if (std::ranges::none_of(corners, [&](Cell p) { return surface[p] > worn[p]; })) return;
    const auto index = [&](int k) { return static_cast<std::uint32_t>(grid.index(corners[k])); };
    triangles.push_back({index(0), index(1), index(2)});
    triangles.push_back({index(0), index(2), index(3)});
  });
  shape.show(triangles, *actors_->weld);
  drape(picture, *actors_->weld);
  actors_->weld->VisibilityOn();
}

void Scene::hide_weld() { actors_->weld->VisibilityOff(); }

void Scene::show_paths(const Plan& plan, int layer) {
  constexpr double radius = 0.45;
  Lines bold;
  Lines thin;
  std::vector<Vec3> starts;
  std::vector<Vec3> craters;
  for (const Bead& bead : plan.beads) {
    if (bead.layer > layer) break;
    std::vector<Vec3>& line = (bead.layer == layer ? bold : thin).emplace_back();
    // Raised, or a path that follows the ground within its tolerance would dip out of sight.
    for (const WeldPoint& point : bead.path.points) line.push_back(placed(point.at + Vec3{0, 0, 1}));
    if (bead.layer < layer) continue;
    starts.push_back(line.front());
    craters.push_back(line.back());
  }
  show_tubes(bold, radius, *actors_->layer);
  show_lines(thin, *actors_->earlier);
  show_balls(starts, 3 * radius, *actors_->starts);
  show_balls(craters, 3 * radius, *actors_->craters);
  renderer_.ResetCameraClippingRange();
}

void Scene::hide_paths() { show_paths({}, 0); }

void Scene::look_from(Viewpoint viewpoint) {
  constexpr std::array<Vec3, 3> eyes{{{0.22, -0.72, 1}, {0, -1e-3, 1}, {0, -1, 0.12}}};
  const Vec3 eye = eyes[static_cast<std::size_t>(viewpoint)];
  vtkCamera* camera = renderer_.GetActiveCamera();
  camera->SetViewAngle(24);
  camera->SetFocalPoint(0, 0, 0);
  camera->SetPosition(eye.x, eye.y, eye.z);
  camera->SetViewUp(0, 0, 1);
  renderer_.ResetCamera();
  camera->Dolly(1.12);
  renderer_.ResetCameraClippingRange();
}

std::optional<Cell> Scene::cell_under(Vec2 pixel) const {
  if (!part_) return std::nullopt;
  const HeightField& worn = part_->survey.worn;
  const Vec3 from = frame_.to_parent(world_at(renderer_, pixel, 0));
  const Vec3 to = frame_.to_parent(world_at(renderer_, pixel, 1));
  const int steps = ceil_to_int(std::min(2 * distance(from, to) / worn.grid().cell, 50'000.0));
  bool was_above = false;
  for (int step = 0; step < steps; ++step) {
    const Vec3 point = part_->survey.chart->to_chart(mix(from, to, 1.0 * step / steps));
    const double height = worn.value_or(point.xy(), no_metal);
    if (point.z <= height) return was_above ? std::optional(worn.grid().cell_at(point.xy())) : std::nullopt;
    was_above = point.z > height;
  }
  return std::nullopt;
}

Vec2 Scene::pixel_of(Vec3 chart_point) const {
  const Vec3 point = placed(chart_point);
  renderer_.SetWorldPoint(point.x, point.y, point.z, 1);
  renderer_.WorldToDisplay();
  return {renderer_.GetDisplayPoint()[0], renderer_.GetDisplayPoint()[1]};
}

}  // namespace arcmend
