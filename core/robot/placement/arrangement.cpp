#include "robot/placement/arrangement.h"

#include "base/parallel.h"
#include "robot/path/toolpath.h"
#include "robot/placement/mounting.h"
#include "robot/placement/probes.h"
#include "simulate/torch_watch.h"

namespace arcmend {
namespace {

/// More margin than this is no better.
constexpr double ample_margin = radians(45);
/// With less, a twist of the torch is worth a search.
constexpr double fair_margin = radians(15);
constexpr std::size_t most_mountings_mended = 3;

struct Rated {
  Arrangement arrangement;
  std::vector<Rating> faces;
  double oddness = 0;

  std::size_t faults() const {
    std::size_t count = 0;
    for (const Rating& face : faces) count += face.faults;
    return count;
  }
  double margin() const {
    double least = ample_margin;
    for (const Rating& face : faces) least = std::min(least, face.margin);
    return least;
  }
  std::pair<std::size_t, double> rank() const { return {faults(), oddness - margin()}; }
};

/// From the least change to the greatest. A twist alters nothing in the weld, so all come before any lean.
std::vector<Stance> stances_for(const ArrangementBrief& brief) {
  std::vector<Vec2> leans(1);
  for (int tilt_deg = 9; tilt_deg < brief.angles.greatest_tilt_deg + 9; tilt_deg += 9) {
    const double slope = std::tan(radians(std::min<double>(tilt_deg, brief.angles.greatest_tilt_deg)));
    for (const int eighth : {0, 4, 2, 6, 1, 3, 5, 7}) leans.push_back(slope * heading(eighth * pi / 4));
  }
  std::vector<Stance> stances;
  for (const Vec2 lean : leans) {
    for (const double twist_deg : {0, 30, -30, 60, -60, 90, -90, 135, -135, 180}) {
      if (std::abs(twist_deg) <= brief.placement.greatest_twist_deg)
        stances.push_back({lean, radians(twist_deg)});
    }
  }
  return stances;
}

class Arranger {
 public:
  Arranger(const ArrangementBrief& brief, const Progress& progress)
      : brief_(brief), progress_(progress), stances_(stances_for(brief)) {
    for (std::size_t k = 0; k < brief.survey.faces.size(); ++k) probes_.emplace_back(brief, k);
  }

  Rated best_of(const std::vector<Mounting>& mountings) const {
    std::vector<Rated> all(mountings.size());
    parallel_for(all.size(), [&](std::size_t k) { all[k] = rated(mountings[k]); });
    const Rated usual = all[0];
    std::ranges::stable_sort(all, {}, &Rated::rank);
    if (all[0].faults() == 0 && all[0].margin() > fair_margin) return all[0];
    all.resize(std::min(all.size(), most_mountings_mended));
    if (mountings.size() > all.size()) all.push_back(usual);
    parallel_for(all.size(), [&](std::size_t k) { mend(all[k]); });
    return std::ranges::min(all, {}, &Rated::rank);
  }

  /// From straight down, over every point of the plan.
  double greatest_tilt(const Setup& setup) const {
    double least_rise = 1;
    for (const Bead& bead : brief_.plan.beads) {
      const Chart& chart = *brief_.survey.faces[bead.face].chart;
      for (const WeldPoint& point : bead.path.points) {
        const Frame part = setup.part_at(setup.g1_for(chart.up(point.at), 0));
        least_rise = std::min(least_rise, part.turn(torch_at(chart, point.at, point.lean)).z);
      }
    }
    return std::acos(std::max(-1.0, least_rise));
  }

 private:
  Rated rated(const Mounting& mounting) const {
    progress_.check();
    const std::size_t faces = probes_.size();
    Rated result{
        {mounting.setup, std::vector<Vec2>(faces), std::vector<double>(faces)}, {}, mounting.oddness};
    for (const Probes& probes : probes_)
      result.faces.push_back(probes.rate(mounting.setup, {}, Probes::Until::End));
    return result;
  }

  static double oddness_of(Stance stance) { return 3 * norm(stance.lean) + 0.1 * std::abs(stance.twist); }

  /// The best twist, at the least lean with which any works.
  std::optional<std::pair<Stance, Rating>> best_stance(const Probes& probes, const Setup& setup) const {
    std::optional<std::pair<Stance, Rating>> best;
    const auto worth = [](Stance stance, Rating rating) {
      return std::min(rating.margin, ample_margin) - oddness_of(stance);
    };
    for (const Stance stance : stances_) {
      progress_.check();
      if (best && stance.lean != best->first.lean) break;
      const Rating rating = probes.rate(setup, stance, Probes::Until::FirstFault);
      if (rating.faults == 0 && (!best || worth(stance, rating) > worth(best->first, best->second)))
        best = {stance, rating};
    }
    return best;
  }

  void mend(Rated& rated) const {
    for (std::size_t k = 0; k < probes_.size(); ++k) {
      if (rated.faces[k].faults == 0 && rated.faces[k].margin > fair_margin) continue;
      if (const auto best = best_stance(probes_[k], rated.arrangement.setup)) {
        rated.faces[k] = best->second;
        rated.arrangement.leans[k] = best->first.lean;
        rated.arrangement.twists[k] = best->first.twist;
        rated.oddness += oddness_of(best->first);
      }
    }
  }

  const ArrangementBrief& brief_;
  const Progress& progress_;
  std::vector<Stance> stances_;
  std::vector<Probes> probes_;
};

}  // namespace

Arrangement arrange(const ArrangementBrief& brief, const Progress& progress) {
  const Mounter mounter(brief.survey, work_frame_of(brief.survey, brief.plan), brief.cell, brief.placement);
  const Arranger arranger(brief, progress);
  const PositionerUse use = brief.placement.positioner;
  const std::vector<Mounting> turning =
      use == PositionerUse::Off ? std::vector<Mounting>{} : mounter.on_positioner();
  if (use == PositionerUse::On && !turning.empty()) return arranger.best_of(turning).arrangement;

  Rated still = arranger.best_of(mounter.at_rest());
  if (use == PositionerUse::On) still.arrangement.problems.push_back({ProblemCode::PositionerUnused});
  const double still_tilt = arranger.greatest_tilt(still.arrangement.setup);
  const bool pool_runs = still_tilt > greatest_tilt_in_position;
  if (turning.empty() || (still.faults() == 0 && !pool_runs)) return still.arrangement;

  Rated turned = arranger.best_of(turning);
  // An end face stays upright however the part turns, but its flanks need not be welded from below.
  const double turned_tilt = arranger.greatest_tilt(turned.arrangement.setup);
  const bool lies_better = turned_tilt <= std::max(greatest_tilt_in_position, still_tilt - radians(30));
  const bool mends_reach = still.faults() > 0 && turned.faults() == 0;
  const bool mends_pool = pool_runs && lies_better && (turned.faults() == 0 || still.faults() > 0);
  if (!mends_reach && !mends_pool) return still.arrangement;
  turned.arrangement.problems.push_back({ProblemCode::PositionerChosen});
  return turned.arrangement;
}

}  // namespace arcmend
