#include "job/wires.h"

#include "base/numbers.h"
#include "io/file.h"
#include "plan/model/skin_core.h"
#include "plan/model/speed_table.h"

namespace arcmend {
namespace {

/// A fit with a lower R² gets a warning. Empirical.
constexpr double poor_r_squared = 0.5;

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

ChosenBead load_bead(const BeadSettings& settings) {
  const BeadTable table = table_of(settings);
  const WireTable& wire = wire_named(table, settings.wire);
  ChosenBead bead{{Calibration(wire), settings.profile, settings.overlap, settings.metal_ratio}, {}};
  if (table.wires.size() > 1 && settings.wire.empty()) {
    bead.problems.push_back({ProblemCode::TableWireAssumed, {wire_names(table), wire.name}});
  }
  if (settings.metal_ratio != 1)
    bead.problems.push_back({ProblemCode::BeadCorrected, {settings.metal_ratio}});
  append(bead.problems, poor_fits(bead.model.calibration));
  append(bead.problems, table.problems);
  return bead;
}

ChosenWires checked_wires(const Job& job) {
  ChosenBead base = load_bead(job.bead);
  ChosenWires chosen{{std::move(base.model)}, std::move(base.problems)};
  chosen.settings = effective_settings(job.plan, chosen.wires.base);
  [[maybe_unused]] const SpeedTable speeds(chosen.wires.base, chosen.settings);
  temperatures_of(job.heat);
  const bool names_top_wire = !job.bead.top_wire.empty() || !job.bead.top_table.empty();
  if (job.plan.top_layers == 0 && names_top_wire) chosen.problems.push_back({ProblemCode::TopWireUnused});
  if (job.plan.top_layers == 0) return chosen;
  BeadSettings settings = job.bead;
  if (!job.bead.top_table.empty()) {
    settings.table = job.bead.top_table;
    settings.rows.clear();
  }
  if (names_top_wire) settings.wire = job.bead.top_wire;
  ChosenBead top = load_bead(settings);
  [[maybe_unused]] const SpeedTable top_speeds(top.model, chosen.settings.for_top_wire());
  if (settings.table != job.bead.table) append(chosen.problems, top.problems);
  chosen.wires.top = std::move(top.model);
  return chosen;
}

}  // namespace arcmend
