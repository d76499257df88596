#include "prepare/milling/cavity_milling.h"

#include "base/numbers.h"
#include "finish/cut_validation.h"
#include "finish/holder.h"
#include "finish/work_zero.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "prepare/milling/cavity_cuts.h"
#include "prepare/milling/setups.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

constexpr std::array stock_diameters{2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0};
/// The last ball is at most this many root radii across, so that it need not follow the root exactly.
constexpr double ball_root_radii = 1.7;
/// A larger ball goes first if more than this is removed: the volume in mm³, and its diameter. Empirical.
constexpr std::array<std::pair<double, double>, 2> roughers{{{150'000, 20}, {10'000, 12}}};
/// The feeds and the speed of the settings are taken to be for this diameter, and the depth of cut for half.
constexpr double usual_diameter = 10;
/// mm. The first ball finishes all stock that is thicker than this, and a second one only what is left
/// thicker than the next.
constexpr double first_skin = 0.04;
constexpr double rest_skin = 0.3;
/// mm. More metal than this, left by the tools, is reported.
constexpr double greatest_left = 0.5;
/// mm. Metal that is this far over a point of the cavity, all round it, hides it from the spindle.
constexpr double hiding_height = 3;
/// mm. The part may lie this far from its scan when a tool comes down at full speed.
constexpr double entry_clearance = 2;
/// mm. A set-up cuts this far beyond its own points.
constexpr double setup_overlap = 1.5;

double last_diameter(const Preparation& preparation, std::optional<double> asked) {
  const double root = std::ranges::min(preparation.cuts, {}, &DamagePrepared::root_radius).root_radius;
  if (asked && *asked > std::max(2 * root, stock_diameters[0]))
    throw InputError(
        ProblemCode::CutterImpossible,
        {phrase("a ball of {0} mm (--prepare-tool) does not fit a root radius of {1} mm", *asked, root)});
  double diameter = stock_diameters[0];
  for (const double stock : stock_diameters) diameter = stock <= ball_root_radii * root ? stock : diameter;
  return asked.value_or(diameter);
}

std::vector<Tool> tools_for(const MillSetup& setup, double last, const FinishSettings& finish,
                            const CncSettings& cnc) {
  std::vector<double> diameters{last};
  const auto* rougher = std::ranges::find_if(roughers, [&](const auto& one) {
    return setup.removed_mm3 > one.first && one.second <= cnc.holder_diameter;
  });
  if (rougher != roughers.end() && rougher->second > last)
    diameters.insert(diameters.begin(), rougher->second);
  std::vector<Tool> tools;
  for (const double diameter : diameters) {
    const double share = std::min(1.0, diameter / usual_diameter);
    tools.push_back({Cutter::ball(diameter / 2), std::ceil(share * finish.feed_mm_min),
                     std::ceil(share * finish.plunge_mm_min),
                     finish.spindle_rpm * std::min(1.0, usual_diameter / diameter)});
  }
  return tools;
}

/// The stock is the uncut part at the set-up's own cavities, and the prepared part elsewhere.
Workpiece workpiece_for(const MillSetup& setup, const Preparation& preparation, const Machining& machining,
                        const CncSettings& cnc) {
  const Frame& frame = machining.zero.frame;
  Box box;
  for (const Vec3 point : setup.points) box.add(frame.to_local(point).xy());
  box = box.grown(2 * machining.tools[0].cutter.radius + 4 * setup_overlap);
  const Grid grid = Grid::covering(box, working_resolution.cell_over(box.size()));
  const Box reach = box.grown(holder_reach(cnc));
  Workpiece piece{.is_rebuilt = Mask(grid), .highest = highest_of(*preparation.uncut, frame)};
  add_near(piece.to_keep, *preparation.prepared, frame, reach);
  add_near(piece.obstacles, *preparation.uncut, frame, reach);
  piece.kept = view_through(piece.to_keep, PlaneChart(), {grid}).top;
  const HeightField uncut = view_through(piece.obstacles, PlaneChart(), {grid}).top;
  for (const Mesh& other : {*preparation.set_aside, mesh_of(cnc.clamps)}) {
    add_near(piece.to_keep, other, frame, reach);
    add_near(piece.obstacles, other, frame, reach);
    piece.highest = std::max(piece.highest, highest_of(other, frame));
  }
  Mask own(grid);
  const HeightField cover = eroded(piece.kept, 2 * grid.cell);
  for (const Vec3 point : setup.points) {
    const Vec3 at = frame.to_local(point);
    own[grid.cell_at(at.xy())] = 1;
    if (!(cover.value_or(at.xy(), no_metal) > at.z + hiding_height)) continue;
    piece.out_of_sight_mm2 += setup.area_each_mm2;
    piece.out_of_sight_at = at;
  }
  own = grown(own, setup_overlap);
  piece.stock = make_field<float>(
      grid, [&](std::size_t k) { return own[k] && uncut[k] > piece.kept[k] ? uncut[k] : piece.kept[k]; });
  return piece;
}

