#include "finish/finishing.h"

#include "base/numbers.h"
#include "finish/cut_patterns.h"
#include "finish/cut_validation.h"
#include "finish/holder.h"
#include "finish/surface_follower.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// mm. How far a move may run under the surface, once from sampling and once more from thinning.
constexpr double greatest_dip = 0.003;
/// mm. A longer finishing path is refused. Empirical.
constexpr double longest_path = 3e6;
/// Rise over run. With a flat end, a weld on a surface that slopes less is faced. Empirical.
constexpr double steepest_faced = 0.02;
/// mm. No passes are closer than this, whatever scallop they leave.
constexpr double least_step = 0.02;
/// A patch gets a spiral if its convex hull has less than this many times its area. Empirical.
constexpr double greatest_hull = 1.4;
/// mm. How much higher the real weld may be than a simulated one, and than a rescanned one. Empirical.
constexpr double simulated_uncertainty = 1.0;
constexpr double rescanned_uncertainty = 0.2;
/// mm. The sigma of the blur that is applied before slopes are measured. Empirical.
constexpr double slope_smoothing = 0.8;
/// mm. The area to cut is grown by this and one cell. Empirical.
constexpr double centre_margin = 1;
/// The roughing scallop is at most these shares of the depth of cut and of the cutter's radius. Empirical.
constexpr double roughing_scallop_of_depth = 0.3;
constexpr double roughing_scallop_of_radius = 0.13;
/// Share of the depth of cut that roughing leaves for finishing. Empirical.
constexpr double roughing_allowance = 0.2;
/// A roughing move may deviate by that allowance divided by this. Empirical.
constexpr double roughing_leeway_divisor = 5;
/// Share of the path tolerance by which thinning may lift a finishing move. Empirical.
constexpr double over_share = 0.7;
/// The first step-over tried is this share of the theoretical one. Empirical.
constexpr double first_step_share = 0.97;
/// A retry takes this share of the step-over that the simulation suggests, but at least `least_retry_share`
/// of the last one. Empirical.
constexpr double retry_share = 0.9;
constexpr double least_retry_share = 0.6;
/// The sharpest standard insert has a point of 35°, and special ones of 25°.
constexpr double sharpest_insert_deg = 25;
/// The most step-overs that are simulated. Empirical.
constexpr int most_tries = 3;

/// The area that the finishing passes cover. It does not depend on their step-over.
struct FinishArea {
  std::vector<Ring> spirals;  // The outline of each.
  Mask rastered;
  double area_mm2 = 0;
};

FinishArea finish_area_of(const Mask& centres, bool may_spiral) {
  const Grid& grid = centres.grid();
  FinishArea area{
      .rastered = centres,
      .area_mm2 = static_cast<double>(std::ranges::count(centres.values(), 1)) * grid.cell_area()};
  if (!may_spiral) return area;
  for (const Patch& patch : patches_of(centres)) {
    std::vector<Vec2> places(patch.size());
    std::ranges::transform(patch, places.begin(), [&](std::size_t k) { return grid.centre(k); });
    Ring hull = simplified_ring(convex_hull(std::move(places)), grid.cell / 2);
    if (hull.size() < 3 ||
        signed_area(hull) >= greatest_hull * static_cast<double>(patch.size()) * grid.cell_area())
      continue;
    area.spirals.push_back(std::move(hull));
    for (const std::size_t k : patch) area.rastered[k] = 0;
  }
  return area;
}

class CutPlanner {
 public:
  CutPlanner(const Workpiece& piece, const FinishSettings& settings, const Progress& progress)
      : piece_(piece),
        settings_(settings),
        progress_(progress),
        grid_(piece.kept.grid()),
        shape_(settings.cutter()),
        cutter_(piece.to_keep, shape_),
        smooth_(blurred(piece.kept, slope_smoothing)) {
    grid_.for_each([&](Cell c) {
      if (!(excess(c) > least_excess())) return;
      floor_ = std::min(floor_, piece.kept[c] - shape_.corner / 2);
      greatest_excess_ = std::max(greatest_excess_, excess(c));
      if (const double slope = norm(slope_of(c)); piece.is_rebuilt[c] && slope < steepest_finished)
        steepest_ = std::max(steepest_, slope);
    });
  }

  const DropCutter& cutter() const { return cutter_; }
  double first_step() const {
    return std::max(least_step, first_step_share *
                                    step_over(shape_, settings_.scallop - settings_.tolerance(), steepest_));
  }

