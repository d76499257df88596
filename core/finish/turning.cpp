#include "finish/turning.h"

#include "base/numbers.h"
#include "finish/cut_patterns.h"
#include "finish/lathe_profile.h"
#include "finish/work_zero.h"
#include "geometry/planar/polyline.h"

namespace arcmend {
namespace {

/// mm. The distance between the stations of a profile.
constexpr double station_step = 0.01;
/// mm. How far a move may run under the tool's true path.
constexpr double path_dip = 0.002;
/// Share of the depth of cut that roughing leaves for finishing. Empirical.
constexpr double finishing_share = 0.2;
/// mm. The cuts start and end this far beyond the weld, and shorter gaps between welds are cut through.
constexpr double overrun = 2;
/// mm. In a bore there is little room, so rapid moves keep only this far from the metal.
constexpr double bore_clearance = 1;
/// A weld whose mean normal has more of this along the axis must face away from the chuck. Empirical.
constexpr double facing_weld = 0.1;
/// A weld is both inside and outside if more than this share of it faces the other way. Empirical.
constexpr double most_other_side = 0.05;
/// mm. Less metal than this over the scallop is within the scan's noise.
constexpr double noise_allowance = 0.1;
/// An unbalanced repaired part is not turned faster. Usual practice.
constexpr double fastest_rpm = 1500;

/// Which way the weld's area faces.
struct Facing {
  double area_mm2 = 0;
  double outward_mm2 = 0;
  double inward_mm2 = 0;
  double along_mm2 = 0;
  double station = 0;  ///< Of its centre, along the axis.
};

Facing facing_of(const Mesh& weld, const Axis& axis) {
  Facing facing;
  for (const Triangle& t : weld.triangles) {
    const Vec3 parts = axis.parts_of(area_vector(weld, t), weld.vertices[t[0]]);
    facing.area_mm2 += norm(parts);
    (parts.x > 0 ? facing.outward_mm2 : facing.inward_mm2) += std::abs(parts.x);
    facing.along_mm2 += parts.y;
    facing.station += norm(parts) * axis.meridian_of(weld.vertices[t[0]]).y;
  }
  facing.station /= facing.area_mm2;
  return facing;
}

Range stations_of(const Mesh& mesh, const Axis& axis) {
  Range range{infinity, -infinity};
  for (const Vec3 vertex : mesh.vertices) {
    const double station = dot(vertex - axis.point, axis.direction);
    range = range.with(station);
  }
  return range;
}

/// On the axis, at the free end: the end that the weld faces, or else the one that it is nearer to.
WorkZero zero_of(const Mesh& part, Axis axis, const Facing& facing, const LatheSettings& lathe) {
  const Range ends = stations_of(part, axis);
  const bool is_high_end = std::abs(facing.along_mm2) > facing_weld * facing.area_mm2
                               ? facing.along_mm2 > 0
                               : facing.station > (ends.low + ends.high) / 2;
  const Vec3 middle = axis.point + facing.station * axis.direction;
  if (is_high_end == lathe.chucks_other_end) axis.direction = -1 * axis.direction;
  const std::optional<Vec3> end = side_facing(samples_for_sides(part), axis.direction);
  const Vec3 origin = end ? axis.foot_of(*end) : axis.point + stations_of(part, axis).high * axis.direction;
  WorkZero zero{.kind = ZeroKind::Axis,
                .frame = Frame::facing(origin, axis.direction),
                .axis = {0, 0, 1},
                .is_probeable = end.has_value()};
  zero.middle = zero.frame.to_local(middle);
  if (end) zero.probings.push_back({{axis.meridian_of(*end).x, 0, 0}, {0, 0, -1}});
  return zero;
}

/// A run of stations. The tool cuts from `last` down to `first`.
struct Run {
  std::size_t first = 0;
  std::size_t last = 0;
};

template <class IsWanted>
std::vector<Run> runs_where(std::size_t count, std::size_t longest_gap, IsWanted is_wanted) {
  std::vector<Run> runs;
  for (std::size_t k = count; k-- > 0;) {
    if (!is_wanted(k)) continue;
    if (runs.empty() || runs.back().first > k + 1 + longest_gap) runs.push_back({k, k});
    runs.back().first = k;
  }
  return runs;
}

/// Heights are those of the centre of the nose, until `tip_of` converts them.
class TurningPlanner {
 public:
  TurningPlanner(const Mesh& part, const Weld& weld, const Frame& frame, TurnedSide side,
                 const FinishSettings& settings)
      : settings_(settings), lathe_(settings.lathe), frame_(frame), side_(side) {
    const Axis axis{frame.origin, frame.z};
    const Range welded = stations_of(weld.top, axis);
    const Range whole = stations_of(part, axis);
    const double margin = 2 * overrun + 2 * lathe_.nose_radius;
    const double first_z = std::min(welded.low, whole.low) - margin;
    const double length = std::max(welded.high, whole.high) + margin - first_z;
    nominal_ = {first_z, station_step, std::vector<double>(ceil_to_int(length / station_step), -infinity)};
    kept_ = weld_ = nominal_;
    add_swept(kept_, part, frame, side);
    add_swept(nominal_, weld.nominal, frame, side);
    add_swept(weld_, weld.top, frame, side);
    for (std::size_t k = 0; k < count(); ++k) {
      kept_.heights[k] = std::max(kept_.heights[k], nominal_.heights[k]);
      if (nominal_.heights[k] > -infinity) floor_ = std::min(floor_, nominal_.heights[k]);
    }
    centres_ = {first_z, station_step, std::vector<double>(count(), infinity)};
  }

