#include "robot/placement/setup_search.h"

#include "geometry/rotation.h"
#include "robot/placement/locate.h"

namespace arcmend {
namespace {

// As in the cell of the IMA+ project.
constexpr double usual_table_height = 250;
constexpr Vec3 usual_positioner{1132, -490, 336};

constexpr double farthest_touch = 20;  // From the scan.
constexpr double table_thickness = 40;
constexpr double table_border = 150;

/// An open scan does not show all of the part. This much more is assumed under it, and towards the chuck.
constexpr double unseen_depth = 15;
constexpr double unseen_length = 150;

Frame shifted(Frame frame, Vec3 shift) {
  frame.origin = frame.origin + shift;
  return frame;
}

/// With x along the axis, and z as near to `up` as can be.
Frame frame_along(Vec3 origin, Vec3 direction, Vec3 up) {
  const Vec3 across = up - dot(up, direction) * direction;
  return Frame::facing(origin, norm(across) > 0.1 ? across : Frame::facing({}, direction, {-1, 0, 0}).x,
                       direction);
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
  for (std::size_t k = 0; k < survey.collision_points.size(); k += 1 + survey.collision_points.size() / 3000)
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
  if (count > 2) touched_ = located(settings.part_points, settings.touches, survey.axis);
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
  setup.residual = residual_of(setup.part_to_robot, settings_.part_points, settings_.touches);
  return setup;
}

/// What takes the part to its one touch, or to its given place.
std::optional<Vec3> SetupSearch::shift_asked(const Frame& part_to_robot) const {
  if (!settings_.touches.empty())
    return settings_.touches[0] - part_to_robot.to_parent(settings_.part_points[0]);
  if (settings_.place) return *settings_.place - part_to_robot.to_parent(work_.origin);
  return std::nullopt;
}

/// Places on the table for the middle of the repair.
std::vector<Vec3> SetupSearch::spots() const {
  std::vector<Vec3> spots;
  for (const Block& table : cell_.settings().table) {
    for (const double u : {0.5, 0.35, 0.65, 0.2, 0.8}) {
      for (const double v : {0.5, 0.35, 0.65, 0.2, 0.8})
        spots.push_back(
            {std::lerp(table.low.x, table.high.x, u), std::lerp(table.low.y, table.high.y, v), table.high.z});
    }
  }
  if (!spots.empty()) return spots;
  for (const double height : {usual_table_height, -100.0, -500.0}) {
    // Off to one side, an untwisted torch keeps the wrist well bent.
    for (const Vec2 spot :
         {Vec2{900, 0}, {800, 0}, {1100, 0}, {1300, 0}, {650, 0}, {800, 400}, {650, 600}, {1000, 500}})
      spots.push_back(at_height(spot, height));
  }
  return spots;
}

std::vector<Mounting> SetupSearch::at_rest() const {
  if (touched_) return {{with_location(standing_at(*touched_, std::nullopt))}};
  std::vector<double> turns_deg{0, 180, 90, 270};
  // A part that has been put somewhere must lie in a way that its owner can know.
  if (settings_.turn_deg || shift_asked({})) turns_deg = {settings_.turn_deg.value_or(0)};
  const std::vector<Vec3> places = spots();
  std::vector<Mounting> mountings;
  for (const double turn_deg : turns_deg) {
    const Frame upright = rotation({0, 0, 1}, radians(turn_deg)).after(work_.inverse());
    if (const std::optional<Vec3> shift = shift_asked(upright))
      return {{with_location(standing_at(shifted(upright, *shift), std::nullopt))}};
    const double height = std::ceil(-bounds_in(upright).low.z);
    for (const Vec3 spot : places) {
      const double penalty_deg = (turn_deg == turns_deg[0] ? 0 : 8) + (places[0].z - spot.z) / 15;
      mountings.push_back(
          {standing_at(shifted(upright, spot + Vec3{0, 0, height}), std::nullopt), radians(penalty_deg)});
    }
  }
  return mountings;
}

/// `direction` is that of the part's axis which points away from the chuck.
Setup SetupSearch::chucked(Vec3 direction, const Axis& positioner, double gap) const {
  const Axis own{survey_.axis.value_or(Axis{}).point, direction};
  const Vec3 end =
      own.foot_of(std::ranges::min(outline_, {}, [&](Vec3 point) { return dot(point, direction); }));
  const Frame part_to_robot =
      frame_along(positioner.point + gap * positioner.direction, positioner.direction, {0, 0, 1})
          .after(frame_along(end, direction, work_.z).inverse());
  Vec3 shift = shift_asked(part_to_robot).value_or(Vec3{});
  const bool is_fixed = cell_.settings().positioner_at.has_value();
  // A part can only slide along a positioner that has its place, unless a touch shows it to be elsewhere.
  if (is_fixed && settings_.touches.empty()) shift = dot(shift, positioner.direction) * positioner.direction;
  return with_location(
      standing_at(shifted(part_to_robot, shift),
                  Axis{positioner.point + (is_fixed ? Vec3{} : shift), positioner.direction}));
}

/// A positioner with no place of its own is taken to lie on the part's axis.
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
    for (const double arbor : {0, 120}) {
      const Vec3 direction = way * survey_.axis->direction;
      const double penalty = radians((way == away ? 0 : 10) + arbor / 8);
      const Setup setup = chucked(direction, usual, gap + arbor);
      mountings.push_back({setup, penalty});
      if (!settings_.touches.empty()) return mountings;
      if (cell_.settings().positioner_at || settings_.place) continue;
      const Vec3 to_front = at_height(Vec2{1000, 0} - setup.part_to_robot.to_parent(work_.origin).xy(), 0);
      mountings.push_back({chucked(direction, {usual.point + to_front, usual.direction}, gap + arbor),
                           penalty + radians(20)});
    }
  }
  return mountings;
}

}  // namespace arcmend