  /// The roughing levels are raised copies of the finished surface, from the top down. Each is cut only where
  /// there may be stock above it. A larger cutter finds the heights, so that walls keep their allowance too.
  std::vector<Cut> roughing(double uncertainty) const {
    const double scallop = std::min(roughing_scallop_of_depth * settings_.depth_of_cut,
                                    roughing_scallop_of_radius * shape_.radius);
    const double left = roughing_allowance * settings_.depth_of_cut;
    const double descent = settings_.depth_of_cut - scallop - left / 2;
    const double step = step_over(shape_, scallop, steepest_);
    const DropCutter larger(piece_.to_keep, shape_.grown(left));
    std::vector<Cut> cuts;
    for (int level = floor_to_int((greatest_excess_ + uncertainty - left) / descent); level >= 0; --level) {
      const double lift = left + level * descent;
      for (const Polyline& pass :
           raster_over(centres_over(std::max(least_excess(), lift - uncertainty)), step)) {
        cuts.push_back(
            {CutKind::Roughing,
             on_surface(pass, larger, floor_,
                        {left / roughing_leeway_divisor, left / roughing_leeway_divisor}, progress_)});
        for (Vec3& tip : cuts.back().tips) tip.z += lift;
      }
    }
    return cuts;
  }

  FinishArea finish_area() const {
    const Mask centres = centres_over(least_excess());
    return finish_area_of(centres, shape_.kind() == CutterKind::Ball);
  }

  std::vector<Cut> finishing(const FinishArea& area, double step) const {
    if (const double length = area.area_mm2 / step; length > longest_path)
      throw InputError(ProblemCode::CutTooLong, {std::round(length / 1000), longest_path / 1000});
    const Leeway leeway{std::min(greatest_dip, settings_.tolerance()), over_share * settings_.tolerance()};
    std::vector<Cut> cuts;
    const auto add = [&](CutKind kind, const Polyline& line) {
      cuts.push_back({kind, on_surface(line, cutter_, floor_, leeway, progress_)});
    };
    for (const Ring& outline : area.spirals) add(CutKind::Spiral, spiral_in(outline, step));
    const bool faces = shape_.kind() != CutterKind::Ball && steepest_ < steepest_faced;
    for (const Polyline& pass : raster_over(area.rastered, step))
      add(faces ? CutKind::Facing : CutKind::Raster, pass);
    return cuts;
  }

 private:
  double least_excess() const { return settings_.scallop / 2; }
  double excess(Cell c) const { return piece_.stock[c] - piece_.kept[c]; }
  Vec2 slope_of(Cell c) const { return slope_at(smooth_, PlaneChart(), c); }

  /// The cells that the cutter's axis must pass over to touch every cell with more than `least` of stock.
  Mask centres_over(double least) const {
    Mask centres(grid_);
    grid_.for_each([&](Cell c) {
      if (!(excess(c) > least)) return;
      const Cell centre =
          grid_.cell_at(grid_.centre(c) + shape_.offset_on(unit(at_height(-1 * slope_of(c), 1))));
      centres[c] = 1;
      if (grid_.contains(centre)) centres[centre] = 1;
    });
    // A flat end goes down beside the weld, and not into it.
    return grown(centres, centre_margin + grid_.cell + shape_.flat_radius());
  }

  const Workpiece& piece_;
  const FinishSettings& settings_;
  const Progress& progress_;
  Grid grid_;
  Cutter shape_;
  DropCutter cutter_;
  HeightField smooth_;
  double floor_ = infinity;
  double greatest_excess_ = 0;
  double steepest_ = 0;
};

void set_clearances(Finishing& finishing, const Workpiece& piece) {
  double near = -infinity;
  for (const float height : piece.stock.values()) near = std::fmax(near, height);
  for (const Cut& cut : finishing.cuts) near = std::max(near, std::ranges::max(cut.tips, {}, &Vec3::z).z);
  finishing.crossing_z = near + doubt_of(finishing.source) + rapid_clearance;
  finishing.safe_z = std::max(finishing.crossing_z, piece.highest + rapid_clearance);
}

std::vector<Problem> problems_of(const Finishing& finishing, const Workpiece& piece,
                                 const FinishSettings& settings) {
  const CutValidation& validation = finishing.validation;
  const Frame& frame = finishing.zero.frame;
  std::vector<Problem> problems;
  if (validation.gouge > greatest_gouge)
    problems.push_back({ProblemCode::Gouge, {validation.gouge}, frame.to_parent(validation.gouge_at)});
  if (validation.scallop > settings.scallop)
    problems.push_back({ProblemCode::ScallopExceeded, {validation.scallop, settings.scallop}});
  if (validation.unreached_mm2 > least_unreached_mm2)
    problems.push_back({ProblemCode::BallCannotReach,
                        {rounded(validation.unreached_mm2 / 100, 2), rounded(validation.unreached_height, 2)},
                        frame.to_parent(validation.unreached_at)});
  if (piece.out_of_sight_mm2 > least_unreached_mm2)
    problems.push_back({ProblemCode::WeldOutOfSight,
                        {rounded(piece.out_of_sight_mm2 / 100, 2)},
                        frame.to_parent(piece.out_of_sight_at.value_or(Vec3{}))});
  problems.push_back({ProblemCode::CutSimulated, {doubt_of(finishing.source), finishing.tools[0].stick_out}});
  return problems;
}

