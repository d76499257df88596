#pragma once

#include <functional>

#include "job/kept_plan/plan_reuse.h"
#include "job/run_in_cell.h"
#include "job/stage_cache.h"

namespace arcmend {

/// Keeps the last result of each stage after the survey. Each key holds the stage's own settings and the
/// result of the stage before it. A stage's getter calls `make` only if that key has changed. Heat, time,
/// cost and the checks of the programs are quick, and are not cached.
class PlanCache {
 public:
  /// The cache is valid only for this survey. It keeps a reference, so the survey must stay alive while the
  /// cache is used.
  explicit PlanCache(const Survey& survey) : survey_(survey) {}

  const Survey& survey() const { return survey_; }

  std::shared_ptr<const ValidatedPlan> plan(Reuse reuse, const CellContext& context,
                                            const std::function<ValidatedPlan()>& make);
  /// The validation of the same repair with no core.
  std::shared_ptr<const Validation> all_skin(const CellContext& context,
                                             const std::function<Validation()>& make);
  std::shared_ptr<const PlacedPlan> placement(const std::shared_ptr<const ValidatedPlan>& plan,
                                              const CellContext& context,
                                              const std::function<PlacedPlan()>& make);
  std::shared_ptr<const CheckedRun> run(const std::shared_ptr<const PlacedPlan>& placed,
                                        const std::vector<Stop>& stops, const CellContext& context,
                                        const std::function<CheckedRun()>& make);

  /// The last check of the whole job.
  std::shared_ptr<const Proof> proof(const std::shared_ptr<const PlacedPlan>& placed,
                                     const std::function<Proof()>& make) {
    return proof_.get(placed, make);
  }

  std::shared_ptr<const CavityMilling> milling(const Job& job, const Progress& progress);

 private:
  /// A table or a robot is keyed by its contents, because its file can be edited while the job is open.
  struct BeadKey {
    PlanSettings plan;
    BeadSettings bead;
    std::vector<TableRow> base_rows;
    std::vector<TableRow> top_rows;
    std::vector<TableRow> butter_rows;
    std::size_t most_points_in_a_bead = 0;
    bool operator==(const BeadKey&) const = default;
  };
  using PlanKey = std::tuple<BeadKey, Reuse, std::shared_ptr<const KeptPlan>>;
  using PlacementKey = std::tuple<std::shared_ptr<const ValidatedPlan>, CellSettings, std::string,
                                  PlacementSettings, MotionSettings>;
  using RunKey = std::tuple<std::shared_ptr<const PlacedPlan>, RunSettings, MachineSettings, ErrandSettings,
                            std::vector<Stop>>;

  static BeadKey bead_key(const CellContext& context);

  const Survey& survey_;
  StageCache<PlanKey, ValidatedPlan> plan_;
  StageCache<BeadKey, Validation> all_skin_;
  StageCache<PlacementKey, PlacedPlan> placement_;
  StageCache<RunKey, CheckedRun> run_;
  StageCache<std::shared_ptr<const PlacedPlan>, Proof> proof_;
  StageCache<std::tuple<std::optional<double>, FinishSettings, CncSettings>, CavityMilling> milling_;
};

}  // namespace arcmend
