#include "plan/layer/steady_layer.h"

#include "geometry/planar/region_algebra.h"
#include "plan/fill/levelling.h"
#include "plan/layer/layer_trial.h"
#include "plan/layer/steady_speeds.h"

namespace arcmend {
namespace {

/// A cap's tracks move after each of its first simulations, and then only its speeds are corrected.
/// Empirical.
constexpr int fewest_levelling_rounds = 4;
constexpr int most_levelling_rounds = 8;
constexpr int correcting_rounds = 3;
/// Levelling may simulate this area in all, so a small cap, which has more rim, gets more rounds. Empirical.
constexpr double levelling_budget_mm2 = 30'000;
/// A cap under this area takes all its rounds without being judged in between. Empirical.
constexpr double small_cap_mm2 = 2500;
/// A stretch's need is averaged with that of this many on each side. Empirical.
constexpr std::ptrdiff_t sharing_stretches = 3;
/// In pitches, a track stays this far inside its region, and this far from the part's edge. Empirical.
constexpr double outline_berth_pitches = 0.1;
constexpr double edge_berth_pitches = 1.0 / 6;
/// A correction aims this many mm above the required height. Empirical.
constexpr double headroom = 0.02;
/// The share of a height error that one round corrects, where the cap is too low and too high. Empirical.
constexpr double raising_gain = 1.1;
constexpr double trimming_gain = 0.75;
/// A stretch counts as at most this many mm too high. Empirical.
constexpr double greatest_trim = 2;
constexpr float every_crease = std::numeric_limits<float>::infinity();

/// Each section averaged with its neighbours along the track, since the pool shares its metal with them.
std::vector<double> evened(const std::vector<double>& sections, const SegmentedPath& segmented) {
  const std::vector<SegmentedPath::Stretch>& stretches = segmented.stretches();

  std::vector<double> means(sections.size());
  for (std::ptrdiff_t k = 0; k < std::ssize(sections); ++k) {
    double length = 0;
    for (auto n = std::max<std::ptrdiff_t>(0, k - sharing_stretches);
         n <= k + sharing_stretches && n < std::ssize(sections); ++n) {
      if (stretches[n].track != stretches[k].track) continue;
      means[k] += sections[n] * stretches[n].length;
      length += stretches[n].length;
    }
    means[k] /= length;
  }
  return means;
}

/// The values of one division of the tracks, at the same share of each track in another division.
std::vector<double> carried_over(const std::vector<double>& values, const SegmentedPath& from,
                                 const SegmentedPath& to) {
  std::vector<double> carried;
  for (const SegmentedPath::Stretch& stretch : to.stretches()) {
    const auto before =
        std::ranges::equal_range(from.stretches(), stretch.track, {}, &SegmentedPath::Stretch::track);
    const auto now =
        std::ranges::equal_range(to.stretches(), stretch.track, {}, &SegmentedPath::Stretch::track);
    const auto place = (2 * (&stretch - &now.front()) + 1) * std::ssize(before) / (2 * std::ssize(now));
    carried.push_back(
        values[std::min(std::ssize(values) - 1, before.begin() - from.stretches().begin() + place)]);
  }
  return carried;
}

class CapTrial {
 public:
  CapTrial(const Tracks& tracks, const Region& region, const LayerTask& task, const PlanContext& context)
      : task_(task), context_(context), region_(region), tracks_(tracks), segmented_(tracks, task, context) {
    if (context.settings.weave.is_on()) bed_.emplace(bed_within(region, task.ground, context.chart));
  }

  FillSimulation run() && {
    if (segmented_.stretches().empty()) return {};
    needs_ = evened(section_deficits(segmented_, task_, context_.chart), segmented_);
    if (task_.kind == LayerKind::Cap && !task_.goes_round()) level();
    correct();
    return std::move(best_);
  }

 private:
  void correct() {
    for (int round = 0; round < correcting_rounds; ++round) {
      const std::vector<int> steps = steady_steps(needs_, segmented_, context_);
      if (round > 0 && steps == steps_) break;
      const std::vector<double> before = needs_;
      weld(steps);
      // Later rounds keep the metal that an earlier one found to be needed, so the loop cannot oscillate.
      for (std::size_t s = 0; round > 0 && s < needs_.size(); ++s) needs_[s] = std::max(needs_[s], before[s]);
    }
  }

  /// Simulates the cap, keeps it if it is the best so far, and finds what each stretch needs now.
  HeightField weld(const std::vector<int>& steps) {
    steps_ = steps;
    std::vector<WeldPath> paths = segmented_.paths(steps, context_);
    const Welded welded = simulated(paths, task_, context_, bed_);
    HeightField shortfall = shortfall_on(welded, task_, every_crease);
    FillSimulation judged = judged_cap(std::move(paths), welded.surface, shortfall, task_);
    if (judged.cost < best_.cost) best_ = std::move(judged);
    const std::vector<double> shortfalls = shortfalls_of(segmented_, shortfall, -greatest_trim);
    for (std::size_t s = 0; s < steps.size(); ++s) {
      const double gain = shortfalls[s] > 0 ? raising_gain : trimming_gain;
      needs_[s] =
          context_.speeds[steps[s]].bead.section_mm2 + gain * (shortfalls[s] + headroom) * task_.pitch;
    }
    return shortfall;
  }

  void level() {
    const Mask room = rasterised(intersected(offset(region_, -outline_berth_pitches * task_.pitch),
                                             offset(task_.metal, -edge_berth_pitches * task_.pitch)),
                                 task_.ground.grid());
    const int rounds = std::clamp(round_to_int(levelling_budget_mm2 / std::max(1.0, area_of(region_))),
                                  fewest_levelling_rounds, most_levelling_rounds);
    for (int round = 0; round < rounds; ++round) {
      // Further rounds may lead a larger cap astray, so the tracks so far are corrected and judged too.
      if (round == fewest_levelling_rounds && area_of(region_) >= small_cap_mm2) {
        const std::vector<double> needs = needs_;
        correct();
        needs_ = needs;
      }
      const HeightField shortfall = weld(steady_steps(needs_, segmented_, context_));
      Tracks moved = levelled(tracks_, shortfall, room, task_.pitch);
      SegmentedPath next(moved, task_, context_);
      // A track that has become too short would be lost.
      if (next.stretches().empty() || next.stretches().back().track != segmented_.stretches().back().track)
        return;
      // The move has raised the lowest spots, so each stretch no longer needs all that its own one asked for.
      needs_ = carried_over(evened(needs_, segmented_), segmented_, next);
      tracks_ = std::move(moved);
      segmented_ = std::move(next);
    }
  }

  const LayerTask& task_;
  const PlanContext& context_;
  const Region& region_;
  Tracks tracks_;
  SegmentedPath segmented_;
  std::optional<WeaveBed> bed_;
  std::vector<double> needs_;  // The section of each stretch, in mm².
  std::vector<int> steps_;     // Of the last simulation.
  FillSimulation best_;
};

}  // namespace

FillSimulation try_steady(const Tracks& tracks, const Region& region, const LayerTask& task,
                          const PlanContext& context) {
  if (task.kind != LayerKind::Fill) return CapTrial(tracks, region, task, context).run();
  const SegmentedPath segmented(tracks, task, context);
  if (segmented.stretches().empty()) return {};
  const std::vector<double> needs = evened(section_deficits(segmented, task, context.chart), segmented);
  std::vector<WeldPath> paths = segmented.paths(steady_steps(needs, segmented, context), context);
  const HeightField surface = simulated(paths, task, context).surface;
  return judged_fill(std::move(paths), surface, task);
}

}  // namespace arcmend