  void rough(double doubt, std::vector<Cut>& cuts) {
    const LatheProfile limit = resting_on(kept_, lathe_, finishing_share * settings_.depth_of_cut);
    const LatheProfile stock = resting_on(weld_, lathe_, doubt);
    const std::vector<bool> is_near = near_weld(doubt);
    const double top = std::ranges::max(stock.heights);
    for (int level = 1; top - (level - 1) * settings_.depth_of_cut > lowest_centre(); ++level) {
      const double height = std::max(lowest_centre(), top - level * settings_.depth_of_cut);
      const auto is_wanted = [&](std::size_t k) {
        return is_near[k] && stock.heights[k] > std::max(height, limit.heights[k]) &&
               limit.heights[k] < height + settings_.depth_of_cut;
      };
      for (const Run run : runs_where(count(), 0, is_wanted))
        cuts.push_back(pass(CutKind::Roughing, run, limit, height));
    }
  }

  void finish(double doubt, std::vector<Cut>& cuts) {
    const LatheProfile limit = resting_on(kept_, lathe_, 0);
    const std::vector<bool> is_near = near_weld(doubt);
    for (const Run run : runs_where(count(), 0, [&](std::size_t k) { return is_near[k]; }))
      cuts.push_back(pass(CutKind::Contour, run, limit, lowest_centre()));
  }

  /// The radius at which the tool clears everything from the weld to the free end.
  double safe_radius(double doubt, const std::vector<Cut>& cuts) const {
    double height = -infinity;
    for (const Cut& cut : cuts) {
      for (const Vec3 tip : cut.tips) height = std::max(height, sign() * tip.x);
    }
    const auto first =
        std::ranges::find_if(centres_.heights, [](double centre) { return centre < infinity; });
    for (auto k = static_cast<std::size_t>(first - centres_.heights.begin()); k < count(); ++k)
      height = std::max({height, kept_.heights[k], weld_.heights[k] + doubt});
    return sign() * (height + (side_ == TurnedSide::Bore ? bore_clearance : rapid_clearance));
  }

