#include "job/bead/wires.h"

#include "base/numbers.h"
#include "io/file.h"
#include "job/bead/own_setting.h"
#include "plan/model/skin_core.h"
#include "plan/model/speed_table.h"

namespace arcmend {
namespace {

/// A fit with a lower R² gets a warning. Empirical.
constexpr double poor_r_squared = 0.5;
/// A measured bead is reported if its section differs by more than this share from what its wire feed gives.
constexpr double greatest_bead_error = 0.2;

std::vector<Problem> poor_fits(const Calibration& calibration) {
  std::vector<Problem> problems;
  const auto check = [&](const LineFit& fit, const Phrase& what) {
    if (fit.r_squared < poor_r_squared)
      problems.push_back({ProblemCode::TablePoorFit, {what, rounded(fit.r_squared, 2)}});
  };
  check(calibration.voltage(), phrase("voltage"));
  for (const SpeedFit& fit : calibration.fits()) {
    check(fit.width, phrase("width at {0} m/min", fit.speed_m_min));
    check(fit.height, phrase("height at {0} m/min", fit.speed_m_min));
  }
  return problems;
}

std::vector<Problem> beads_against_wire(const BeadModel& model, double efficiency_pct) {
  std::vector<double> ratios;
  for (const auto& [line, ratio] : beads_over_wire(model.calibration, model.profile, efficiency_pct)) {
    if (std::abs(ratio - 1) > greatest_bead_error) ratios.push_back(ratio);
  }
  if (ratios.empty()) return {};
  const double worst = std::ranges::max(ratios, {}, [](double ratio) { return std::abs(std::log(ratio)); });
  return {{ProblemCode::BeadAgainstWire, {static_cast<double>(ratios.size()), rounded(worst, 2)}}};
}

WireTable published_wire(const PublishedBead& published, const OwnSetting& own,
                         std::vector<Problem>& problems) {
  const QualifiedBead& bead = published.bead;
  if (!own.width)
    problems.push_back({ProblemCode::BeadPublished, {bead.wire, std::string(published.credit)}});
  if (!published.has_voltage && !own.voltage_v)
    problems.push_back({ProblemCode::VoltageEstimated, {bead.voltage_v, bead.wire}});
  return table_round(bead);
}

/// The rows of the wire that the settings name. With the engineer's own setting and no table, the name is
/// free.
WireTable wire_of(const BeadSettings& settings, std::vector<Problem>& problems) {
  const BeadTable table = table_of(settings);
  const bool is_built_in = settings.table.empty() && settings.rows.empty();
  if (const PublishedBead* published = published_bead(settings.wire); published != nullptr && is_built_in)
    return published_wire(*published, settings.own, problems);
  if (is_built_in && replaces_table(settings.own, table.wires.front())) return table.wires.front();
  const WireTable& wire = wire_named(table, settings.wire);
  if (table.wires.size() > 1 && settings.wire.empty())
    problems.push_back({ProblemCode::TableWireAssumed, {wire_names(table), wire.name}});
  append(problems, table.problems);
  return wire;
}

BeadModel model_of(const WireTable& wire, const BeadSettings& settings) {
  BeadModel model{Calibration(wire),    settings.profile, settings.overlap,
                  settings.metal_ratio, std::nullopt,     arc_mode_in(wire.name)};
  if (settings.conserves_wire)
    model.melting = melting_of(model.calibration, settings.profile, settings.efficiency_pct);
  if (settings.own.mode.transfer) model.mode.transfer = settings.own.mode.transfer;
  if (settings.own.mode.polarity) model.mode.polarity = settings.own.mode.polarity;
  return model;
}

bool keeps_torch_upright(const Job& job) {
  return job.motion.fit_arcs || job.machine.kind == MachineKind::ThreeAxis ||
         job.machine.kind == MachineKind::Rotary;
}

/// The settings that make this table and wire the base wire's. With neither, the base wire serves.
BeadSettings as_base_wire(BeadSettings settings, const std::filesystem::path& table,
                          const std::string& wire) {
  if (table.empty() && wire.empty()) return settings;
  if (!table.empty() || published_bead(wire) != nullptr) {
    settings.table = table;
    settings.rows.clear();
  }
  settings.wire = wire;
  settings.own = {};
  return settings;
}

/// Loads the top wire or the butter, if it has layers.
void add_wire(Wire wire, const BeadSettings& bead, ChosenWires& chosen) {
  const bool is_top = wire == Wire::Top;
  PlanSettings& plan = chosen.settings;
  const BeadSettings settings = is_top ? as_base_wire(bead, bead.top_table, bead.top_wire)
                                       : as_base_wire(bead, bead.butter_table, bead.butter_wire);
  if ((is_top ? plan.top_layers : plan.butter_layers) == 0) {
    if (settings != bead)
      chosen.problems.push_back({is_top ? ProblemCode::TopWireUnused : ProblemCode::ButterWireUnused});
    return;
  }
  ChosenBead own = load_bead(settings, plan.weld);
  const PublishedBead* published = settings.table.empty() ? published_bead(settings.wire) : nullptr;
  if (published != nullptr && settings != bead)
    (is_top ? plan.top_weld : plan.butter_weld) = published->bead.weld;
  [[maybe_unused]] const SpeedTable speeds(own.model, plan.for_wire(wire));
  if (settings.table != bead.table || (published != nullptr && settings != bead))
    append(chosen.problems, own.problems);
  (is_top ? chosen.wires.top : chosen.wires.butter) = std::move(own.model);
}

}  // namespace

BeadTable table_of(const BeadSettings& settings) {
  if (!settings.rows.empty()) {
    std::string text = settings.rows;
    std::ranges::replace(text, '|', '\n');
    return parse_bead_table(text, phrase("in the job"));
  }
  return settings.table.empty() ? built_in_table()
                                : parse_bead_table(read_file(settings.table), settings.table.string());
}

ChosenBead load_bead(const BeadSettings& settings, WeldSetting weld) {
  std::vector<Problem> problems;
  WireTable wire = wire_of(settings, problems);
  if (replaces_table(settings.own, wire)) {
    const QualifiedBead qualified = qualified_bead_of(settings, weld, wire, problems);
    weld = qualified.weld;
    wire = table_round(qualified);
  } else {
    wire = amended(std::move(wire), settings.own, weld.current_a);
  }
  const BeadModel model = model_of(wire, settings);
  if (!wire.has_currents)
    problems.push_back({ProblemCode::CurrentEstimated,
                        {weld.current_a, rounded(model.feed_m_min(weld.current_a).value_or(0), 1)}});
  if (settings.metal_ratio != 1) problems.push_back({ProblemCode::BeadCorrected, {settings.metal_ratio}});
  if (!settings.conserves_wire) problems.push_back({ProblemCode::WireNotConserved});
  append(problems, poor_fits(model.calibration));
  append(problems, beads_against_wire(model, settings.efficiency_pct));
  return {model, std::move(problems), weld};
}

Job with_published_bead(Job job, const PublishedBead& published) {
  BeadSettings& bead = job.bead;
  bead.table.clear();
  bead.rows.clear();
  bead.own = {};
  bead.metal_ratio = 1;
  bead.wire = published.bead.wire;
  job.plan.weld = published.bead.weld;
  job.plan.speed_range_m_min.reset();
  job.costs.gas = published.gas;
  job.procedure.filler.reset();
  return job;
}

ChosenWires checked_wires(const Job& job) {
  ChosenBead base = load_bead(job.bead, job.plan.weld);
  ChosenWires chosen{{std::move(base.model)}, std::move(base.problems), job.plan};
  PlanSettings& settings = chosen.settings;
  settings.weld = base.weld;
  settings = effective_settings(std::move(settings), chosen.wires.base);
  if (settings.heat_breaks) settings.heat = job.heat;
  settings.dwell = {job.motion.crater_current_pct, job.motion.crater_s, settings.weave.acceleration_mm_s2};
  if (keeps_torch_upright(job)) settings.wall_lean_deg = 0;
  [[maybe_unused]] const SpeedTable speeds(chosen.wires.base, settings);
  // The mildest conditions give the lowest preheat, so only a limit that cannot suit any part is refused
  // here.
  temperatures_of(job.heat, {1, 4, job.heat.hydrogen_ml_100g});
  add_wire(Wire::Top, job.bead, chosen);
  add_wire(Wire::Butter, job.bead, chosen);
  return chosen;
}

}  // namespace arcmend
