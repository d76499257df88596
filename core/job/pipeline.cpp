#include "job/pipeline.h"

#include "base/numbers.h"
#include "damage/cloud_surface.h"
#include "io/file.h"
#include "io/scan_file.h"
#include "io/text.h"
#include "plan/planner.h"
#include "plan/speed_ladder.h"

namespace arcmend {
namespace {

constexpr double smallest_scan =
    25;  // Less cannot hold damage and a sound rim, but is a usual size in inches.
constexpr double largest_scan = 2500;  // Beyond it, the survey's cells grow too coarse for a bead.
constexpr double poor_r_squared = 0.5;

double millimetres_in(Units units) {
  constexpr std::array<double, 4> factors{1, 10, 1000, 25.4};
  return factors[static_cast<std::size_t>(units)];
}

void append(std::vector<Problem>& problems, const std::vector<Problem>& more) {
  problems.insert(problems.end(), more.begin(), more.end());
}

void check_size(const Mesh& mesh, Units units) {
  const Vec3 extent = extent_of(mesh);
  const double across = std::max({extent.x, extent.y, extent.z});
  if (across < smallest_scan)
    throw InputError(ProblemCode::ScanTooSmall, {across, std::string(name_of(units))});
  if (across > largest_scan) throw InputError(ProblemCode::ScanTooLarge, {rounded(across, 0), largest_scan});
}

std::vector<Problem> poor_fits(const Calibration& calibration) {
  std::vector<Problem> problems;
  const auto check = [&](const LineFit& fit, const std::string& what) {
    if (fit.r_squared < poor_r_squared)
      problems.push_back({ProblemCode::TablePoorFit, {what, rounded(fit.r_squared, 2)}});
  };
  check(calibration.voltage(), "voltage");
  for (const SpeedFit& fit : calibration.fits()) {
    check(fit.width, "width at " + brief(fit.speed_m_min) + " m/min");
    check(fit.height, "height at " + brief(fit.speed_m_min) + " m/min");
  }
  return problems;
}

std::vector<Problem> damage_problems(const Job& job, const Survey& survey) {
  std::vector<Problem> problems;
  std::vector<std::string> steep;
  std::optional<Vec3> first_steep;
  for (const Damage& damage : survey.damages) {
    const double number = number_of(damage.id);
    const Vec3 place = survey.chart->to_space(damage.hole.value_or(damage.deepest));
    if (std::ranges::count(job.plan.left_out, damage.id) > 0) {
      problems.push_back({ProblemCode::DamageLeftOut, {number}, place});
    } else if (damage.hole) {
      problems.push_back({ProblemCode::HoleInDamage, {number}, place});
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

/// Settings that did not take effect as given.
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
  return problems;
}

/// The span of the plan's speeds whose beads were never measured, as text; empty if all were.
std::string unmeasured_speeds(const Repair& repair) {
  Range speeds{infinity, 0};
  for (const Bead& bead : repair.plan.beads) {
    for (const WeldPoint& point : bead.path.points) {
      if (repair.model.calibration.is_measured({bead.path.current_a, point.speed_m_min})) continue;
      speeds = {std::min(speeds.low, point.speed_m_min), std::max(speeds.high, point.speed_m_min)};
    }
  }
  if (speeds.low > speeds.high) return "";
  return speeds.low == speeds.high ? brief(speeds.low)
                                   : "speeds from " + brief(speeds.low) + " to " + brief(speeds.high);
}

std::vector<Problem> standing_notes(const Job& job, const Repair& repair) {
  if (repair.plan.beads.empty()) return {};
  const Vec3 place = job.motion.place;
  std::vector<Problem> notes{{ProblemCode::Simulated},
                             {ProblemCode::PlacementProposed, {place.x, place.y, place.z}}};
  if (const std::string speeds = unmeasured_speeds(repair); !speeds.empty()) {
    notes.push_back({ProblemCode::BeadNotMeasured, {job.plan.weld.current_a, speeds}});
  }
  if (job.motion.fit_arcs) notes.push_back({ProblemCode::ArcsUnverified});
  return notes;
}

}  // namespace

ScannedPart open_part(const Job& job, const Progress& progress) {
  Scan scan = read_scan(job.scan, progress);
  ScannedPart part{std::move(scan.mesh)};
  for (Vec3& vertex : part.mesh.vertices) vertex = scan.unit_mm.value_or(millimetres_in(job.units)) * vertex;
  const bool is_cloud = part.mesh.triangles.empty();
  if (is_cloud && part.mesh.vertices.size() < fewest_cloud_points) {
    throw InputError(ProblemCode::TooFewPoints, {static_cast<double>(part.mesh.vertices.size())});
  }
  check_size(part.mesh, job.units);
  if (is_cloud) part.mesh = surface_through(std::move(part.mesh.vertices), progress);
  part.survey = survey_plate(part.mesh, job.survey, progress);
  if (is_cloud && !part.survey.damages.empty()) part.survey.problems.push_back({ProblemCode::OutwardAssumed});
  return part;
}

bool same_part(const Job& a, const Job& b) {
  return a.scan == b.scan && a.units == b.units && a.survey == b.survey;
}

ChosenBead load_bead(const BeadSettings& settings) {
  const BeadTable table = settings.table.empty()
                              ? built_in_table()
                              : parse_bead_table(read_file(settings.table), settings.table.string());
  const WireTable& wire = wire_named(table, settings.wire);
  ChosenBead bead{{Calibration(wire), settings.profile, settings.overlap}, {}};
  if (table.wires.size() > 1 && settings.wire.empty()) {
    bead.problems.push_back({ProblemCode::TableWireAssumed, {wire_names(table), wire.name}});
  }
  append(bead.problems, poor_fits(bead.model.calibration));
  append(bead.problems, table.problems);
  return bead;
}

ChosenBead checked_bead(const Job& job) {
  ChosenBead bead = load_bead(job.bead);
  [[maybe_unused]] const SpeedLadder speeds(bead.model, job.plan);
  temperatures_of(job.heat);
  return bead;
}

Repair plan_job(const Job& job, const Survey& survey, const Progress& progress) {
  ChosenBead bead = checked_bead(job);
  Repair repair{.model = std::move(bead.model)};
  repair.plan = plan_repair(survey, repair.model, job.plan, most_points_in_a_bead(job.csr), progress);
  repair.proof = prove(survey, repair.plan, repair.model, job.plan, progress);
  repair.toolpath =
      make_toolpath(survey, repair.plan, repair.proof.surface, repair.model, job.motion, job.plan.tolerance);
  repair.heat = set_cooling_waits(repair.toolpath, survey, repair.proof, job.heat, job.motion);
  repair.estimate = estimate_of(repair.toolpath, repair.proof, job.motion, job.costs);
  for (const std::vector<Problem>& more :
       {survey.problems, damage_problems(job, survey), repair.proof.problems, repair.plan.problems,
        repair.heat.problems, setting_problems(job.plan, repair.plan), bead.problems,
        standing_notes(job, repair)}) {
    append(repair.problems, more);
  }
  std::ranges::stable_sort(repair.problems, std::greater<>{}, severity_of);
  return repair;
}

}  // namespace arcmend
