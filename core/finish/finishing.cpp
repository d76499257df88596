#include "finish/finishing.h"

#include "base/numbers.h"
#include "finish/cut_patterns.h"
#include "finish/cut_validation.h"
#include "finish/surface_follower.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

constexpr double greatest_gouge = 0.01;
constexpr double greatest_dip = 0.003;  // Of a move under the surface, in sampling and again in thinning.
constexpr double clearance = 5;
constexpr double longest_path = 3e6;
constexpr double least_unreached_mm2 = 4;
/// A spiral is laid in a patch's convex outline if that is at most this much larger.
constexpr double greatest_hull = 1.4;
constexpr int most_tries = 3;

/// The real weld may stand this much higher than the known one.
double doubt_of(StockSource source) { return source == StockSource::Simulated ? 1.0 : 0.2; }

/// Where the finishing passes go, whatever their step.
struct FinishArea {
  std::vector<Ring> spirals;  // The outline of each.
  Mask rastered;
  double area_mm2 = 0;
};

FinishArea finish_area_of(const Mask& centres) {
  const Grid& grid = centres.grid();
  FinishArea area{
      .rastered = centres,
      .area_mm2 = static_cast<double>(std::ranges::count(centres.values(), 1)) * grid.cell_area()};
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
        cutter_(piece.to_keep, settings.radius()),
        smooth_(blurred(piece.kept, 0.8)) {
    grid_.for_each([&](Cell c) {
      if (!(excess(c) > least_excess())) return;
      floor_ = std::min(floor_, piece.kept[c] - settings.radius() / 2);
      greatest_excess_ = std::max(greatest_excess_, excess(c));
      if (const double slope = norm(slope_of(c)); piece.is_rebuilt[c] && slope < steepest_finished)
        steepest_ = std::max(steepest_, slope);
    });
  }

  const DropCutter& cutter() const { return cutter_; }
  double first_step() const {
    return 0.97 * step_over(settings_.radius(), settings_.scallop - settings_.tolerance()) /
           std::hypot(1.0, steepest_);
  }

  /// Copies of the finished surface, from the top down, each only where there is stock above it.
  std::vector<Cut> roughing(double doubt) const {
    const double scallop = std::min(0.3 * settings_.depth_of_cut, 0.13 * settings_.radius());
    const double left = 0.2 * settings_.depth_of_cut;
    const double descent = settings_.depth_of_cut - scallop - left / 2;
    const double step = step_over(settings_.radius(), scallop) / std::hypot(1.0, steepest_);
    std::vector<Cut> cuts;
    for (int level = floor_to_int((greatest_excess_ + doubt - left) / descent); level >= 0; --level) {
      const double lift = left + level * descent;
      for (const Polyline& pass : raster_over(centres_over(std::max(least_excess(), lift - doubt)), step)) {
        cuts.push_back(
            {CutKind::Roughing, on_surface(pass, cutter_, floor_, {left / 5, left / 5}, progress_)});
        for (Vec3& tip : cuts.back().tips) tip.z += lift;
      }
    }
    return cuts;
  }

  FinishArea finish_area() const { return finish_area_of(centres_over(least_excess())); }

  std::vector<Cut> finishing(const FinishArea& area, double step) const {
    if (const double length = area.area_mm2 / step; length > longest_path)
      throw InputError(ProblemCode::CutTooLong, {std::round(length / 1000), longest_path / 1000});
    const Leeway leeway{std::min(greatest_dip, settings_.tolerance()), 0.7 * settings_.tolerance()};
    std::vector<Cut> cuts;
    const auto add = [&](CutKind kind, const Polyline& line) {
      cuts.push_back({kind, on_surface(line, cutter_, floor_, leeway, progress_)});
    };
    for (const Ring& outline : area.spirals) add(CutKind::Spiral, spiral_in(outline, step));
    for (const Polyline& pass : raster_over(area.rastered, step)) add(CutKind::Raster, pass);
    return cuts;
  }

 private:
  double least_excess() const { return settings_.scallop / 2; }
  double excess(Cell c) const { return piece_.stock[c] - piece_.kept[c]; }
  Vec2 slope_of(Cell c) const { return slope_at(smooth_, PlaneChart(), c); }

  /// Where the ball's centre must go to touch the cells with more stock than this.
  Mask centres_over(double least) const {
    Mask centres(grid_);
    grid_.for_each([&](Cell c) {
      if (!(excess(c) > least)) return;
      const Cell centre =
          grid_.cell_at(grid_.centre(c) + settings_.radius() * unit(at_height(-1 * slope_of(c), 1)).xy());
      centres[c] = 1;
      if (grid_.contains(centre)) centres[centre] = 1;
    });
    return grown(centres, 1 + grid_.cell);
  }

  const Workpiece& piece_;
  const FinishSettings& settings_;
  const Progress& progress_;
  Grid grid_;
  DropCutter cutter_;
  HeightField smooth_;
  double floor_ = infinity;
  double greatest_excess_ = 0;
  double steepest_ = 0;
};