void set_clearances(Machining& machining, const Workpiece& piece) {
  double near = -infinity;
  for (const Vec3 vertex : piece.obstacles.vertices) near = std::max(near, vertex.z);
  machining.crossing_z = near + rapid_clearance;
  machining.safe_z = std::max(machining.crossing_z, piece.highest + rapid_clearance);
  const DropCutter uncut(piece.obstacles, machining.tools[0].cutter.grown(entry_clearance));
  for (Cut& cut : machining.cuts) {
    // A larger ball may stop higher than this tool would, but never lower.
    const double entry = uncut.tip_at(cut.tips[0].xy(), cut.tips[0].z) + 2 * entry_clearance;
    if (entry < machining.crossing_z) cut.entry_z = entry;
  }
}

CutValidation cut_with_each_tool(Machining& machining, const Workpiece& piece, double depth_of_cut,
                                 const Progress& progress) {
  CutValidation validation{piece.stock};
  for (std::size_t k = 0; k < machining.tools.size(); ++k) {
    const Cutter& ball = machining.tools[k].cutter;
    const double descent = std::min(ball.radius, depth_of_cut * 4 * ball.radius / usual_diameter);
    std::vector<Cut> cuts = cavity_roughing(piece, validation.surface, ball, descent, progress);
    append(cuts,
           cavity_finishing(piece, validation.surface, k == 0 ? first_skin : rest_skin, ball, progress));
    for (Cut& cut : cuts) cut.tool = k;
    cut_away(validation, piece.kept, cuts, ball, progress);
    append(machining.cuts, std::move(cuts));
  }
  // No cell counts as rebuilt, so the cutter is not asked what it can touch.
  measure_remains(validation, piece, DropCutter({}, machining.tools.back().cutter), greatest_left - 0.1);
  return validation;
}

/// A rougher that fits nowhere is not called.
void drop_idle_rougher(Machining& machining) {
  if (machining.cuts.empty() || machining.cuts[0].tool == 0) return;
  machining.tools.erase(machining.tools.begin());
  for (Cut& cut : machining.cuts) cut.tool = 0;
}

void add_findings(CavityMilling& milling, const CutValidation& validation, const Workpiece& piece,
                  const Frame& frame) {
  milling.gouge = std::max(milling.gouge, validation.gouge);
  if (validation.gouge > greatest_gouge)
    milling.problems.push_back(
        {ProblemCode::Gouge, {validation.gouge}, frame.to_parent(validation.gouge_at)});
  const double area_mm2 = validation.unreached_mm2 + piece.out_of_sight_mm2;
  if (area_mm2 <= least_unreached_mm2) return;
  const double left =
      std::max(validation.unreached_height, piece.out_of_sight_mm2 > least_unreached_mm2 ? hiding_height : 0);
  milling.left = std::max(milling.left, left);
  milling.problems.push_back({ProblemCode::CutLeavesMetal,
                              {rounded(area_mm2 / 100, 2), rounded(left, 1)},
                              frame.to_parent(piece.out_of_sight_at.value_or(validation.unreached_at))});
}

}  // namespace

double CavityMilling::seconds() const {
  double sum = 0;
  for (const Machining& setup : setups) sum += setup.seconds;
  return sum;
}

CavityMilling plan_cavity_milling(const Survey& survey, std::optional<double> tool_diameter,
                                  const FinishSettings& finish, const CncSettings& cnc,
                                  const Progress& progress) {
  CavityMilling milling;
  if (!survey.preparation || survey.preparation->scanned) return milling;
  const Preparation& preparation = *survey.preparation;
  const double diameter = last_diameter(preparation, tool_diameter);
  for (const MillSetup& setup : setups_of(survey)) {
    Machining machining{work_zero_of(*preparation.uncut, survey, setup.frame, cnc.zero, cnc),
                        tools_for(setup, diameter, finish, cnc)};
    const Workpiece piece = workpiece_for(setup, preparation, machining, cnc);
    const CutValidation validation = cut_with_each_tool(machining, piece, finish.depth_of_cut, progress);
    add_findings(milling, validation, piece, machining.zero.frame);
    if (machining.cuts.empty()) continue;
    drop_idle_rougher(machining);
    set_clearances(machining, piece);
    machining.seconds = milling_seconds(machining);
    append(milling.problems, fit_holder(machining, piece.obstacles, 0, cnc));
    milling.setups.push_back(std::move(machining));
  }
  if (std::ranges::any_of(milling.setups,
                          [&](const Machining& one) { return !one.zero.is_probeable && !cnc.zero; }))
    milling.problems.push_back({ProblemCode::ZeroNotProbeable});
  if (milling.setups.size() > 1)
    milling.problems.push_back({ProblemCode::SeveralSetups, {static_cast<double>(milling.setups.size())}});
  milling.problems.push_back({ProblemCode::PreparationSimulated});
  for (Problem& problem : milling.problems) problem.subject = Subject::Preparation;
  return milling;
}

}  // namespace arcmend
