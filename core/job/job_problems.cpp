#include "job/job_problems.h"

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "io/text.h"
#include "job/kept_plan/kept_plan.h"
#include "prepare/preparation.h"
#include "prepare/slits.h"
#include "report/findings.h"

namespace arcmend {
namespace {

/// An open edge is reported if the wear is at least this deep, along at least this length, in mm. Empirical.
constexpr double least_depth = 3;
constexpr double least_length = 5;
/// A core must save at least this share of the arc time. Empirical.
constexpr double least_gain = 0.02;
/// From this depth in mm, the usual tolerance on the metal costs more than half a layer.
constexpr double rescan_depth = 15;
/// Two cuts whose volumes differ by less than this share are the same one.
constexpr double same_cut_share = 0.002;

/// A warning if splitting or erasing has left deep wear unwelded beside a damage that is welded.
std::optional<Problem> open_edge_of(const Damage& damage, const Face& face,
                                    const std::vector<DamageId>& left_out) {
  const Grid& grid = face.worn.grid();
  double length = 0;
  double deepest = 0;
  Vec3 place;
  grid.for_each_in(damage.bounds, [&](Cell c) {
    const double depth = face.nominal[c] - face.worn[c];
    const auto is_open = [&](Cell step) {
      const DamageId other = face.labels.value_or(c + step, damage.id);
      return (other == DamageId::None || std::ranges::count(left_out, other) > 0) &&
             face.worn[c + step] < face.nominal[c] - least_depth;
    };
    if (face.labels[c] != damage.id || depth < least_depth || std::ranges::none_of(side_steps, is_open))
      return;
    length += grid.cell;
    if (depth > deepest) std::tie(deepest, place) = std::pair(depth, at_height(grid.centre(c), face.worn[c]));
  });
  if (length < least_length) return std::nullopt;
  return Problem{
      ProblemCode::OpenEdge, {1.0 * number_of(damage.id), rounded(deepest, 1)}, face.chart->to_space(place)};
}

std::vector<Problem> damage_problems(const Job& job, const Survey& survey) {
  std::vector<Problem> problems;
  std::vector<std::string> steep;
  std::optional<Vec3> first_steep;
  for (const Damage& damage : survey.damages) {
    const double number = number_of(damage.id);
    const Vec3 place = survey.faces[damage.face].chart->to_space(
        damage.hole.value_or(damage.undercut.value_or(damage.deepest)));
    if (job.plan.is_undecided(damage)) {
      problems.push_back(
          {ProblemCode::DoubtfulDamage,
           {number, rounded(damage.volume_mm3 / 1000, 1), reason_for(damage.doubt.value_or(HollowKind{}))},
           place});
      continue;
    }
    if (job.plan.leaves_out(damage)) {
      problems.push_back({ProblemCode::DamageLeftOut, {number}, place});
      continue;
    }
    if (const auto edge = job.survey.marks.empty() && !survey.preparation
                              ? std::nullopt
                              : open_edge_of(damage, survey.faces[damage.face], job.plan.left_out))
      problems.push_back(*edge);
    if (damage.reaches_scan_edge && !damage.goes_round)
      problems.push_back({ProblemCode::DamageAtScanEdge, {number}, place});
    if (damage.goes_round && !damage.is_cladding && !survey.registration)
      problems.push_back({ProblemCode::WornAllRound, {number}, place});
    if (damage.crack && !damage.hole) {
      problems.push_back({ProblemCode::TooNarrow,
                          {number, phrase("a crack")},
                          survey.faces[damage.face].chart->to_space(*damage.crack)});
    } else if (!damage.can_be_welded()) {
      problems.push_back({damage.hole ? ProblemCode::HoleInDamage : ProblemCode::Undercut, {number}, place});
    } else if (damage.has_steep_walls) {
      steep.push_back(brief(number));
      first_steep = first_steep.value_or(place);
    }
  }
  if (first_steep)
    problems.push_back(
        {ProblemCode::SteepWalls, {joined(steep, ", "), job.survey.steep_wall_deg}, first_steep});
  return problems;
}

/// The part may already have been cut, so the engineer is told if the cavity is no longer the exported one.
std::vector<Problem> cut_problems(const Job& job, const Survey& survey) {
  if (!job.cut_scan.empty() || !job.top_up.scan.empty()) return {};
  std::vector<Problem> problems;
  const double removed_mm3 = survey.preparation ? survey.preparation->removed_mm3() : 0;
  const double exported_mm3 = job.kept ? job.kept->removed_mm3 : 0;
  if (exported_mm3 > 0 && std::abs(removed_mm3 - exported_mm3) > same_cut_share * exported_mm3)
    problems.push_back(
        {ProblemCode::CutChanged, {rounded(exported_mm3 / 1000, 2), rounded(removed_mm3 / 1000, 2)}});
  if (survey.preparation && !job.run.resumes())
    problems.push_back({ProblemCode::CutFirst, {rounded(removed_mm3 / 1000, 2)}});
  for (Problem& problem : problems) problem.subject = Subject::Preparation;
  return problems;
}

/// The range of the plan's speeds at which no bead was measured. Nothing if all of them were.
std::optional<Figure> unmeasured_speeds(const Repair& repair) {
  Range speeds{infinity, 0};
  for (const Bead& bead : repair.plan.beads) {
    for (const WeldPoint& point : bead.centre_line().points) {
      if (repair.wires[bead.wire].calibration.is_measured({bead.path.current_a, point.speed_m_min})) continue;
      speeds = speeds.with(point.speed_m_min);
    }
  }
  if (speeds.low > speeds.high) return std::nullopt;
  if (speeds.low == speeds.high) return phrase("{0} m/min", speeds.low);
  return phrase("speeds from {0} to {1} m/min", speeds.low, speeds.high);
}

/// Only a given thickness shows this. A cut has its own check of the wall.
std::vector<Problem> thin_floors(const Job& job, const Survey& survey) {
  constexpr double least_floor = 1;
  const double thickness = job.heat.thickness.value_or(infinity);
  std::vector<Problem> problems;
  for (const Damage& damage : survey.damages) {
    const bool is_cut = survey.preparation && survey.preparation->cut_of(damage.id) != nullptr;
    // A closed scan shows the metal that is left, and wear at an edge may go right down its side.
    const bool is_unknown = survey.part_volume_mm3 == 0 && !survey.is_built && !is_cut && !damage.is_cladding;
    if (is_unknown && job.plan.welds(damage) && damage.max_depth > thickness - least_floor)
      problems.push_back({ProblemCode::ThinFloor,
                          {1.0 * number_of(damage.id), rounded(damage.max_depth, 1), thickness},
                          survey.place_of(damage)});
  }
  return problems;
}

}  // namespace

std::vector<Problem> part_problems(const Job& job, const Survey& survey) {
  std::vector<Problem> problems = survey.problems;
  append(problems, damage_problems(job, survey));
  append(problems, cut_problems(job, survey));
  append(problems, thin_floors(job, survey));
  const Cladding& cladding = job.survey.cladding;
  if (!cladding.is_wanted() && cladding.corners.size() + cladding.band.size() > 0)
    problems.push_back({ProblemCode::CladUnused});
  return problems;
}

std::vector<Problem> slit_problems(const Survey& survey, const PlanSettings& settings, double bead_width) {
  std::vector<Problem> problems;
  for (const Damage& damage : survey.damages) {
    const Face& face = survey.faces[damage.face];
    const Mask slit = settings.welds(damage) ? slit_cells(face, damage, bead_width) : Mask();
    if (slit.size() == 0) continue;
    const Patch cells = std::ranges::max(patches_of(slit), {}, &Patch::size);
    const Vec2 place = slit.grid().centre(cells[cells.size() / 2]);
    problems.push_back({ProblemCode::TooNarrow,
                        {1.0 * number_of(damage.id),
                         phrase("a deep slit under {0} mm wide", rounded(slit_widths * bead_width, 1))},
                        face.chart->to_space(at_height(place, face.worn.value_or(place, 0)))});
  }
  return problems;
}

std::vector<Problem> setting_problems(const PlanSettings& settings, const Plan& plan) {
  std::vector<Problem> problems;
  if (settings.speed_range_m_min && !settings.speed_range_m_min->holds(settings.weld.speed_m_min)) {
    problems.push_back({ProblemCode::SpeedRangeWidened, {settings.weld.speed_m_min}});
  }
  for (const PatternOverride& rule : settings.overrides) {
    const int layer = rule.layer.value_or(0);
    if (layer > plan.layer_count())
      problems.push_back({ProblemCode::NoSuchLayer, {1.0 * layer, 1.0 * plan.layer_count()}});
  }
  for (const BeadEdit& edit : settings.edits) {
    if (std::ranges::count(plan.edits_made, edit) == 0)
      problems.push_back(
          {ProblemCode::EditNotMade, {1.0 * edit.bead.layer, 1.0 * edit.bead.number}, edit.bead.start});
  }
  if (!plan.edits_made.empty())
    problems.push_back({ProblemCode::BeadsEdited, {static_cast<double>(plan.edits_made.size())}});
  return problems;
}

std::vector<Problem> rescan_advice(const Repair& repair, const Survey& survey) {
  double depth = 0;
  for (const DamageStock& welded : repair.validation.damages)
    depth = std::max(depth, survey.damage(welded.damage).max_depth);
  const int layer = repair.plan.first_cap_layer() - 1;
  if (depth < rescan_depth || layer < 1 || !repair.settings.tolerances.any()) return {};
  return {{ProblemCode::RescanAdvised, {std::round(depth), 1.0 * layer}}};
}

std::vector<Problem> core_problems(const Repair& repair) {
  const double arc_s = repair.validation.total.seconds;
  if (!repair.all_skin || arc_s < (1 - least_gain) * repair.all_skin->arc_s) return {};
  return {{ProblemCode::CoreGainsNothing, {rounded(arc_s / 60, 1), rounded(repair.all_skin->arc_s / 60, 1)}}};
}

std::vector<Problem> standing_notes(const Repair& repair) {
  if (repair.plan.beads.empty()) return {};
  std::vector<Problem> notes{{ProblemCode::Simulated}};
  const HeatEstimate& heat = repair.heat;
  if (exceeds_interpass(repair) &&
      std::ranges::count(heat.problems, ProblemCode::Overheats, &Problem::code) == 0)
    notes.push_back({ProblemCode::HotWithinBead,
                     {std::round(heat.peak_ahead_c), heat.temperatures.greatest_interpass_c}});
  if (const std::optional<Figure> speeds = unmeasured_speeds(repair)) {
    notes.push_back({ProblemCode::BeadNotMeasured, {repair.settings.weld.current_a, *speeds}});
  }

  return notes;
}

}  // namespace arcmend
