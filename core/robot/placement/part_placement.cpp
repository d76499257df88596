#include "robot/placement/part_placement.h"

#include "base/parallel.h"
#include "procedure/position.h"
#include "robot/path/toolpath.h"
#include "robot/placement/probes.h"
#include "robot/placement/setup_search.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// A joint margin above this does not improve a placement's rank. Empirical.
constexpr double ample_margin = radians(45);
/// With less joint margin than this, other torch attitudes are searched. Empirical.
constexpr double fair_margin = radians(15);
/// That search is made for this many of the best mountings, and for the usual one. Empirical.
constexpr std::size_t most_mountings_mended = 3;
/// The step between the torch tilts that are tried. Empirical.
constexpr int tilt_step_deg = 9;
/// The torch twists that are tried, the smallest first.
constexpr std::array twists_deg = {0, 30, -30, 60, -60, 90, -90, 135, -135, 180};
/// Radians of joint margin that a unit of lean (a slope) and a radian of twist must gain. Empirical.
constexpr double lean_penalty = 3;
constexpr double twist_penalty = 0.1;
/// If the pool runs even on the positioner, that is chosen only when it reduces the tilt by this. Empirical.
constexpr double least_tilt_gain = radians(30);
/// A positioner is used for the flat position only if it lowers the slope by this. Empirical.
constexpr double least_slope_gain = radians(5);

struct Rated {
  PartPlacement part_placement;
  std::vector<Rating> faces;
  double penalty = 0;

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
  std::pair<std::size_t, double> rank() const { return {faults(), penalty - margin()}; }
};

/// The torch attitudes to try, the smallest lean first. A twist does not affect the weld, so all twists are
/// tried before any lean.
std::vector<TorchAttitude> attitudes_for(const PlacementInput& input) {
  std::vector<Vec2> leans(1);
  for (int tilt_deg = tilt_step_deg; tilt_deg < input.angles.greatest_tilt_deg + tilt_step_deg;
       tilt_deg += tilt_step_deg) {
    const double slope = std::tan(radians(std::min<double>(tilt_deg, input.angles.greatest_tilt_deg)));
    for (const int eighth : {0, 4, 2, 6, 1, 3, 5, 7}) leans.push_back(slope * heading(eighth * pi / 4));
  }
  std::vector<TorchAttitude> attitudes;
  for (const Vec2 lean : leans) {
    for (const double twist_deg : twists_deg) {
      if (std::abs(twist_deg) <= input.placement.greatest_twist_deg)
        attitudes.push_back({lean, radians(twist_deg)});
    }
  }
  return attitudes;
}