void add_figures(Finishing& finishing, const Workpiece& piece, const FinishSettings& settings) {
  double near = -infinity;
  for (const float height : piece.stock.values()) near = std::fmax(near, height);
  for (const Cut& cut : finishing.cuts) near = std::max(near, std::ranges::max(cut.tips, {}, &Vec3::z).z);
  finishing.crossing_z = near + doubt_of(finishing.source) + clearance;
  finishing.safe_z = std::max(finishing.crossing_z, piece.highest + clearance);
  for (const Cut& cut : finishing.cuts) {
    finishing.stick_out =
        std::max(finishing.stick_out, finishing.safe_z - std::ranges::min(cut.tips, {}, &Vec3::z).z);
    finishing.seconds += 60 * (finishing.crossing_z - cut.tips[0].z) / settings.plunge_mm_min;
    for (std::size_t k = 1; k < cut.tips.size(); ++k)
      finishing.seconds += 60 * distance(cut.tips[k - 1], cut.tips[k]) / settings.feed_mm_min;
  }
}

std::vector<Problem> problems_of(const Finishing& finishing, const Workpiece& piece,
                                 const FinishSettings& settings) {
  const CutValidation& validation = finishing.validation;
  const Frame& frame = finishing.work_frame;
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
  problems.push_back(
      {ProblemCode::CutSimulated, {doubt_of(finishing.source), std::ceil(finishing.stick_out)}});
  return problems;
}

}  // namespace

Names names(CutKind /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"roughing", "spiral", "raster"};
  return words;
}

Names names(StockSource /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"simulated", "rescanned"};
  return words;
}

void require_possible(const FinishSettings& settings) {
  if (settings.scallop >= settings.radius() || settings.depth_of_cut > settings.radius())
    throw InputError(ProblemCode::BallTooSmall,
                     {settings.tool_diameter, settings.scallop, settings.depth_of_cut});
  if (settings.tolerance() > settings.scallop / 2)
    throw InputError(ProblemCode::ToleranceTooCoarse, {settings.tolerance(), settings.scallop});
}

Finishing plan_finishing(const Workpiece& piece, const Frame& work_frame, StockSource source,
                         const FinishSettings& settings, const Progress& progress) {
  require_possible(settings);
  Finishing finishing{work_frame, source, piece.kept};
  if (piece.kept.size() == 0) return finishing;
  progress.report(Stage::Planning, 0.1);
  const CutPlanner planner(piece, settings, progress);
  const std::vector<Cut> roughing = planner.roughing(doubt_of(source));
  const FinishArea area = planner.finish_area();
  finishing.step = planner.first_step();
  // In a hollow the passes must lie closer than on a level surface. The simulation says by how much.
  for (int tries = 1;; ++tries) {
    progress.report(Stage::Planning, 0.3);
    finishing.cuts = roughing;
    std::ranges::move(planner.finishing(area, finishing.step), std::back_inserter(finishing.cuts));
    progress.report(Stage::Validating, 0.7);
    finishing.validation = validate_cuts(piece, finishing.cuts, planner.cutter(), settings.scallop, progress);
    if (finishing.validation.scallop <= settings.scallop || tries == most_tries) break;
    finishing.step *= std::max(0.6, 0.9 * std::sqrt(settings.scallop / finishing.validation.scallop));
  }
  add_figures(finishing, piece, settings);
  finishing.problems = problems_of(finishing, piece, settings);
  return finishing;
}

}  // namespace arcmend
