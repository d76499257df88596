#include "ui/scene/scene.h"

#include <vtkActor.h>
#include <vtkBillboardTextActor3D.h>
#include <vtkCamera.h>
#include <vtkRenderer.h>
#include <vtkTextProperty.h>

#include "base/append.h"
#include "damage/detect/hollow_outline.h"
#include "scan/selection/triangle_distance.h"
#include "ui/common/colours.h"
#include "ui/scene/actors.h"
#include "ui/scene/face_shapes.h"
#include "ui/scene/shapes.h"

namespace arcmend {
namespace {

constexpr std::size_t most_numbered = 60;
/// In mm. A line of sight is tested from this far off the surface, which may be thinned.
constexpr double sight_gap = 1;
/// In mm. A hollow's letter floats this far off the surface.
constexpr double letter_lift = 7;

double half_view_tangent(vtkCamera& camera) { return std::tan(radians(camera.GetViewAngle() / 2)); }

Vec3 direction_of(vtkCamera& camera) {
  const double* along = camera.GetDirectionOfProjection();
  return {along[0], along[1], along[2]};
}

void stand_back(vtkCamera& camera, Vec3 offset) {
  const double* focus = camera.GetFocalPoint();
  camera.SetPosition(focus[0] + offset.x, focus[1] + offset.y, focus[2] + offset.z);
}

void show_mesh(const Mesh& mesh, const Frame& frame, vtkActor& actor) {
  SurfaceMesh surface;
  for (const Vec3 vertex : mesh.vertices) surface.add_vertex(frame.to_local(vertex));
  surface.show(mesh.triangles, actor);
}

vtkSmartPointer<vtkBillboardTextActor3D> label_at(Vec3 at, const std::string& words) {
  auto label = vtkSmartPointer<vtkBillboardTextActor3D>::New();
  label->SetInput(std::string(" ").append(words).append(" ").c_str());
  label->SetPosition(at.x, at.y, at.z);
  vtkTextProperty* text = label->GetTextProperty();
  text->SetFontSize(19);
  text->BoldOn();
  text->SetJustificationToCentered();
  text->SetBackgroundColor(0.08, 0.1, 0.12);
  text->SetBackgroundOpacity(1);
  return label;
}

/// The normal of the mesh at a point of it, on the side that is open. If both are, it is the side of `usual`.
Vec3 open_side_at(Vec3 place, const Mesh& mesh, Vec3 usual) {
  const Triangle nearest = std::ranges::min(mesh.triangles, {}, [&](const Triangle& t) {
    return distance_to_triangle(place, corners_of(mesh, t));
  });
  Vec3 normal = unit(area_vector(mesh, nearest));
  if (dot(normal, usual) < 0) normal = -1 * normal;
  return first_hit(mesh, place + sight_gap * normal, normal) ? -1 * normal : normal;
}

/// A point over a hollow that is clear of its rim. An outline runs anticlockwise, seen from outside the
/// metal.
std::optional<Vec3> over_rim_of(const RejectedHollow& hollow) {
  const std::vector<Vec3>& line = hollow.outline;
  Vec3 area;
  for (std::size_t k = 1; k < line.size(); ++k) area = area + cross(line[k - 1] - line[0], line[k] - line[0]);
  if (norm(area) < 1) return std::nullopt;
  double rim = 0;
  for (const Vec3 point : line) rim = std::max(rim, dot(point - hollow.place, unit(area)));
  return hollow.place + (rim + letter_lift) * unit(area);
}

}  // namespace

std::string hollow_letters(std::size_t index) {
  constexpr std::size_t letters = 26;
  std::string name(1 + index / letters, static_cast<char>('A' + index % letters));
  return name;
}

struct Scene::Actors {
  std::vector<vtkSmartPointer<vtkActor>> faces;
  std::vector<vtkSmartPointer<vtkActor>> welds;
  vtkNew<vtkActor> body;
  vtkNew<vtkActor> set_aside;
  vtkNew<vtkActor> marked_sound;
  vtkNew<vtkActor> hollows;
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
  vtkNew<vtkActor> chosen_bead;
  std::vector<vtkSmartPointer<vtkBillboardTextActor3D>> mark_numbers;
  std::vector<vtkSmartPointer<vtkBillboardTextActor3D>> numbers;
  std::vector<vtkSmartPointer<vtkBillboardTextActor3D>> letters;
};

Scene::Scene(vtkRenderer& renderer) : renderer_(renderer), actors_(std::make_unique<Actors>()) {
  set_stage(renderer);
  add_actor(renderer, actors_->body, colours::steel, 0.3);
  add_actor(renderer, actors_->set_aside, colours::set_aside, 0.45);
  add_actor(renderer, actors_->marked_sound, colours::marked_sound, 0.5);
  add_actor(renderer, actors_->hollows, colours::not_wear, 0.8);
  add_actor(renderer, actors_->layer, Qt::white, 0.4);
  add_actor(renderer, actors_->travel, colours::travel, 0.9);
  add_actor(renderer, actors_->tip, colours::torch, 0.6);
  add_actor(renderer, actors_->cut, colours::mark, 0.6);
  add_actor(renderer, actors_->earlier, colours::earlier_path, 0.9);
  add_actor(renderer, actors_->starts, colours::start, 0.45);
  add_actor(renderer, actors_->craters, colours::crater, 0.45);
  add_actor(renderer, actors_->torches, colours::torch, 0.9);
  add_actor(renderer, actors_->marks, colours::mark, 0.45);
  add_actor(renderer, actors_->chosen_bead, colours::mark.lighter(125), 0.8);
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
  show_mesh(shown->set_aside, frame_, *actors_->set_aside);
  show_mesh(shown->marked_sound, frame_, *actors_->marked_sound);
  outline_hollows();
  hide_weld();
  show_beads({});
  number_damages();
}

void Scene::outline_hollows() {
  for (const auto& letter : actors_->letters) renderer_.RemoveActor(letter);
  actors_->letters.clear();
  Lines outlines;
  for (const RejectedHollow& hollow : part_->survey.rejected) {
    append(outlines, loops_of(hollow.outline));
    if (actors_->letters.size() == most_numbered) continue;
    const Vec3 at = over_rim_of(hollow).value_or(hollow.place + letter_lift * frame_.z);
    const auto letter = label_at(frame_.to_local(at), hollow_letters(actors_->letters.size()));
    letter->GetTextProperty()->SetColor(colours::not_wear.redF(), colours::not_wear.greenF(),
                                        colours::not_wear.blueF());
    renderer_.AddActor(letter);
    actors_->letters.push_back(letter);
  }
  show_tubes(seen_from(frame_, outlines), 0.5, *actors_->hollows);
}

void Scene::show_remarks(bool shown) {
  actors_->marked_sound->SetVisibility(shown);
  actors_->hollows->SetVisibility(shown);
  for (const auto& letter : actors_->letters) letter->SetVisibility(shown);
}

void Scene::number_damages() {
  for (const auto& number : actors_->numbers) renderer_.RemoveActor(number);
  actors_->numbers.clear();
  const std::vector<Damage>& damages = part_->survey.damages;
  for (const Damage& damage : std::span(damages).first(std::min(damages.size(), most_numbered))) {
    const Vec3 at = frame_.to_local(
        part_->survey.face_of(damage.id).chart->to_space(damage.deepest + Vec3{0, 0, damage.max_depth + 9}));
    const auto number = label_at(at, std::to_string(number_of(damage.id)));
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
  const double half_height = camera->GetParallelProjection() != 0
                                 ? camera->GetParallelScale()
                                 : camera->GetDistance() * half_view_tangent(*camera);
  return renderer_.GetSize()[1] / (2 * half_height);
}

void Scene::set_parallel(bool parallel) {
  vtkCamera& camera = *renderer_.GetActiveCamera();
  if (parallel == (camera.GetParallelProjection() != 0)) return;
  if (parallel) {
    camera.SetParallelScale(camera.GetDistance() * half_view_tangent(camera));
  } else {
    stand_back(camera, -camera.GetParallelScale() / half_view_tangent(camera) * direction_of(camera));
  }
  camera.SetParallelProjection(parallel);
  renderer_.ResetCameraClippingRange();
}

Vec3 Scene::line_of_sight() const { return frame_.turn(direction_of(*renderer_.GetActiveCamera())); }

Vec3 Scene::point_in_focus(Vec2 pixel) const {
  const double* focus = renderer_.GetActiveCamera()->GetFocalPoint();
  renderer_.SetWorldPoint(focus[0], focus[1], focus[2], 1);
  renderer_.WorldToDisplay();
  return frame_.to_parent(world_at(renderer_, pixel, renderer_.GetDisplayPoint()[2]));
}

void Scene::bring_into_sight(Vec3 place) {
  if (!part_) return;
  const Vec3 back = -1 * line_of_sight();
  const Vec3 open = open_side_at(place, shown_->mesh, back);
  if (!first_hit(shown_->whole, place + sight_gap * open, back)) return;
  vtkCamera& camera = *renderer_.GetActiveCamera();
  const Frame eye = Frame::facing({}, frame_.turn_back(open), {0, 0, 1});
  stand_back(camera, camera.GetDistance() * eye.z);
  camera.SetViewUp(eye.x.x, eye.x.y, eye.x.z);
  renderer_.ResetCameraClippingRange();
}

void Scene::show_chosen_bead(const Lines& line) {
  show_tubes(seen_from(frame_, line), 0.8, *actors_->chosen_bead);
}

void Scene::show_marks(const std::vector<Vec3>& points, MarkStyle style) {
  std::vector<Vec3> placed(points.size());
  std::ranges::transform(points, placed.begin(), [&](Vec3 point) { return frame_.to_local(point); });
  show_balls(placed, 1.8, *actors_->marks);
  for (const auto& number : std::exchange(actors_->mark_numbers, {})) renderer_.RemoveActor(number);
  for (std::size_t k = 0; style == MarkStyle::Numbered && k < points.size(); ++k) {
    const Vec3 lift = letter_lift * open_side_at(points[k], shown_->mesh, -1 * line_of_sight());
    const auto number = label_at(frame_.to_local(points[k] + lift), std::to_string(k + 1));
    number->GetTextProperty()->SetBackgroundColor(colours::mark.redF(), colours::mark.greenF(),
                                                  colours::mark.blueF());
    renderer_.AddActor(actors_->mark_numbers.emplace_back(number));
  }
  // A straight side would sink into a round part, so each is projected on to the surface from the current
  // viewpoint.
  const int steps = points.size() > 5 ? 10 : 40;
  std::vector<Vec3> outline;
  for (std::size_t k = 1; style == MarkStyle::Joined && k < points.size(); ++k) {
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
  vtkCamera* camera = renderer_.GetActiveCamera();
  Vec3 eye = eye_for(viewpoint, *part_, shown_->mesh, damage);
  // A crop from the side must be level with the face.
  if (camera->GetParallelProjection() != 0 && (viewpoint == Viewpoint::Front || viewpoint == Viewpoint::Side))
    eye.z = 0;
  eye = upright.turn(eye);
  camera->SetViewAngle(24);
  camera->SetFocalPoint(0, 0, 0);
  camera->SetPosition(eye.x, eye.y, eye.z);
  const Vec3 up = viewpoint == Viewpoint::Top ? upright.y : upright.z;
  camera->SetViewUp(up.x, up.y, up.z);
  renderer_.ResetCamera();
  // VTK has fitted the shorter side. A part is usually wider than high.
  camera->Dolly(renderer_.GetTiledAspectRatio() < 1.1 ? 1 : 1.12);
  camera->SetParallelScale(camera->GetDistance() * half_view_tangent(*camera));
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
