#include "ui/scene/cell_scene.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include "geometry/mesh/primitives.h"
#include "ui/common/colours.h"
#include "ui/scene/actors.h"
#include "ui/scene/shapes.h"

namespace arcmend {
namespace {

using Actor = vtkSmartPointer<vtkActor>;

constexpr QColor furniture{88, 100, 116};

QColor colour_of(Body body, const Arm* arm) {
  switch (body) {
    case Body::Wire:
      return Qt::white;
    case Body::Nozzle:
      return {215, 125, 75};
    case Body::Neck:
      return {190, 195, 200};
    case Body::Holder:
      return {80, 84, 92};
    case Body::Table:
      return furniture;
    case Body::Fixture:
      return {110, 150, 110};
    case Body::Part:
      return colours::steel.darker(125);
    case Body::Positioner:
    case Body::Tailstock:
      return {70, 120, 150};
    default:
      break;
  }
  const std::array<int, 3> paint = arm != nullptr ? arm->robot().colour : std::array{200, 200, 200};
  return {paint[0], paint[1], paint[2]};
}

Lines floor_lines(double height) {
  Lines lines;
  for (int k = -3; k <= 8; ++k) lines.push_back({{250.0 * k, -1250, height}, {250.0 * k, 1250, height}});
  for (int k = -5; k <= 5; ++k) lines.push_back({{-750, 250.0 * k, height}, {2000, 250.0 * k, height}});
  return lines;
}

std::size_t margin_class(const TrajectorySample& sample) {
  if (!sample.is_reached || sample.margin < radians(narrow_margin_deg)) return 2;
  return sample.margin < radians(wide_margin_deg) ? 1 : 0;
}

void extend(Lines& lines, Vec3 from, Vec3 to) {
  if (lines.empty() || lines.back().back() != from) lines.push_back({from});
  lines.back().push_back(to);
}

}  // namespace

QColor colour_of(Reach reach) {
  return std::array{colours::no_margin, colours::no_margin, colours::narrow_margin, colours::wide_margin}.at(
      static_cast<std::size_t>(reach));
}

struct CellScene::Actors {
  std::vector<Actor> robot;        // One for each piece of the cell.
  std::vector<Actor> stray_torch;  // The torch at its programmed pose, if no robot reaches that.
  std::vector<Actor> furniture;    // One for each obstacle.
  Actor pedestal = Actor::New();
  std::array<vtkNew<vtkActor>, 4> map;  // In the order of Reach.
  vtkNew<vtkActor> arc;
  vtkNew<vtkActor> floor;
  vtkNew<vtkActor> part;
  vtkNew<vtkActor> jaws;
  vtkNew<vtkActor> travel;
  std::array<vtkNew<vtkActor>, 3> paths;
  vtkNew<vtkActor> old_metal;
  vtkNew<vtkActor> new_metal;
  vtkNew<vtkActor> mark;