void require_possible_cutter(const FinishSettings& settings, const CncSettings& cnc) {
  const Cutter cutter = settings.cutter();
  const auto refuse = [](const Phrase& reason) { throw InputError(ProblemCode::CutterImpossible, {reason}); };
  if (settings.cutter_kind == CutterKind::Ball) {
    if (settings.scallop >= cutter.radius || settings.depth_of_cut > cutter.radius)
      throw InputError(ProblemCode::BallTooSmall,
                       {settings.tool_diameter, settings.scallop, settings.depth_of_cut});
  } else if (cutter.corner >= cutter.radius) {
    refuse(phrase("its corner radius of {0} mm (--corner-radius) is not under half of its diameter of {1} mm",
                  cutter.corner, settings.tool_diameter));
  } else if (std::max(settings.scallop, settings.depth_of_cut) > settings.tool_diameter) {
    refuse(phrase("the scallop or the depth of cut (--depth-of-cut) is more than its diameter of {0} mm",
                  settings.tool_diameter));
  }
  if (cnc.holder_diameter < settings.tool_diameter)
    refuse(phrase("its holder of {0} mm (--holder-diameter) is thinner than the tool", cnc.holder_diameter));
}

void require_possible_insert(const FinishSettings& settings) {
  const LatheSettings& lathe = settings.lathe;
  const auto refuse = [](const Phrase& reason) { throw InputError(ProblemCode::CutterImpossible, {reason}); };
  if (const double point_deg = 90 - lathe.front_clearance_deg - lathe.back_clearance_deg;
      point_deg < sharpest_insert_deg)
    refuse(phrase("its clearance angles (--front-clearance, --back-clearance) leave a point of only {0}°",
                  point_deg));
  if (settings.scallop >= lathe.nose_radius)
    refuse(
        phrase("its nose radius of {0} mm (--nose-radius) is not more than the scallop", lathe.nose_radius));
}

}  // namespace

Names names(StockSource /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"simulated", "rescanned"};
  return words;
}

double doubt_of(StockSource source) {
  return source == StockSource::Simulated ? simulated_uncertainty : rescanned_uncertainty;
}

Cutter FinishSettings::cutter() const {
  const double radius = tool_diameter / 2;
  if (cutter_kind == CutterKind::Ball) return Cutter::ball(radius);
  return {radius, cutter_kind == CutterKind::Flat ? 0 : corner_radius};
}

void require_possible(const FinishSettings& settings, const CncSettings& cnc) {
  settings.process == Process::Turn ? require_possible_insert(settings)
                                    : require_possible_cutter(settings, cnc);
  if (settings.tolerance() > settings.scallop / 2)
    throw InputError(ProblemCode::ToleranceTooCoarse, {settings.tolerance(), settings.scallop});
}

double Finishing::left_at(Vec3 point) const {
  const Vec3 place = zero.frame.to_local(point);
  if (!turned) {
    const float milled = validation.surface.value_or(place.xy(), no_metal);
    return milled < place.z - 1 ? no_metal : milled - kept.value_or(place.xy(), no_metal);
  }
  const auto next = std::ranges::lower_bound(turned->profile, place.z, {}, &Vec2::y);
  if (next == turned->profile.end()) return no_metal;
  return (turned->is_bore ? -1 : 1) * (next->x - norm(place.xy()));
}

Finishing plan_finishing(const Workpiece& piece, const WorkZero& zero, StockSource source,
                         const FinishSettings& settings, const CncSettings& cnc, const Progress& progress) {
  Finishing finishing{
      {zero, {{settings.cutter(), settings.feed_mm_min, settings.plunge_mm_min, settings.spindle_rpm}}},
      source,
      piece.kept};
  if (piece.kept.size() == 0) return finishing;
  progress.report(Stage::Planning, 0.1);
  const CutPlanner planner(piece, settings, progress);
  const std::vector<Cut> roughing = planner.roughing(doubt_of(source));
  const FinishArea area = planner.finish_area();
  finishing.step = planner.first_step();
  // On a concave surface the passes must be closer than on a level one. The simulation shows by how much.
  for (int tries = 1;; ++tries) {
    progress.report(Stage::Planning, 0.3);
    finishing.cuts = roughing;
    std::ranges::move(planner.finishing(area, finishing.step), std::back_inserter(finishing.cuts));
    progress.report(Stage::Validating, 0.7);
    finishing.validation = {piece.stock};
    cut_away(finishing.validation, piece.kept, finishing.cuts, settings.cutter(), progress);
    measure_remains(finishing.validation, piece, planner.cutter(), settings.scallop);
    if (finishing.validation.scallop <= settings.scallop || tries == most_tries) break;
    finishing.step *=
        std::max(least_retry_share, retry_share * std::sqrt(settings.scallop / finishing.validation.scallop));
  }
  set_clearances(finishing, piece);
  finishing.seconds = milling_seconds(finishing);
  finishing.problems = fit_holder(finishing, piece.obstacles, doubt_of(source), cnc);
  append(finishing.problems, problems_of(finishing, piece, settings));
  return finishing;
}

}  // namespace arcmend
