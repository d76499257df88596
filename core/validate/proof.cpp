#include "validate/proof.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "plan/planner.h"
#include "simulate/torch_watch.h"

namespace arcmend {
namespace {

constexpr double lean_metal_share = 0.9;

BeadFigures figures_of(const Bead& bead, const std::vector<Drop>& drops, const BeadModel& model) {
  BeadFigures figures;
  for (const Drop& drop : drops) {
    figures.length += drop.length;
    figures.seconds += drop.seconds;
    figures.volume_mm3 += drop.volume_mm3;
  }
  const double speed = bead.path.points[0].seam_speed_m_min();
  const double watts = model.shape({bead.path.current_a, speed}).heat_input_kj_mm * 1000 * speed / 0.06;
  figures.heat_j = watts * figures.seconds;
  return figures;
}

void report_once(Proof& proof, Problem problem) {
  const auto same = [&](const Problem& other) {
    return other.code == problem.code && other.figures[0] == problem.figures[0];
  };
  if (std::ranges::none_of(proof.problems, same)) proof.problems.push_back(std::move(problem));
}

std::vector<Vec3> crest_of(const std::vector<Drop>& drops, const HeightField& surface, const Chart& chart) {
  std::vector<Vec3> crest;
  for (std::size_t k = 0; k < drops.size(); k += 3) {
    const float height = surface.value_or(drops[k].at.xy(), no_metal);
    if (is_metal(height)) crest.push_back(chart.to_space(at_height(drops[k].at.xy(), height)));
  }
  return crest;
}

void weld_bead(const Bead& bead, const Survey& survey, const BeadModel& model, Nozzle nozzle, Proof& proof) {
  const Chart& chart = *survey.faces[bead.face].chart;
  const std::vector<Drop> drops = drops_of(bead.path, chart, model);
  HeightField& surface = proof.surfaces[bead.face];
  const TorchLog log = lay_and_watch(drops, surface, chart, nozzle);
  proof.crests.push_back(crest_of(drops, surface, chart));
  const double damage = number_of(bead.damage);
  if (log.nozzle_hit)
    report_once(proof, {ProblemCode::NozzleHit, {damage, 1.0 * bead.layer}, chart.to_space(*log.nozzle_hit)});
  if (log.tip_astray) {
    report_once(proof, {ProblemCode::TipAstray,
                        {damage, 1.0 * bead.layer, rounded(log.tip_error, 1)},
                        chart.to_space(*log.tip_astray)});
  }
  const BeadFigures figures = figures_of(bead, drops, model);
  proof.beads.push_back(figures);
  if (bead.wire == Wire::Top) proof.top_wire_mm3 += figures.volume_mm3;
  proof.total = {proof.total.length + figures.length, proof.total.seconds + figures.seconds,
                 proof.total.volume_mm3 + figures.volume_mm3, proof.total.heat_j + figures.heat_j};
  for (const WeldPoint& point : bead.path.points) {
    proof.greatest_heat_input_kj_mm =
        std::max(proof.greatest_heat_input_kj_mm, model.shape(bead.path.setting_at(point)).heat_input_kj_mm);
  }
}

void weld_lean(const Bead& bead, const Survey& survey, const BeadModel& model,
               std::vector<HeightField>& surfaces) {
  const Chart& chart = *survey.faces[bead.face].chart;
  Depositor depositor(surfaces[bead.face], chart);
  for (Drop drop : drops_of(bead.path, chart, model)) {
    drop.volume_mm3 *= lean_metal_share;
    depositor.lay(drop);
  }
}

void check_fill(const Face& face, const Damage& damage, double allowance, Proof& proof) {
  const Stock stock = stock_of(proof.surfaces[damage.face], face, {&damage, 1}).value_or(Stock{});
  proof.damages.push_back({damage.id, stock});
  proof.stock = combined(proof.stock, stock);
  if (stock.least >= allowance) return;
  proof.problems.push_back({ProblemCode::Underfilled,
                            {1.0 * number_of(damage.id), std::floor(100 * stock.least) / 100, allowance},
                            stock.least_at});
}

}  // namespace

Proof prove(const Survey& survey, const Plan& plan, const Wires& wires, const PlanSettings& settings,
            const Progress& progress) {
  progress.report(Stage::Proving, 0);
  Proof proof;
  for (std::size_t k = 0; k < survey.faces.size(); ++k)
    proof.surfaces.push_back(survey.faces[k].worn.cropped(work_window(survey, k, wires, settings), no_metal));
  std::vector<HeightField> lean_surfaces = proof.surfaces;
  parallel_for(2, [&](std::size_t run) {
    for (const Bead& bead : plan.beads) {
      progress.check();
      if (run == 0) {
        weld_bead(bead, survey, wires[bead.wire], settings.nozzle, proof);
      } else {
        weld_lean(bead, survey, wires[bead.wire], lean_surfaces);
      }
    }
  });
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    const std::vector<Damage> welded = damages_to_weld(survey, k, settings);
    for (const Damage& damage : welded) check_fill(survey.faces[k], damage, settings.allowance, proof);
    proof.lean_stock = combined(proof.lean_stock, stock_of(lean_surfaces[k], survey.faces[k], welded));
  }
  progress.report(Stage::Proving, 1);
  return proof;
}

}  // namespace arcmend