class PlacementSearch {
 public:
  PlacementSearch(const PlacementInput& input, const Progress& progress)
      : input_(input), progress_(progress), attitudes_(attitudes_for(input)) {
    for (std::size_t k = 0; k < input.survey.faces.size(); ++k) probes_.emplace_back(input, k);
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

  /// The greatest angle of the torch from straight down, over every point of the plan.
  double greatest_tilt(const Setup& setup) const {
    return greatest_angle(setup, [](const Chart& chart, const WeldPoint& point) {
      return torch_at(chart, point.at, point.lean);
    });
  }

  /// The greatest angle of the face from level, over every point of the plan.
  double greatest_slope(const Setup& setup) const {
    return greatest_angle(setup,
                          [](const Chart& chart, const WeldPoint& point) { return chart.up(point.at); });
  }

 private:
  template <class DirectionAt>
  double greatest_angle(const Setup& setup, DirectionAt direction_at) const {
    double least_rise = 1;
    for (const Bead& bead : input_.plan.beads) {
      const Chart& chart = *input_.survey.faces[bead.face].chart;
      for (const WeldPoint& point : bead.path.points) {
        const Frame part = setup.part_at(setup.axes_for(chart.to_space(point.at), chart.up(point.at), {}));
        least_rise = std::min(least_rise, part.turn(direction_at(chart, point)).z);
      }
    }
    return std::acos(std::max(-1.0, least_rise));
  }

  Rated rated(const Mounting& mounting) const {
    progress_.check();
    const std::size_t faces = probes_.size();
    Rated result{
        {mounting.setup, std::vector<Vec2>(faces), std::vector<double>(faces)}, {}, mounting.penalty};
    for (const Probes& probes : probes_)
      result.faces.push_back(
          probes.rate(mounting.setup, probes.encounters_in(mounting.setup), {}, Probes::Until::End));
    return result;
  }

  static double penalty_of(TorchAttitude attitude) {
    return lean_penalty * norm(attitude.lean) + twist_penalty * std::abs(attitude.twist);
  }

  /// The attitude with the best twist, at the first lean for which any twist has no faults.
  std::optional<std::pair<TorchAttitude, Rating>> best_attitude(const Probes& probes,
                                                                const Setup& setup) const {
    std::optional<std::pair<TorchAttitude, Rating>> best;
    const auto worth = [](TorchAttitude attitude, Rating rating) {
      return std::min(rating.margin, ample_margin) - penalty_of(attitude);
    };
    const std::vector<Encounter> encounters = probes.encounters_in(setup);
    for (const TorchAttitude attitude : attitudes_) {
      progress_.check();
      if (best && attitude.lean != best->first.lean) break;
      const Rating rating = probes.rate(setup, encounters, attitude, Probes::Until::FirstFault);
      if (rating.faults == 0 && (!best || worth(attitude, rating) > worth(best->first, best->second)))
        best = {attitude, rating};
    }
    return best;
  }

  void mend(Rated& rated) const {
    for (std::size_t k = 0; k < probes_.size(); ++k) {
      if (rated.faces[k].faults == 0 && rated.faces[k].margin > fair_margin) continue;
      if (const auto best = best_attitude(probes_[k], rated.part_placement.setup)) {
        rated.faces[k] = best->second;
        rated.part_placement.leans[k] = best->first.lean;
        rated.part_placement.twists[k] = best->first.twist;
        rated.penalty += penalty_of(best->first);
      }
    }
  }

  const PlacementInput& input_;
  const Progress& progress_;
  std::vector<TorchAttitude> attitudes_;
  std::vector<Probes> probes_;
};

/// The best of the shop's positioner, or else of the simplest kind that serves. A second axis is proposed
/// only if one axis gives no way at all, because fewer shops and programs have it.
std::optional<Rated> best_turning(const PlacementInput& input, const SetupSearch& setups,
                                  const PlacementSearch& search) {
  using enum PositionerKind;
  const std::optional<PositionerKind> given = input.cell.positioner_kind();
  const auto serves = [&](const Rated& own) {
    return own.faults() == 0 && search.greatest_tilt(own.part_placement.setup) <= greatest_tilt_in_position;
  };
  std::optional<Rated> best;
  for (const PositionerKind kind : given ? std::vector{*given} : std::vector{Chuck, Turntable, TwoAxis}) {
    if (best &&
        (serves(*best) || (kind == TwoAxis && best->faults() == 0) || !input.placement.touches.empty()))
      break;
    const std::vector<Mounting> mountings = setups.on_positioner(kind);
    if (mountings.empty()) continue;
    Rated own = search.best_of(mountings);
    if (!given && kind != Chuck)
      own.part_placement.problems.push_back({ProblemCode::PositionerKindChosen, {phrase(name_of(kind))}});
    if (!best || serves(own) ||
        (own.faults() == 0 && best->faults() > 0 &&
         search.greatest_tilt(own.part_placement.setup) < search.greatest_tilt(best->part_placement.setup)))
      best = std::move(own);
  }
  return best;
}

/// Whether the shop's positioner keeps the beads clearly nearer to the flat position.
bool flattens(const PlacementInput& input, const Setup& still, const SetupSearch& setups,
              const PlacementSearch& search) {
  if (!input.prefers_flat) return false;
  const std::vector<Mounting> turning =
      setups.on_positioner(input.cell.positioner_kind().value_or(PositionerKind::Chuck));
  return !turning.empty() &&
         search.greatest_slope(still) >
             std::max(greatest_flat_slope, search.greatest_slope(turning[0].setup) + least_slope_gain);
}

PartPlacement best_placement(const PlacementInput& input, const SetupSearch& setups,
                             const PlacementSearch& search) {
  const PositionerUse use = input.placement.positioner;
  if (use == PositionerUse::On) {
    if (const std::optional<Rated> turned = best_turning(input, setups, search))
      return turned->part_placement;
  }
  Rated still = search.best_of(setups.at_rest());
  if (use == PositionerUse::On) still.part_placement.problems.push_back({ProblemCode::PositionerUnused});
  if (use != PositionerUse::Auto) return still.part_placement;
  const double still_tilt = search.greatest_tilt(still.part_placement.setup);
  const bool pool_runs = still_tilt > greatest_tilt_in_position;
  const bool lies_flatter = flattens(input, still.part_placement.setup, setups, search);
  if (still.faults() == 0 && !pool_runs && !lies_flatter) return still.part_placement;

  std::optional<Rated> turned = best_turning(input, setups, search);
  if (!turned) return still.part_placement;
  // An end face stays vertical however the part turns, so the positioner may not bring every bead into
  // position. It still helps if it avoids welding from below.
  const double turned_tilt = search.greatest_tilt(turned->part_placement.setup);
  const bool lies_better = turned_tilt <= std::max(greatest_tilt_in_position, still_tilt - least_tilt_gain);
  const bool mends_reach = still.faults() > 0 && turned->faults() == 0;
  const bool mends_pool = pool_runs && lies_better && (turned->faults() == 0 || still.faults() > 0);
  const bool mends_position = lies_flatter && turned->faults() == 0;
  if (!mends_reach && !mends_pool && !mends_position) return still.part_placement;
  turned->part_placement.problems.push_back({ProblemCode::PositionerChosen});
  return turned->part_placement;
}

}  // namespace

PartPlacement find_placement(const PlacementInput& input, const Progress& progress) {
  const SetupSearch setups(input.survey, work_frame_of(input.survey, input.plan), input.cell,
                           input.placement);
  return best_placement(input, setups, PlacementSearch(input, progress));
}

}  // namespace arcmend
