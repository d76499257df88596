#include "job/plan_comparison.h"

namespace arcmend {

PlanSummary summary_of(const Job& job, const Repair& repair) {
  const Validation& validation = repair.validation;
  const Estimate& estimate = repair.estimate;
  const auto stock = [&](double Stock::* figure) {
    return validation.stock ? std::optional((*validation.stock).*figure) : std::nullopt;
  };
  const auto if_welded = [&](double value) {
    return repair.plan.beads.empty() ? std::nullopt : std::optional(value);
  };
  return {job,
          repair.passes() ? std::nullopt : std::optional(repair.problems.front()),
          {{"least_stock_mm", phrase("Least stock"), "mm", 2, stock(&Stock::least)},
           {"mean_stock_mm", phrase("Mean stock"), "mm", 2, stock(&Stock::mean)},
           {"greatest_stock_mm", phrase("Greatest stock"), "mm", 2, stock(&Stock::greatest)},
           {"worst_stock_mm", phrase("Worst case"), "mm", 2,
            validation.worst ? std::optional(validation.worst->stock) : std::nullopt},
           {"arc_starts", phrase("Starts"), "", 0, static_cast<double>(repair.plan.beads.size())},
           {"arc_minutes", phrase("Arc time"), "min", 1, estimate.arc_s / 60},
           {"cycle_minutes", phrase("Cycle, estimated"), "min", 0, estimate.cycle_s() / 60},
           {"wire_kg", phrase("Wire"), "kg", 3, estimate.wire_kg},
           {"greatest_heat_input_kj_mm", phrase("Heat input"), "kJ/mm", 2,
            if_welded(validation.greatest_heat_input_kj_mm)},
           {"heat_kj", phrase("Heat in all"), "kJ", 0, validation.total.heat_j / 1000},
           {"hottest_c", phrase("Hottest metal"), "°C", 0,
            if_welded(std::max(repair.heat.peak_ahead_c, repair.heat.peak_interpass_c))},
           {"cost", phrase("Cost"), "", 2, estimate.cost}}};
}

std::vector<const Setting*> differences_between(const Job& a, const Job& b) {
  std::vector<const Setting*> different;
  for (const Setting& setting : all_settings()) {
    if (setting.get(a) != setting.get(b)) different.push_back(&setting);
  }
  return different;
}

}  // namespace arcmend
