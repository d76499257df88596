#include "robot/placement/setup_search.h"

#include "geometry/rotation.h"
#include "robot/placement/locate.h"

namespace arcmend {
namespace {

/// mm, in the robot's frame. As in the cell of the IMA+ project.
constexpr double usual_table_height = 250;
constexpr Vec3 usual_positioner_at{1132, -490, 336};
constexpr double usual_floor = -800;
constexpr Vec3 usual_faceplate_at{1000, 0, 100};
/// mm, in the robot's frame. Where the weld is tried on a faceplate that has no fixed place. Empirical.
constexpr std::array<Vec3, 4> faceplate_spots{{{900, 0, 300}, {1100, 0, 300}, {800, 400, 300}, {950, 0, 0}}};
/// mm. How far the floor reaches from the robot.
constexpr double room_size = 10'000;
/// mm. No place is proposed at which a wide part comes nearer to the robot's axis.
constexpr double base_radius = 200;
/// A part whose axis is nearer to the vertical stands on a turntable.
constexpr double least_standing_cosine = 0.95;
constexpr Vec3 up{0, 0, 1};
/// mm. The size of the table that is assumed under the part if the cell has none. Empirical.
constexpr double table_thickness = 40;
constexpr double table_border = 150;
/// mm. An open scan does not show the whole part. This much more is assumed under it, and towards the chuck.
constexpr double unseen_depth = 15;
constexpr double unseen_length = 150;
/// mm. A touched point that is farther from the scan is rejected. Empirical.
constexpr double farthest_touch = 20;
/// About how many points of the scan are used to measure its extent. Empirical.
constexpr std::size_t outline_points = 3000;
/// Sine. A direction that is closer to an axis cannot define the top. Empirical.
constexpr double least_across = 0.1;
/// The positions tried along each side of a table, as shares of its length, the centre first.
constexpr std::array table_shares = {0.5, 0.35, 0.65, 0.2, 0.8};
/// mm, in the robot's frame. The heights and positions tried if the cell has no table. Those to one side keep
/// the wrist well bent with an untwisted torch.
constexpr std::array spot_heights = {usual_table_height, -100.0, -500.0};
constexpr std::array<Vec2, 8> free_spots = {Vec2{900, 0}, {800, 0},   {1100, 0},  {1300, 0},
                                            {650, 0},     {800, 400}, {650, 600}, {1000, 500}};
/// mm, in the robot's frame. A positioner with no fixed place is also tried with the repair here. Empirical.
constexpr Vec2 front_spot = Vec2{1000, 0};
/// mm. The part is also tried this much farther from the chuck. Empirical.
constexpr int arbor_length = 120;
/// The joint margin that a mounting must gain if the part is turned on the table, the part is reversed in the
/// chuck, or the positioner is moved. Empirical.
constexpr int turned_penalty_deg = 8;
constexpr int reversed_penalty_deg = 10;
constexpr int moved_penalty_deg = 20;
/// Lowering the part, or lengthening the arbor, by this much must gain one degree of joint margin. Empirical.
constexpr double lowering_mm_per_deg = 15;
constexpr double arbor_mm_per_deg = 8;

Frame shifted(Frame frame, Vec3 shift) {
  frame.origin = frame.origin + shift;
  return frame;
}

/// The frame whose x is `direction` and whose z is as close to `top` as possible.
Frame frame_along(Vec3 origin, Vec3 direction, Vec3 top) {
  const Vec3 across = top - dot(top, direction) * direction;
  return Frame::facing(
      origin, norm(across) > least_across ? across : Frame::facing({}, direction, {-1, 0, 0}).x, direction);
}

}  // namespace

Positioner positioner_of(const WeldCell& cell, PositionerKind kind) {
  const CellSettings& settings = cell.settings();
  const Vec3 at = settings.positioner_at.value_or(kind == PositionerKind::Chuck ? usual_positioner_at
                                                                                : usual_faceplate_at);
  const Frame face = kind == PositionerKind::Chuck ? frame_along(at, unit(settings.positioner_axis), up)
                                                   : Frame::facing(at, up, cross(settings.tilt_axis, up));
  if (kind == PositionerKind::Chuck)
    return cell.positioner(kind).standing_at({at, face.z, -1 * face.y, face.x}, {});
  const Vec3 to_robot = norm(at.xy()) > 1 ? unit(at_height(-1 * at.xy(), 0)) : face.x;
  return cell.positioner(kind).standing_at(face, kind == PositionerKind::TwoAxis ? face.x : to_robot);
}

std::vector<Piece> fixed_obstacles(const WeldCell& cell, const std::optional<Positioner>& positioner,
                                   double lowest) {
  const CellSettings& settings = cell.settings();
  std::vector<Piece> obstacles = cell.furniture();
  for (const Block& table : settings.table) lowest = std::min(lowest, table.low.z);
  const double floor = settings.floor_height.value_or(std::min(usual_floor, lowest - table_thickness));
  if (cell.arm() != nullptr)
    obstacles.push_back(piece_of(
        Body::Floor, Block{{-room_size, -room_size, floor - room_size}, {room_size, room_size, floor}}));
  if (!positioner && !settings.positioner_at) return obstacles;
  const Positioner standing =
      positioner.value_or(positioner_of(cell, cell.positioner_kind().value_or(PositionerKind::Chuck)));
  for (Piece& piece : moved_by(standing.face, cell.positioner(standing.kind).pieces)) {
    if (positioner) piece.handle.kind = Handle::Kind::Part;
    if (!positioner) piece.carrier = Carrier::Room;
    obstacles.push_back(std::move(piece));
  }
  return obstacles;
}

SetupSearch::SetupSearch(const Survey& survey, const Frame& work, const WeldCell& cell,
                         const PlacementSettings& settings)
    : survey_(survey),
      work_(work),
      cell_(cell),
      settings_(settings),
      whole_(whole_part_of(survey, settings)),
      outline_{work.origin} {
  for (std::size_t k = 0; k < survey.collision_points.size();
       k += 1 + survey.collision_points.size() / outline_points)
    outline_.push_back(survey.collision_points[k]);
  if (whole_.unscanned) {
    const std::vector<Vec3>& vertices = whole_.unscanned->solid->mesh().vertices;
    for (std::size_t k = 0; k < vertices.size(); k += 1 + vertices.size() / outline_points)
      outline_.push_back(vertices[k]);
  }
  const std::size_t count = settings.touches.size();
  if (count != settings.part_points.size() || count == 2) {
    throw InputError(ProblemCode::TouchesIncomplete,
                     {static_cast<double>(settings.part_points.size()), static_cast<double>(count)});
  }
  for (std::size_t k = 0; k < count && !survey.collision_points.empty(); ++k) {
    const auto off = [&](Vec3 point) { return distance(point, settings.part_points[k]); };
    if (const double gap = off(std::ranges::min(survey.collision_points, {}, off)); gap > farthest_touch)
      throw InputError(ProblemCode::TouchOffPart, {static_cast<double>(k + 1), std::round(gap)});
  }
  const Vec3 origin = cell.arm() != nullptr ? cell.arm()->robot().controller_origin() : Vec3{};
  for (const Vec3 reading : settings.touches) touches_.push_back(origin + reading);
  if (count > 2) touched_ = located(settings.part_points, touches_, survey.axis);
}

Block SetupSearch::bounds_in(const Frame& part_to_robot) const {
  const Vec3 middle = part_to_robot.to_parent(work_.origin);
  Block bounds{middle, middle};
  for (const Vec3 point : outline_) bounds = bounds.with(part_to_robot.to_parent(point));
  if (survey_.part_volume_mm3 == 0 && !whole_.unscanned) bounds.low.z -= unseen_depth;
  return bounds;
}

/// The tailstock at the part's free end, or a plate under a part that overhangs a built-in turntable.
std::vector<Piece> SetupSearch::supports_of(const Frame& part_to_robot, const Positioner& positioner) const {
  const Frame& face = positioner.face;
  const Frame part = face.inverse().after(part_to_robot);
  if (positioner.kind == PositionerKind::Chuck)
    return moved_by(face.after(Frame{{0, 0, bounds_in(part).high.z}}), cell_.tailstock());
  double radius = 0;
  for (const Vec3 point : outline_) radius = std::max(radius, norm(part.to_parent(point).xy()));
  const bool overhangs = positioner.kind == PositionerKind::Turntable &&
                         cell_.settings().positioner_file.empty() &&
                         2 * radius > cell_.settings().chuck_diameter;
  if (!overhangs) return {};
  return {piece_of(Body::Positioner, Rod{face.origin, face.to_parent({0, 0, -table_thickness}), radius},
                   Carrier::Faceplate)};
}

Setup SetupSearch::standing_at(const Frame& part_to_robot,
                               const std::optional<Positioner>& positioner) const {
  const Block part = bounds_in(part_to_robot);
  std::vector<Piece> own = positioner ? supports_of(part_to_robot, *positioner) : std::vector<Piece>{};
  if (!positioner && cell_.settings().table.empty()) {
    own.push_back(piece_of(Body::Table,
                           Block{part.low - Vec3{table_border, table_border, table_thickness},
                                 at_height(part.high.xy() + Vec2{table_border, table_border}, part.low.z)}));
  }
  if (whole_.unscanned) own.push_back(*whole_.unscanned);
  for (Piece& piece : own) piece.handle.kind = Handle::Kind::Part;
  Setup setup{part_to_robot, positioner, fixed_obstacles(cell_, positioner, part.low.z)};
  append(setup.obstacles, std::move(own));
  return setup;
}

Setup SetupSearch::with_location(Setup setup) const {
  if (settings_.touches.empty()) return setup;
  setup.location = touched_ ? Location::Touched : Location::OnePoint;
  setup.residual = residual_of(setup.part_to_robot, settings_.part_points, touches_);
  return setup;
}

/// The translation that brings the part to its single touch or to its given place; nothing if there is
/// neither.
std::optional<Vec3> SetupSearch::shift_asked(const Frame& part_to_robot) const {
  if (!settings_.touches.empty()) return touches_[0] - part_to_robot.to_parent(settings_.part_points[0]);
  if (settings_.place) return *settings_.place - part_to_robot.to_parent(work_.origin);
  return std::nullopt;
}

/// Places on the table for the middle of the repair.
std::vector<Vec3> SetupSearch::spots() const {
  std::vector<Vec3> spots;
  for (const Block& table : cell_.settings().table) {
    for (const double u : table_shares) {
      for (const double v : table_shares)
        spots.push_back(
            {std::lerp(table.low.x, table.high.x, u), std::lerp(table.low.y, table.high.y, v), table.high.z});
    }
  }
  if (!spots.empty()) return spots;
  const double floor = cell_.settings().floor_height.value_or(usual_floor);
  for (const double height : spot_heights) {
    if (height < floor && !spots.empty()) break;
    for (const Vec2 spot : free_spots) spots.push_back(at_height(spot, height));
  }
  return spots;
}

std::vector<Mounting> SetupSearch::at_rest() const {
  if (touched_) return {{with_location(standing_at(*touched_, std::nullopt))}};
  std::vector<double> turns_deg{0, 180, 90, 270};
  // If the user gave the part's position or rotation, only one rotation is tried, so that the user knows how
  // to lay the part.
  if (settings_.turn_deg || shift_asked({})) turns_deg = {settings_.turn_deg.value_or(0)};
  const std::vector<Vec3> places = spots();
  std::vector<Mounting> mountings;
  for (const double turn_deg : turns_deg) {
    const Frame upright = rotation({0, 0, 1}, radians(turn_deg)).after(work_.inverse());
    if (const std::optional<Vec3> shift = shift_asked(upright))
      return {{with_location(standing_at(shifted(upright, *shift), std::nullopt))}};
    const Block bounds = bounds_in(upright);
    const double height = std::ceil(-bounds.low.z);
    for (const Vec3 spot : places) {
      const bool covers_robot = distance(bounds, at_height(-1 * spot.xy(), bounds.low.z)) < base_radius;
      const bool is_last_hope = mountings.empty() && turn_deg == turns_deg.back() && spot == places.back();
      if (covers_robot && !is_last_hope) continue;
      const double penalty_deg =
          (turn_deg == turns_deg[0] ? 0 : turned_penalty_deg) + (places[0].z - spot.z) / lowering_mm_per_deg;
      mountings.push_back(
          {standing_at(shifted(upright, spot + Vec3{0, 0, height}), std::nullopt), radians(penalty_deg)});
    }
  }
  return mountings;
}

/// A part with no axis stands on a faceplate with its repair up.
std::optional<Axis> SetupSearch::own_axis(PositionerKind kind) const {
  if (survey_.axis || kind == PositionerKind::Chuck || cell_.positioner_kind() != kind) return survey_.axis;
  return Axis{work_.to_parent(bounds_in(work_.inverse()).centre()), work_.z};
}

double SetupSearch::gap_to_face() const {
  return survey_.part_volume_mm3 > 0 || whole_.unscanned ? 0 : unseen_length;
}

/// The set-up with the part `gap` from the positioner's face. `own` is the part's axis, away from the face.
Setup SetupSearch::chucked(const Axis& own, const Positioner& positioner, double gap) const {
  const Frame& face = positioner.face;
  const Vec3 end =
      own.foot_of(std::ranges::min(outline_, {}, [&](Vec3 point) { return dot(point, own.direction); }));
  const bool is_chuck = positioner.kind == PositionerKind::Chuck;
  const Frame part_to_robot =
      frame_along(face.to_parent({0, 0, gap}), face.z, is_chuck ? up : positioner.station)
          .after(frame_along(end, own.direction,
                             is_chuck ? work_.z : unit(work_.origin - own.foot_of(work_.origin)))
                     .inverse());
  Vec3 shift = shift_asked(part_to_robot).value_or(Vec3{});
  const bool is_fixed = cell_.settings().positioner_at.has_value();
  // If the positioner has a fixed place, the part can only slide along its axis, unless a touch shows that
  // the part is elsewhere.
  if (is_fixed && settings_.touches.empty()) shift = dot(shift, face.z) * face.z;
  return with_location(
      standing_at(shifted(part_to_robot, shift), positioner.shifted(is_fixed ? Vec3{} : shift)));
}

/// The set-up for a part located by touches. A positioner with no fixed place is assumed to lie on the part's
/// axis.
Setup SetupSearch::turning_where_touched(const Frame& part_to_robot, const Axis& own,
                                         Positioner positioner) const {
  if (!cell_.settings().positioner_at) {
    const Vec3 along = part_to_robot.turn(own.direction);
    Axis axis{part_to_robot.to_parent(own.point), dot(along, positioner.face.z) < 0 ? -1 * along : along};
    const Vec3 end =
        std::ranges::min(outline_, {}, [&](Vec3 p) { return dot(part_to_robot.turn(p), axis.direction); });
    const bool is_chuck = positioner.kind == PositionerKind::Chuck;
    axis.point = axis.foot_of(part_to_robot.to_parent(end)) -
                 (is_chuck && !whole_.unscanned ? unseen_length : gap_to_face()) * axis.direction;
    const Frame face = Frame::facing(axis.point, axis.direction, positioner.face.x);
    positioner = cell_.positioner(positioner.kind)
                     .standing_at(face, positioner.kind == PositionerKind::TwoAxis
                                            ? face.x
                                            : unit(at_height(-1 * axis.point.xy(), 0)));
  }
  return with_location(standing_at(part_to_robot, positioner));
}

std::vector<Mounting> SetupSearch::in_chuck(const Axis& own) const {
  const Positioner usual = positioner_of(cell_, PositionerKind::Chuck);
  std::vector<Mounting> mountings;
  for (const double way : {1, -1}) {
    for (const double arbor : {0, arbor_length}) {
      const Axis axis{own.point, way * own.direction};
      const double penalty = radians((way > 0 ? 0 : reversed_penalty_deg) + arbor / arbor_mm_per_deg);
      const Setup setup = chucked(axis, usual, gap_to_face() + arbor);
      mountings.push_back({setup, penalty});
      if (!settings_.touches.empty()) return mountings;
      if (cell_.settings().positioner_at || settings_.place) continue;
      const Vec3 to_front = at_height(front_spot - setup.part_to_robot.to_parent(work_.origin).xy(), 0);
      mountings.push_back({chucked(axis, usual.shifted(to_front), gap_to_face() + arbor),
                           penalty + radians(moved_penalty_deg)});
    }
  }
  return mountings;
}

/// A turntable may bring the weld to any side, and two axes may tilt it either way. A positioner with no
/// fixed place is put where the weld then lies at a good spot.
std::vector<Mounting> SetupSearch::on_faceplate(PositionerKind kind, const Axis& own) const {
  const bool is_free = !cell_.settings().positioner_at && !shift_asked({});
  const std::vector<double> sides_deg =
      kind == PositionerKind::TwoAxis ? std::vector<double>{0, 180} : std::vector<double>{0, 90, -90, 180};
  std::vector<Mounting> mountings;
  for (const double side_deg : sides_deg) {
    Positioner positioner = positioner_of(cell_, kind);
    positioner.station = rotation(up, radians(side_deg)).turn(positioner.station);
    const double penalty = radians(side_deg == 0 ? 0 : turned_penalty_deg);
    const Setup setup = chucked(own, positioner, gap_to_face());
    // With one touch, the user must know which way round the part stands.
    if (!settings_.touches.empty()) return {{setup}};
    if (!is_free) mountings.push_back({setup, penalty});
    // A short part may need a riser, to clear the stand as it tilts.
    if (!is_free && !settings_.place && kind == PositionerKind::TwoAxis)
      mountings.push_back({chucked(own, positioner, gap_to_face() + arbor_length),
                           penalty + radians(arbor_length / arbor_mm_per_deg)});
    const Vec3 weld = setup.part_at(setup.axes_for(work_.origin, work_.z, {})).to_parent(work_.origin);
    for (const Vec3 spot : is_free ? std::span(faceplate_spots) : std::span<const Vec3>())
      mountings.push_back({chucked(own, positioner.shifted(spot - weld), gap_to_face()),
                           penalty + radians((faceplate_spots[0].z - spot.z) / lowering_mm_per_deg)});
  }
  return mountings;
}

std::vector<Mounting> SetupSearch::on_positioner(PositionerKind kind) const {
  std::optional<Axis> own = own_axis(kind);
  if (!own) return {};
  const bool stands = touched_ && std::abs(touched_->turn(own->direction).z) > least_standing_cosine;
  if (stands && kind == PositionerKind::Chuck && !cell_.positioner_kind()) return {};
  if (touched_) return {{turning_where_touched(*touched_, *own, positioner_of(cell_, kind))}};
  // The positioner holds the end that is farther from the repair. On a faceplate, the repair must not face
  // down.
  const double facing = dot(work_.z, own->direction);
  const bool is_reversed =
      kind != PositionerKind::Chuck && std::abs(facing) > least_across
          ? facing < 0
          : own->meridian_of(work_.origin).y < bounds_in(own->frame().inverse()).centre().z;
  if (is_reversed) own->direction = -1 * own->direction;
  return kind == PositionerKind::Chuck ? in_chuck(*own) : on_faceplate(kind, *own);
}

}  // namespace arcmend
