#pragma once

#include "job/settings/setting.h"
#include "report/repair.h"

namespace arcmend {

/// One figure by which two plans are compared.
struct PlanFigure {
  std::string_view key;
  Phrase name;
  std::string_view unit;
  int decimals = 0;
  std::optional<double> value;  ///< Unset if the plan has none.
};

/// A job, and what is compared of its plan. It is small, so it can be kept while the plan is not.
struct PlanSummary {
  Job job;
  std::optional<Problem> failure;   ///< The first, if it fails.
  std::vector<PlanFigure> figures;  ///< The same ones for every plan.
};

PlanSummary summary_of(const Job& job, const Repair& repair);

/// The settings in which two jobs differ.
std::vector<const Setting*> differences_between(const Job& a, const Job& b);

}  // namespace arcmend