  std::vector<vtkActor*> turning() const {
    return {part, jaws, travel, paths[0], paths[1], paths[2], old_metal, new_metal, mark};
  }
};

CellScene::CellScene(vtkRenderer& renderer) : renderer_(renderer), actors_(std::make_unique<Actors>()) {
  set_stage(renderer);
  add_actor(renderer, actors_->floor, colours::backdrop.lighter(190), 1);
  add_actor(renderer, actors_->pedestal, furniture.darker(), 0.3);
  for (std::size_t k = 0; k < actors_->map.size(); ++k) {
    add_actor(renderer, actors_->map[k], colour_of(static_cast<Reach>(k)), 1);
    actors_->map[k]->GetProperty()->SetOpacity(0.25);
  }
  show_map({});
  add_actor(renderer, actors_->part, colours::steel, 0.3);
  add_actor(renderer, actors_->jaws, colours::left_out, 0.3);
  add_actor(renderer, actors_->travel, colours::left_out, 1);
  add_actor(renderer, actors_->paths[0], colours::wide_margin, 1);
  add_actor(renderer, actors_->paths[1], colours::narrow_margin, 1);
  add_actor(renderer, actors_->paths[2], colours::no_margin, 1);
  add_actor(renderer, actors_->old_metal, colours::weld, 0.3);
  add_actor(renderer, actors_->new_metal, colours::weld, 0.3);
  add_actor(renderer, actors_->mark, colours::mark, 0.6);
  add_actor(renderer, actors_->arc, {215, 240, 255}, 1);
  show_balls({Vec3{}}, 4.5, *actors_->arc);
}

CellScene::~CellScene() = default;

void CellScene::set_repair(const std::shared_ptr<const Repair>& repair,
                           const std::shared_ptr<const Mesh>& part) {
  repair_ = repair;
  for (vtkActor* actor : actors_->turning()) actor->VisibilityOn();
  actors_->part->SetVisibility(part != nullptr);
  for (std::vector<Actor>* actors : {&actors_->robot, &actors_->stray_torch, &actors_->furniture}) {
    for (const Actor& actor : *actors) renderer_.RemoveActor(actor);
    actors->clear();
  }
  if (std::exchange(part_, part) != part) build_part();
  build_pieces();
  draw_chuck();
  draw_paths();
  mark(std::nullopt);
  settled_.reset();
}

void CellScene::clear() {
  for (const std::vector<Actor>* actors : {&actors_->robot, &actors_->stray_torch, &actors_->furniture}) {
    for (const Actor& actor : *actors) actor->VisibilityOff();
  }
  for (vtkActor* actor : actors_->turning()) actor->VisibilityOff();
  actors_->arc->VisibilityOff();
  actors_->pedestal->VisibilityOff();
}

void CellScene::build_part() {
  centre_ = part_ ? part_->vertices[0] : Vec3{};

  if (!part_) return;
  SurfaceMesh surface;
  for (const Vec3 vertex : part_->vertices) surface.add_vertex(vertex - centre_);
  surface.show(part_->triangles, *actors_->part);
}

void CellScene::build_pieces() {
  const WeldCell& cell = *repair_->cell;
  const auto add = [&](std::vector<Actor>& actors, const Piece& piece, QColor colour) {
    add_actor(renderer_, actors.emplace_back(Actor::New()),
              piece.shade == Shade::Dark ? colour.darker(260) : colour, 0.25);
    show_solid(piece.solid->mesh(), *actors.back());
  };
  for (const Piece& piece : cell.pieces()) add(actors_->robot, piece, colour_of(piece.body, cell.arm()));
  for (const Piece& piece : std::span(cell.pieces()).first(3))
    add(actors_->stray_torch, piece, colours::no_margin);
  double floor = 0;
  for (const Piece& piece : repair_->toolpath.setup.obstacles) {
    add(actors_->furniture, piece, colour_of(piece.body, nullptr));
    if (piece.body == Body::Fixture)
      actors_->furniture.back()->GetProperty()->SetOpacity(0.6);  // It must not hide what hits it.
    actors_->furniture.back()->SetVisibility(piece.body != Body::Floor);
    if (piece.body == Body::Floor) floor = piece.solid->box().high.z;
  }
  constexpr double half = 160;
  show_solid(mesh_of(Block{{-half, -half, floor - 1}, {half, half, 0}}), *actors_->pedestal);
  actors_->pedestal->SetVisibility(cell.arm() != nullptr);
  show_lines(floor_lines(floor), *actors_->floor);
}

void CellScene::pose_pieces(const Setup& setup, const TrajectorySample& sample) {
  const WeldCell& cell = *repair_->cell;
  pose_ = cell.pose_at(sample.joints);
  setup.place_carriers(sample.axes, pose_);
  const Frame tool = pose_[Carrier::Part].after(sample.tool);
  if (cell.arm() == nullptr) pose_[Carrier::Torch] = tool;
  const auto pose = [&](const std::vector<Piece>& pieces, const std::vector<Actor>& actors) {
    for (std::size_t k = 0; k < actors.size(); ++k)
      place(*actors[k], pose_[pieces[k].carrier].after(pieces[k].place));
  };
  pose(cell.pieces(), actors_->robot);
  pose(setup.obstacles, actors_->furniture);
  for (const Actor& actor : actors_->stray_torch) {
    place(*actor, tool);
    actor->SetVisibility(cell.arm() != nullptr && !sample.is_reached);
  }
  for (vtkActor* actor : actors_->turning()) place(*actor, pose_[Carrier::Part].after({centre_}));
  place(*actors_->arc, {tip_ = tool.origin});
  actors_->arc->SetVisibility(sample.kind == MoveKind::Weld && !repair_->toolpath.is_dry);
}

/// Three jaws show how the chuck turns. A thin bar stands for whatever joins the chuck to the scanned part.
void CellScene::draw_chuck() {
  const Setup& setup = repair_->toolpath.setup;
  Lines bars;
  if (setup.positioner) {
    const Frame chuck = setup.part_to_robot.inverse().after(setup.positioner->face);
    const auto add = [&](Vec3 from, Vec3 to) {
      bars.push_back({chuck.to_parent(from) - centre_, chuck.to_parent(to) - centre_});
    };
    for (int k = 0; k < 3 && setup.positioner->kind == PositionerKind::Chuck; ++k)
      add({}, at_height(0.48 * repair_->cell->settings().chuck_diameter * heading(2 * pi * k / 3), 0));
    const auto station_of = [&](Vec3 point) { return chuck.to_local(point).z; };
    const double gap = part_ ? station_of(std::ranges::min(part_->vertices, {}, station_of)) : 0;
    if (gap > 1) add({}, {0, 0, gap});
  }
  show_tubes(bars, 10, *actors_->jaws);
}

void CellScene::draw_paths() {
  const std::vector<TrajectorySample>& samples = repair_->motion.samples;
  std::array<Lines, 3> paths;
  Lines travel;
  // The path is raised, or the surface would hide parts of it.
  const auto point_of = [&](const TrajectorySample& sample) {
    return sample.tool.origin - sample.tool.x - centre_;
  };
  for (std::size_t k = 1; k < samples.size(); ++k) {
    const std::size_t kind = repair_->cell->arm() != nullptr ? margin_class(samples[k]) : 0;
    extend(samples[k].kind == MoveKind::Weld || kind > 0 ? paths[kind] : travel, point_of(samples[k - 1]),
           point_of(samples[k]));
  }
  for (std::size_t k = 0; k < paths.size(); ++k) show_lines(paths[k], *actors_->paths[k]);
  show_lines(travel, *actors_->travel);
}

/// Draws the metal welded so far, as tubes about as high as the beads. Only the last few hundred trajectory
/// samples are rebuilt for each frame.
void CellScene::draw_metal(const TrajectorySample& now) {
  constexpr std::size_t batch = 400;
  constexpr double radius = 3;
  const std::vector<TrajectorySample>& samples = repair_->motion.samples;
  const auto next = static_cast<std::size_t>(
      std::ranges::lower_bound(samples, now.seconds, {}, &TrajectorySample::seconds) - samples.begin());
  const auto beads_between = [&](std::size_t first, std::size_t end) {
    Lines lines;
    for (std::size_t k = std::max<std::size_t>(first, 1); k < end && !repair_->toolpath.is_dry; ++k) {
      if (samples[k].kind == MoveKind::Weld)
        extend(lines, samples[k - 1].tool.origin - centre_,
               (k == next ? now : samples[k]).tool.origin - centre_);
    }
    return lines;
  };
  const std::size_t settled = next - next % batch;
  if (std::exchange(settled_, settled) != settled)
    show_tubes(beads_between(0, settled), radius, *actors_->old_metal);
  show_tubes(beads_between(settled, std::min(next + 1, samples.size())), radius, *actors_->new_metal);
}

void CellScene::show_sample(const TrajectorySample& sample) {
  pose_pieces(repair_->toolpath.setup, sample);
  draw_metal(sample);
  renderer_.ResetCameraClippingRange();
}

void CellScene::show_setup(const Setup& setup, const Move& move, const std::optional<Joints>& joints) {
  pose_pieces(setup, {.tool = move.tool(),
                      .axes = move.axes,
                      .joints = joints.value_or(move.joints),
                      .is_reached = joints.has_value()});
  renderer_.ResetCameraClippingRange();
}

void CellScene::show_map(const std::vector<ReachTile>& tiles) {
  constexpr Vec3 half{0.46 * reach_tile_size, 0.46 * reach_tile_size, 0.5};
  constexpr Vec3 sunk{0, 0, 12};  // Or the map would veil the repair.
  std::array<Mesh, 4> meshes;
  for (const auto& [at, reach] : tiles)
    merge(meshes[static_cast<std::size_t>(reach)], mesh_of(Block{at - sunk - half, at - sunk + half}));
  for (std::size_t k = 0; k < meshes.size(); ++k) {
    actors_->map[k]->SetVisibility(!meshes[k].triangles.empty());
    if (!meshes[k].triangles.empty()) show_solid(meshes[k], *actors_->map[k]);
  }
  renderer_.ResetCameraClippingRange();
}

std::optional<std::pair<Handle, Vec3>> CellScene::pick(Vec3 from, Vec3 direction) const {
  std::optional<std::pair<Handle, Vec3>> nearest;
  const auto test = [&](const Mesh& mesh, const Frame& pose, Handle handle) {
    const std::optional<Vec3> hit = first_hit(mesh, pose.to_local(from), pose.turn_back(direction));
    if (hit && (!nearest || distance(pose.to_parent(*hit), from) < distance(nearest->second, from)))
      nearest = {handle, pose.to_parent(*hit)};
  };
  if (part_) test(*part_, pose_[Carrier::Part], {Handle::Kind::Part});
  for (const Piece& piece : repair_->toolpath.setup.obstacles) {
    if (piece.handle.kind != Handle::Kind::None)
      test(piece.solid->mesh(), pose_[piece.carrier].after(piece.place), piece.handle);
  }
  return nearest;
}

void CellScene::mark(std::optional<Vec3> place) {
  show_balls(place ? std::vector{*place - centre_} : std::vector<Vec3>{}, 5, *actors_->mark);
}

void CellScene::look_from(Viewpoint viewpoint, Framing framing) {
  constexpr std::array<Vec3, 4> eyes{{{0.75, -1, 0.6}, {0, -1e-3, 1}, {0, -1, 0.05}, {1, 0, 0.05}}};
  if (!repair_) return;
  Vec3 eye = eyes[static_cast<std::size_t>(viewpoint)];
  // Look from the open end of a positioner, or its housing would hide the part.
  if (const std::optional<Positioner>& own = repair_->toolpath.setup.positioner;
      own && own->face.z.y > 0 && viewpoint == Viewpoint::Oblique)
    eye = {1, 0.75, 0.6};
  Block cell{tip_ - Vec3{200, 200, 200}, tip_ + Vec3{200, 200, 0}};
  for (const std::vector<Piece>* pieces : {&repair_->cell->pieces(), &repair_->toolpath.setup.obstacles}) {
    for (const Piece& piece : *pieces) {
      if (piece.body > Body::Part && piece.handle.kind != Handle::Kind::Part) continue;
      const Frame pose = pose_[piece.carrier].after(piece.place);
      cell = cell.with(pose.to_parent(piece.solid->box().low)).with(pose.to_parent(piece.solid->box().high));
    }
  }
  const Vec3 focus = framing == Framing::Torch ? tip_ + Vec3{0, 0, 15} : cell.centre();
  if (framing == Framing::Reach) eye.z += 0.5;
  eye = focus + std::array{2.2 * norm(cell.size()), 620.0, 3.8 * norm(cell.size())}.at(
                    static_cast<std::size_t>(framing)) *
                    unit(eye);
  vtkCamera* camera = renderer_.GetActiveCamera();
  camera->SetViewAngle(24);
  camera->SetFocalPoint(focus.x, focus.y, focus.z);
  camera->SetPosition(eye.x, eye.y, eye.z);
  camera->SetViewUp(0, 0, 1);
  renderer_.ResetCameraClippingRange();
}

}  // namespace arcmend
