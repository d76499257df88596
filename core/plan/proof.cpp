#include "plan/proof.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "geometry/field_filters.h"
#include "plan/planner.h"
#include "simulate/torch_watch.h"

namespace arcmend {
namespace {

constexpr double lean_metal_share = 0.9;

/// Over the cells of the given damages.
std::optional<Stock> stock_of(const HeightField& surface, const Survey& survey,
                              std::span<const Damage> damages) {
  const Grid& grid = survey.worn.grid();
  const Cell shift = surface.grid().cell_at(grid.origin);
  Stock stock{infinity, 0, -infinity};
  double cells = 0;
  for (const Damage& damage : damages) {
    grid.for_each_in(damage.bounds.grown(grid.cell / 2), [&](Cell c) {
      if (survey.labels[c] != damage.id) return;
      const double height = surface[c + shift];
      const double here = height - survey.nominal[c];
      const double lowest = lowest_at(surface, c + shift) - survey.nominal[c];
      if (lowest < stock.least) stock.least_at = at_height(grid.centre(c), height);
      stock.least = std::min(stock.least, lowest);
      stock.greatest = std::max(stock.greatest, here);
      stock.mean += here;
      ++cells;
    });
  }
  if (cells == 0) return std::nullopt;
  stock.mean /= cells;
  return stock;
}

BeadFigures figures_of(const Bead& bead, const std::vector<Drop>& drops, const BeadModel& model) {
  BeadFigures figures;
  for (const Drop& drop : drops) {
    figures.length += drop.length;
    figures.seconds += drop.seconds;
    figures.volume_mm3 += drop.volume_mm3;
  }
  const double speed = bead.path.points[0].speed_m_min;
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

void weld_bead(const Bead& bead, const Chart& chart, const BeadModel& model, Proof& proof) {
  const std::vector<Drop> drops = drops_of(bead.path, chart, model);
  const TorchLog log = lay_and_watch(drops, proof.surface, chart);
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
  proof.total = {proof.total.length + figures.length, proof.total.seconds + figures.seconds,
                 proof.total.volume_mm3 + figures.volume_mm3, proof.total.heat_j + figures.heat_j};
  for (const WeldPoint& point : bead.path.points) {
    proof.greatest_heat_input_kj_mm =
        std::max(proof.greatest_heat_input_kj_mm,
                 model.shape({bead.path.current_a, point.speed_m_min}).heat_input_kj_mm);
  }
}

void weld_lean(const Plan& plan, const Chart& chart, const BeadModel& model, HeightField& surface,
               const Progress& progress) {
  Depositor depositor(surface, chart);
  for (const Bead& bead : plan.beads) {
    progress.check();
    for (Drop drop : drops_of(bead.path, chart, model)) {
      drop.volume_mm3 *= lean_metal_share;
      depositor.lay(drop);
    }
  }
}

void check_fill(const Survey& survey, const std::vector<Damage>& welded, double allowance, Proof& proof) {
  for (const Damage& damage : welded) {
    const Stock stock = stock_of(proof.surface, survey, {&damage, 1}).value_or(Stock{});
    proof.damages.push_back({damage.id, stock});
    if (stock.least >= allowance) continue;
    proof.problems.push_back({ProblemCode::Underfilled,
                              {1.0 * number_of(damage.id), std::floor(100 * stock.least) / 100, allowance},
                              survey.chart->to_space(stock.least_at)});
  }
}

}  // namespace

Proof prove(const Survey& survey, const Plan& plan, const BeadModel& model, const PlanSettings& settings,
            const Progress& progress) {
  progress.report(Stage::Proving, 0);
  Proof proof{survey.worn.cropped(work_window(survey, model, settings), no_metal)};
  HeightField lean_surface = proof.surface;
  parallel_for(2, [&](std::size_t run) {
    if (run == 1) {
      weld_lean(plan, *survey.chart, model, lean_surface, progress);
      return;
    }
    for (const Bead& bead : plan.beads) {
      progress.check();
      weld_bead(bead, *survey.chart, model, proof);
    }
  });
  const std::vector<Damage> welded = damages_to_weld(survey, settings);
  check_fill(survey, welded, settings.allowance, proof);
  proof.stock = stock_of(proof.surface, survey, welded);
  proof.lean_stock = stock_of(lean_surface, survey, welded);
  progress.report(Stage::Proving, 1);
  return proof;
}

}  // namespace arcmend