  void validate(const Mesh& nominal, Finishing& finishing, Turned& turned) const {
    const LatheProfile left = left_by(centres_, lathe_);
    CutValidation& validation = finishing.validation;
    for (std::size_t k = 1; k + 1 < count(); ++k) {
      const double height = std::min(left.heights[k], std::max(weld_.heights[k], kept_.heights[k]));
      if (weld_.heights[k] > -infinity) turned.profile.push_back({sign() * height, left.z_of(k)});
      const double slope = std::max(std::abs(kept_.heights[k + 1] - kept_.heights[k]),
                                    std::abs(kept_.heights[k] - kept_.heights[k - 1])) /
                           station_step;
      if (const double gouge = (kept_.heights[k] - left.heights[k]) / std::hypot(1.0, slope);
          gouge > validation.gouge)
        std::tie(validation.gouge, validation.gouge_at) =
            std::pair(gouge, Vec3{sign() * kept_.heights[k], 0, left.z_of(k)});
    }
    for (const Triangle& t : nominal.triangles) {
      const Vec3 at = frame_.to_local(nominal.vertices[t[0]]);
      const Vec3 area = frame_.turn_back(area_vector(nominal, t));
      const std::size_t k = left.station_at(at.z);
      const double height =
          (std::min(left.heights[k], weld_.heights[k]) - sign() * norm(at.xy())) * norm(unit(area).xy());
      if (!(height > settings_.scallop + noise_allowance)) continue;
      validation.unreached_mm2 += norm(area);
      if (height > validation.unreached_height)
        std::tie(validation.unreached_height, validation.unreached_at) = std::pair(height, at);
    }
  }

 private:
  std::size_t count() const { return kept_.heights.size(); }
  double sign() const { return side_ == TurnedSide::Bore ? -1 : 1; }
  double lowest_centre() const { return floor_ + lathe_.nose_radius; }

  std::vector<bool> near_weld(double doubt) const {
    const auto reach = static_cast<std::size_t>((overrun + doubt + lathe_.nose_radius) / station_step);
    std::vector<bool> is_near(count());
    for (const Run run :
         runs_where(count(), reach, [&](std::size_t k) { return weld_.heights[k] > kept_.heights[k]; })) {
      for (std::size_t k = run.first - std::min(run.first, reach);
           k <= std::min(run.last + reach, count() - 1); ++k)
        is_near[k] = true;
    }
    return is_near;
  }

  Vec3 tip_of(Vec2 centre) const {
    return {sign() * (centre.y - lathe_.nose_radius), 0, centre.x - lathe_.nose_radius};
  }

  /// Follows `limit`, but no lower than `level`. Up a shoulder, the tool rises before it advances.
  Cut pass(CutKind kind, Run run, const LatheProfile& limit, double level) {
    Polyline line;
    for (std::size_t k = run.last + 1; k-- > run.first;) {
      const Vec2 centre{limit.z_of(k), std::max(level, limit.heights[k])};
      if (!line.empty() && std::abs(centre.y - line.back().y) > lathe_.nose_radius / 10)
        line.push_back(centre.y > line.back().y ? Vec2{line.back().x, centre.y}
                                                : Vec2{centre.x, line.back().y});
      line.push_back(centre);
    }
    if (line.size() > 2) line = simplified(line, path_dip);
    note_passed(line);
    Cut cut{kind};
    for (const Vec2 centre : line) cut.tips.push_back(tip_of(centre));
    return cut;
  }

  void note_passed(const Polyline& line) {
    for (std::size_t n = 0; n < line.size(); ++n) {
      const Vec2 from = line[n > 0 ? n - 1 : 0];
      const Vec2 to = line[n];
      for (std::size_t k = centres_.station_at(to.x); k <= centres_.station_at(from.x); ++k) {
        const double share = from.x > to.x ? (from.x - centres_.z_of(k)) / (from.x - to.x) : 1;
        centres_.heights[k] = std::min(centres_.heights[k], std::lerp(from.y, to.y, share));
      }
    }
  }

