#include "robot/placement/setup_search.h"

#include "geometry/rotation.h"
#include "robot/placement/locate.h"

namespace arcmend {
namespace {

/// mm, in the robot's frame. As in the cell of the IMA+ project.
constexpr double usual_table_height = 250;
constexpr Vec3 usual_positioner{1132, -490, 336};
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

/// The frame whose x is `direction` and whose z is as close to `up` as possible.
Frame frame_along(Vec3 origin, Vec3 direction, Vec3 up) {
  const Vec3 across = up - dot(up, direction) * direction;
  return Frame::facing(
      origin, norm(across) > least_across ? across : Frame::facing({}, direction, {-1, 0, 0}).x, direction);
}

}  // namespace

Axis positioner_of(const CellSettings& cell) {
  return {cell.positioner_at.value_or(usual_positioner), unit(cell.positioner_axis)};
}

std::vector<Obstacle> fixed_obstacles(const WeldCell& cell, const std::optional<Axis>& positioner) {
  const CellSettings& settings = cell.settings();
  std::vector<Obstacle> obstacles;
  if (positioner || settings.positioner_at)
    obstacles = cell.positioner_at(positioner.value_or(positioner_of(settings)));
  for (const Block& table : settings.table) obstacles.push_back({Body::Table, table});
  for (const Block& fixture : settings.fixtures) obstacles.push_back({Body::Fixture, fixture});
  return obstacles;
}

SetupSearch::SetupSearch(const Survey& survey, const Frame& work, const WeldCell& cell,
                         const PlacementSettings& settings)
    : survey_(survey), work_(work), cell_(cell), settings_(settings), outline_{work.origin} {
  for (std::size_t k = 0; k < survey.collision_points.size();
       k += 1 + survey.collision_points.size() / outline_points)
    outline_.push_back(survey.collision_points[k]);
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
  if (survey_.part_volume_mm3 == 0) bounds.low.z -= unseen_depth;
  return bounds;
}

Setup SetupSearch::standing_at(const Frame& part_to_robot, const std::optional<Axis>& positioner) const {
  Setup setup{part_to_robot, positioner, fixed_obstacles(cell_, positioner)};
  if (positioner || !cell_.settings().table.empty()) return setup;
  const Block part = bounds_in(part_to_robot);
  setup.obstacles.push_back(
      {Body::Table, Block{part.low - Vec3{table_border, table_border, table_thickness},
                          at_height(part.high.xy() + Vec2{table_border, table_border}, part.low.z)}});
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
  for (const double height : spot_heights) {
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
    const double height = std::ceil(-bounds_in(upright).low.z);
    for (const Vec3 spot : places) {
      const double penalty_deg =
          (turn_deg == turns_deg[0] ? 0 : turned_penalty_deg) + (places[0].z - spot.z) / lowering_mm_per_deg;
      mountings.push_back(
          {standing_at(shifted(upright, spot + Vec3{0, 0, height}), std::nullopt), radians(penalty_deg)});
    }
  }
  return mountings;
}

/// The set-up with the part in the chuck, `gap` from it. `direction` is along the part's axis, away from the
/// chuck.
Setup SetupSearch::chucked(Vec3 direction, const Axis& positioner, double gap) const {
  const Axis own{survey_.axis.value_or(Axis{}).point, direction};
  const Vec3 end =
      own.foot_of(std::ranges::min(outline_, {}, [&](Vec3 point) { return dot(point, direction); }));
  const Frame part_to_robot =
      frame_along(positioner.point + gap * positioner.direction, positioner.direction, {0, 0, 1})
          .after(frame_along(end, direction, work_.z).inverse());
  Vec3 shift = shift_asked(part_to_robot).value_or(Vec3{});
  const bool is_fixed = cell_.settings().positioner_at.has_value();
  // If the positioner has a fixed place, the part can only slide along its axis, unless a touch shows that
  // the part is elsewhere.
  if (is_fixed && settings_.touches.empty()) shift = dot(shift, positioner.direction) * positioner.direction;
  return with_location(
      standing_at(shifted(part_to_robot, shift),
                  Axis{positioner.point + (is_fixed ? Vec3{} : shift), positioner.direction}));
}

/// The set-up for a part located by touches. A positioner with no fixed place is assumed to lie on the part's
/// axis.
Setup SetupSearch::turning_where_touched(const Frame& part_to_robot, const Axis& own) const {
  Axis axis = positioner_of(cell_.settings());
  if (!cell_.settings().positioner_at) {
    const Vec3 along = part_to_robot.turn(own.direction);
    axis = {part_to_robot.to_parent(own.point), dot(along, axis.direction) < 0 ? -1 * along : along};
    const Vec3 end =
        std::ranges::min(outline_, {}, [&](Vec3 p) { return dot(part_to_robot.turn(p), axis.direction); });
    axis.point = axis.foot_of(part_to_robot.to_parent(end)) - unseen_length * axis.direction;
  }
  return with_location(standing_at(part_to_robot, axis));
}

std::vector<Mounting> SetupSearch::on_positioner() const {
  if (!survey_.axis) return {};
  if (touched_) return {{turning_where_touched(*touched_, *survey_.axis)}};
  // The chuck holds the end that is farther from the repair, unless the other way is clearly better.
  const Block extent = bounds_in(survey_.axis->frame().inverse());
  const double away = survey_.axis->meridian_of(work_.origin).y < extent.centre().z ? -1 : 1;
  const double gap = survey_.part_volume_mm3 > 0 ? 0 : unseen_length;
  const Axis usual = positioner_of(cell_.settings());
  std::vector<Mounting> mountings;
  for (const double way : {away, -away}) {
    for (const double arbor : {0, arbor_length}) {
      const Vec3 direction = way * survey_.axis->direction;
      const double penalty = radians((way == away ? 0 : reversed_penalty_deg) + arbor / arbor_mm_per_deg);
      const Setup setup = chucked(direction, usual, gap + arbor);
      mountings.push_back({setup, penalty});
      if (!settings_.touches.empty()) return mountings;
      if (cell_.settings().positioner_at || settings_.place) continue;
      const Vec3 to_front = at_height(front_spot - setup.part_to_robot.to_parent(work_.origin).xy(), 0);
      mountings.push_back({chucked(direction, {usual.point + to_front, usual.direction}, gap + arbor),
                           penalty + radians(moved_penalty_deg)});
    }
  }
  return mountings;
}

}  // namespace arcmend
