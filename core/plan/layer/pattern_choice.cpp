#include "plan/layer/pattern_choice.h"

#include "base/parallel.h"
#include "geometry/planar/region_algebra.h"
#include "plan/fill/convex_split.h"
#include "plan/fill/linking.h"
#include "plan/fill/low_spot_shift.h"
#include "plan/layer/helix.h"
#include "plan/layer/task_fill.h"
#include "plan/layer/weldable.h"

namespace arcmend {
namespace {

/// The number of patterns that are simulated for a flat layer. Empirical.
constexpr std::size_t shortlist_size = 3;

/// A flat zigzag's diagonals double its metal. It is scored at the common pitch, but laid at this multiple.
constexpr double zigzag_pitch_factor = 1.5;

/// Tracks are shifted towards low spots at most `most_shifts` times, and only if there are no more than
/// `most_shifted_spots`. A shift is kept unless it raises the cost by more than `shift_cost_tolerance` mm.
/// Empirical.
constexpr int most_shifts = 2;
constexpr std::size_t most_shifted_spots = 40;
constexpr double shift_cost_tolerance = 0.05;

/// A helical cap is also tried at this multiple of its pitch. Empirical.
constexpr double tight_helix_factor = 0.88;

/// A split must raise the coverage by this many percentage points, which is more than the measuring error.
constexpr double least_split_gain_pct = 0.5;

/// Another way to lay the same pattern.
struct Variation {
  double pitch_factor;
  double overrun_pitches;  ///< How much the region is grown.
};

/// The variations to try on a cap, two in each round, until no low spot remains. Empirical.
constexpr std::array<std::array<Variation, 2>, 3> cap_variations{
    {{{{0.9, 0}, {1.1, 0}}}, {{{1, 0.25}, {0.85, 0.25}}}, {{{1, 0.55}, {0.75, 0.4}}}}};

/// The factor on the pitch at which a pattern is laid.
double pitch_factor_of(Pattern pattern, const LayerTask& task) {
  return pattern == Pattern::Zigzag && task.layering == Layering::Flat ? zigzag_pitch_factor : 1;
}

/// The tracks and scores of every pattern on one region. Both vectors are in the order of `all_patterns`.
struct Contest {
  Region region;
  FillSpec spec;
  std::vector<Candidate> candidates;
  std::vector<Tracks> tracks;
};

std::size_t slot_of(Pattern pattern) { return static_cast<std::size_t>(pattern); }

/// The direction, in steps of 5°, across which the region is narrowest. Passes that way have the fewest
/// turns.
double lengthwise_angle(const Region& region) {
  constexpr int steps = 36;
  std::array<double, steps> breadths{};
  for (int step = 0; step < steps; ++step) {
    const auto across = [&](Vec2 point) { return cross(heading(step * pi / steps), point); };
    const auto [low, high] = std::ranges::minmax(region.rings.front(), {}, across);
    breadths[step] = across(high) - across(low);
  }
  return static_cast<double>(std::ranges::min_element(breadths) - breadths.begin()) * pi / steps;
}

FillSpec spec_for(const Region& region, const LayerTask& task, const FillInput& input,
                  const PlanContext& context) {
  const double width = context.speeds.nominal().width;
  FillSpec spec{.width = width,
                .pitch = task.pitch,
                .wall_distance = context.settings.wall_distance_widths * width,
                // Steps of the golden ratio keep every layer's start away from all the earlier ones.
                .phase = std::fmod(input.layer * (std::numbers::phi - 1), 1.0),
                .direction = context.settings.direction,
                .hand = context.settings.hand,
                .pitch_rule = task.kind == LayerKind::Fill && input.layer % 2 == 0 ? PitchRule::Staggered
                                                                                   : PitchRule::Fitted,
                .keeps_rings_open = context.settings.is_steady(),
                .follows_middle = task.is_groove};
  if (task.goes_round()) return spec;
  // Passes along the axis of a round part let a positioner turn one way.
  if (!input.angle && context.settings.is_steady() && needs_turning(region, context.chart)) return spec;
  if (!input.angle && !input.forced && context.settings.is_steady()) {
    spec.angle = lengthwise_angle(region);
    return spec;
  }
  spec.angle = input.angle ? *input.angle : best_pass_angle(region, spec, input.angle_below);
  return spec;
}

Contest contest_on(const Region& region, const LayerTask& task, const FillInput& input,
                   const PlanContext& context) {
  Contest contest{region, spec_for(region, task, input, context), std::vector<Candidate>(all_patterns.size()),
                  std::vector<Tracks>(all_patterns.size())};
  parallel_for(all_patterns.size(), [&](std::size_t k) {
    context.progress.check();
    contest.tracks[k] = fill_on(task, region, all_patterns[k], contest.spec, context.chart);
    const FillMetrics metrics = metrics_on(task, contest.tracks[k], region, contest.spec.width);
    contest.candidates[k] = {all_patterns[k], contest.spec.angle, metrics,
                             score_of(metrics, context.settings.weights)};
  });
  return contest;
}

/// Steady beads get only patterns with a pass along the wall.
std::vector<Pattern> steady_shortlist(const Contest& contest, const LayerTask& task, const Chart& chart) {
  if (needs_turning(contest.region, chart)) return {Pattern::Hybrid};
  const Pattern rings = task.layering == Layering::Conformal ? Pattern::Spiral : Pattern::ContinuousContour;
  // Between walls, only rings have no hairpins.
  return task.kind == LayerKind::Fill ? std::vector{rings} : std::vector{rings, Pattern::Hybrid};
}

std::vector<Pattern> shortlist_of(const Contest& contest, const LayerTask& task, const PlanContext& context) {
  if (task.is_groove) return {Pattern::Raster};
  if (context.settings.is_steady()) return steady_shortlist(contest, task, context.chart);
  if (task.layering == Layering::Conformal) {
    // The cap lies on the reference surface and not in the hollow, so rings spaced in the chart may suit it
    // too.
    return task.kind == LayerKind::Fill
               ? std::vector{Pattern::Spiral, Pattern::Zigzag}
               : std::vector{Pattern::Spiral, Pattern::Zigzag, Pattern::ContinuousContour};
  }
  std::vector<Pattern> ranked(all_patterns.begin(), all_patterns.end());
  std::ranges::stable_sort(ranked, std::greater<>{},
                           [&](Pattern p) { return contest.candidates[slot_of(p)].score; });
  // The score ignores heights, and continuous contour most often gives the best heights.
  std::vector<Pattern> shortlist{Pattern::ContinuousContour};
  for (const Pattern pattern : ranked) {
    const auto same = [&](Pattern other) {
      return contest.tracks[slot_of(other)] == contest.tracks[slot_of(pattern)];
    };
    if (shortlist.size() < shortlist_size && std::ranges::none_of(shortlist, same))
      shortlist.push_back(pattern);
  }
  return shortlist;
}

Tracks in_welding_order(Tracks tracks, Pattern pattern) {
  const bool order_is_the_pattern = pattern == Pattern::Raster || pattern == Pattern::Contour;
  return order_is_the_pattern ? std::move(tracks) : ordered_for_travel(std::move(tracks));
}

struct Attempt {
  Pattern pattern{};
  double pitch = 0;
  Region region;
  Tracks tracks;
  FillSimulation simulation;
};

Attempt attempt_with(Pattern pattern, double pitch, const Region& region, Tracks tracks,
                     const LayerTask& task, const PlanContext& context) {
  Attempt attempt{pattern, pitch, region, in_welding_order(std::move(tracks), pattern)};
  const auto simulate = [&](const Tracks& raw) {
    return try_tracks(
        weldable(raw, region, is_unframed(pattern) ? Ends::Kept : Ends::TurnedIn, task, context), region,
        task, context);
  };
  attempt.simulation = simulate(attempt.tracks);
  const std::vector<Vec2>& low = attempt.simulation.low_spots;
  for (int round = 0; round < most_shifts && !context.settings.is_steady() && !low.empty() &&
                      low.size() <= most_shifted_spots;
       ++round) {
    Tracks shifted_tracks = shift_to_low_spots(attempt.tracks, low, intersected(region, task.metal), pitch);
    FillSimulation simulation = simulate(shifted_tracks);
    if (simulation.cost > attempt.simulation.cost + shift_cost_tolerance) break;
    attempt.tracks = std::move(shifted_tracks);
    attempt.simulation = std::move(simulation);
  }
  return attempt;
}

Attempt attempt_variation(const Contest& contest, Pattern pattern, Variation variation, const LayerTask& task,
                          const PlanContext& context) {
  FillSpec spec = contest.spec;
  spec.pitch *= variation.pitch_factor * pitch_factor_of(pattern, task);
  const Region region =
      variation.overrun_pitches > 0
          ? intersected(offset(contest.region, variation.overrun_pitches * task.pitch), task.room)
          : contest.region;
  return attempt_with(pattern, spec.pitch, region, fill_on(task, region, pattern, spec, context.chart), task,
                      context);
}

/// The cap decides the machining stock, so its pattern is tried at other pitches too. If low spots remain, it
/// is also tried with a region that extends further over the rim.
Attempt refined_cap(Attempt best, const Contest& contest, const LayerTask& task, const PlanContext& context) {
  const Pattern pattern = best.pattern;
  for (const auto& variations : cap_variations) {
    // Levelling has already suited a steady cap's pitch to the depth.
    if (context.settings.is_steady() && best.simulation.low_spots.empty()) break;
    std::array<Attempt, 2> attempts;
    parallel_for(attempts.size(), [&](std::size_t k) {
      attempts[k] = attempt_variation(contest, pattern, variations[k], task, context);
    });
    for (Attempt& attempt : attempts) {
      if (attempt.simulation.cost < best.simulation.cost) best = std::move(attempt);
    }
    if (best.simulation.low_spots.empty()) break;
  }
  return best;
}

ChosenFill decided(Contest contest, const LayerTask& task, const FillInput& input,
                   const PlanContext& context) {
  const std::optional<Pattern> given = input.forced ? input.forced : input.inherited;
  const std::vector<Pattern> shortlist = given ? std::vector{*given} : shortlist_of(contest, task, context);
  std::vector<Attempt> attempts(shortlist.size());
  parallel_for(shortlist.size(), [&](std::size_t k) {
    const Pattern pattern = shortlist[k];
    attempts[k] = pitch_factor_of(pattern, task) > 1
                      ? attempt_variation(contest, pattern, {1, 0}, task, context)
                      : attempt_with(pattern, task.pitch, contest.region, contest.tracks[slot_of(pattern)],
                                     task, context);
  });
  for (const Attempt& attempt : attempts)
    contest.candidates[slot_of(attempt.pattern)].simulated_cost = attempt.simulation.cost;
  Attempt best =
      std::move(*std::ranges::min_element(attempts, {}, [](const Attempt& a) { return a.simulation.cost; }));
  if (task.kind == LayerKind::Cap) best = refined_cap(std::move(best), contest, task, context);
  contest.candidates[slot_of(best.pattern)].simulated_cost = best.simulation.cost;

  Choice choice = input.inherited ? Choice::Inherited : Choice::Simulated;
  if (input.forced) choice = Choice::Forced;
  return {{.kind = task.kind,
           .outline = std::move(best.region),
           .pitch = best.pitch,
           .candidates = std::move(contest.candidates),
           .pattern = best.pattern,
           .choice = choice},
          contest.spec.angle,
          std::move(best.simulation.paths)};
}

ChosenFill helical(const LayerTask& task, const FillInput& input, const PlanContext& context) {
  const std::vector<double> factors =
      task.kind == LayerKind::Cap ? std::vector{1.0, tight_helix_factor} : std::vector{1.0};
  std::vector<Attempt> attempts(factors.size());
  parallel_for(factors.size(), [&](std::size_t k) {
    FillSpec spec = spec_for(task.region, task, input, context);
    spec.pitch *= factors[k];
    attempts[k] = {.pitch = spec.pitch,
                   .simulation = try_tracks({helix_on(task, spec)}, task.region, task, context)};
  });
  Attempt& best = *std::ranges::min_element(attempts, {}, [](const Attempt& a) { return a.simulation.cost; });
  return {{.kind = task.kind,
           .outline = task.region,
           .pitch = best.pitch,
           .pattern = Pattern::Spiral,
           .is_helix = true},
          0,
          std::move(best.simulation.paths)};
}

/// The coverage of the forced pattern, or else the best coverage of any pattern.
double coverage_pct(const Contest& contest, const FillInput& input) {
  return input.forced ? contest.candidates[slot_of(*input.forced)].metrics.covered_pct
                      : best_coverage_pct(contest.candidates);
}

/// The contests of the region's parts, if splitting it raises the coverage.
std::vector<Contest> split_contests(const Contest& whole, const LayerTask& task, const FillInput& input,
                                    const PlanContext& context) {
  std::vector<Contest> parts;
  double covered = 0;
  for (const Region& part : split_by_convexity(whole.region)) {
    parts.push_back(contest_on(part, task, input, context));
    covered += coverage_pct(parts.back(), input) * area_of(part) / area_of(whole.region);
  }
  if (covered < coverage_pct(whole, input) + least_split_gain_pct) parts.clear();
  return parts;
}

}  // namespace

double best_coverage_pct(const std::vector<Candidate>& candidates) {
  double best = 0;
  for (const Candidate& candidate : candidates) best = std::max(best, candidate.metrics.covered_pct);
  return best;
}

Tracks sketched_tracks(const LayerTask& task, const FillInput& input, const PlanContext& context) {
  const FillSpec spec = spec_for(task.region, task, input, context);
  if (task.goes_round()) return {helix_on(task, spec)};
  const Pattern pattern = input.forced.value_or(Pattern::ContinuousContour);
  return in_welding_order(fill_on(task, task.region, pattern, spec, context.chart), pattern);
}

std::vector<ChosenFill> choose_fills(const LayerTask& task, const FillInput& input,
                                     const PlanContext& context) {
  if (task.goes_round()) return {helical(task, input, context)};
  Contest whole = contest_on(task.region, task, input, context);
  std::vector<ChosenFill> fills;
  // A cap is judged by its low spots and not by its coverage, so it is never split.
  if (task.kind == LayerKind::Fill && task.layering == Layering::Flat && !task.is_groove &&
      coverage_pct(whole, input) < good_coverage_pct) {
    for (Contest& part : split_contests(whole, task, input, context)) {
      LayerTask part_task = task;
      part_task.region = part.region;
      fills.push_back(decided(std::move(part), part_task, input, context));
      fills.back().region.from_split = true;
    }
  }
  if (fills.empty()) fills.push_back(decided(std::move(whole), task, input, context));
  return fills;
}

}  // namespace arcmend