  const FinishSettings& settings_;
  const LatheSettings& lathe_;
  Frame frame_;
  TurnedSide side_;
  LatheProfile nominal_;
  LatheProfile kept_;
  LatheProfile weld_;
  LatheProfile centres_;  // The lowest that the cuts have passed through.
  double floor_ = infinity;
};

void add_speeds(Finishing& finishing, Turned& turned, const FinishSettings& settings) {
  const LatheSettings& lathe = settings.lathe;
  double widest = 0;
  for (const Cut& cut : finishing.cuts) widest = std::max(widest, std::ranges::max(cut.tips, {}, &Vec3::x).x);
  const double rpm = std::round(std::min(fastest_rpm, 1000 * lathe.speed_m_min / (2 * pi * widest)));
  const double fine_feed = step_over(lathe.nose_radius, settings.scallop - settings.tolerance());
  finishing.step = std::min(lathe.feed_mm_rev, std::floor(1000 * fine_feed) / 1000);
  finishing.tools = {{.cutter = Cutter::ball(lathe.nose_radius), .spindle_rpm = std::max(1.0, rpm)}};
  turned.roughing_feed_mm_rev = lathe.feed_mm_rev;
  finishing.validation.scallop = finishing.tools[0].cutter.rise_at(finishing.step / 2);
  finishing.validation.deepest_cut = settings.depth_of_cut;
  for (const Cut& cut : finishing.cuts) {
    double length = std::abs(turned.safe_radius - cut.tips[0].x);
    for (std::size_t k = 1; k < cut.tips.size(); ++k) length += distance(cut.tips[k - 1], cut.tips[k]);
    finishing.seconds += 60 * length /
                         (finishing.tools[0].spindle_rpm *
                          (cut.kind == CutKind::Roughing ? lathe.feed_mm_rev : finishing.step));
  }
}

std::vector<Problem> problems_of(const Finishing& finishing) {
  const CutValidation& validation = finishing.validation;
  const Frame& frame = finishing.zero.frame;
  std::vector<Problem> problems;
  if (validation.gouge > greatest_gouge)
    problems.push_back({ProblemCode::Gouge, {validation.gouge}, frame.to_parent(validation.gouge_at)});
  if (validation.unreached_mm2 > least_unreached_mm2)
    problems.push_back({ProblemCode::InsertCannotReach,
                        {rounded(validation.unreached_mm2 / 100, 2), rounded(validation.unreached_height, 2)},
                        frame.to_parent(validation.unreached_at)});
  problems.push_back({ProblemCode::TurningSimulated, {doubt_of(finishing.source)}});
  return problems;
}

}  // namespace

Finishing plan_turning(const Mesh& part, const Weld& weld, const std::optional<Axis>& axis,
                       StockSource source, const FinishSettings& settings, const Progress& progress) {
  if (!axis) throw InputError(ProblemCode::CannotBeTurned, {phrase("it is not round")});
  if (weld.nominal.triangles.empty()) return {{}, source};
  const Facing facing = facing_of(weld.nominal, *axis);
  if (std::min(facing.inward_mm2, facing.outward_mm2) > most_other_side * facing.area_mm2)
    throw InputError(ProblemCode::CannotBeTurned, {phrase("it is welded both inside and outside")});
  Turned turned{.is_bore = facing.inward_mm2 > facing.outward_mm2 + most_other_side * facing.area_mm2};
  Finishing finishing{{zero_of(part, *axis, facing, settings.lathe)}, source};
  progress.report(Stage::Planning, 0.1);
  TurningPlanner planner(part, weld, finishing.zero.frame,
                         turned.is_bore ? TurnedSide::Bore : TurnedSide::Outside, settings);
  planner.rough(doubt_of(source), finishing.cuts);
  planner.finish(doubt_of(source), finishing.cuts);
  if (finishing.cuts.empty()) return finishing;
  turned.safe_radius = planner.safe_radius(doubt_of(source), finishing.cuts);
  if (turned.safe_radius < rapid_clearance)
    throw InputError(ProblemCode::CannotBeTurned,
                     {phrase("a boring bar cannot reach the weld from the free end")});
  progress.report(Stage::Validating, 0.7);
  planner.validate(weld.nominal, finishing, turned);
  finishing.safe_z =
      std::max(highest_of(part, finishing.zero.frame), highest_of(weld.top, finishing.zero.frame)) +
      doubt_of(source) + rapid_clearance;
  add_speeds(finishing, turned, settings);
  finishing.turned = std::move(turned);
  finishing.problems = problems_of(finishing);
  return finishing;
}

}  // namespace arcmend
