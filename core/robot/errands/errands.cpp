#include "robot/errands/errands.h"

#include "io/text.h"
#include "robot/errands/trips.h"

namespace arcmend {
namespace {

/// mm. The torch goes into a cleaner from straight above.
constexpr double cleaner_entry = 100;

double weld_length_of(const Operation& operation) {
  double length = 0;
  for (std::size_t k = 1; k < operation.moves.size(); ++k) {
    const Move& move = operation.moves[k];
    if (move.kind == MoveKind::Weld)
      length += distance(operation.moves[k - 1].to, move.to) * move.seam_speed() / move.speed_m_min;
  }
  return length;
}

/// The moves from the end of `way` back to `from`.
std::vector<Move> way_back(const Move& from, const std::vector<Move>& way) {
  std::vector<Move> back;
  for (std::size_t k = way.size(); k-- > 0;) {
    Move move = way[k];
    const Move& end = k > 0 ? way[k - 1] : from;
    move.set_tool(end.tool());
    move.joints = end.joints;
    back.push_back(move);
  }
  return back;
}

class ErrandAdder {
 public:
  ErrandAdder(Toolpath& toolpath, const ErrandInput& input)
      : toolpath_(toolpath),
        input_(input),
        trips_(toolpath, input.survey, input.cell, input.scene, input.motion) {}

  void add_stops(const Progress& progress) {
    std::vector<Operation>& operations = toolpath_.operations;
    double unparked = 0;
    for (std::size_t k = 0; k + 1 < operations.size(); ++k) {
      progress.check();
      const Stop stop = input_.stops.at(operations[k].beads_before);
      if (stop == Stop::None) continue;
      const Move from = operations[k].moves.back();
      const std::vector<Move> way = way_for(stop, from, operations[k].beads_before + 1);
      unparked += way.empty() && input_.settings.parking == Parking::Lifted ? 1 : 0;
      append(operations[k].moves, way);
      prepend(way_back(from, way), operations[k + 1]);
    }
    if (unparked > 0) toolpath_.problems.push_back({ProblemCode::NotParked, {unparked}});
  }

  void add_home(Vec3 home) {
    Operation& last = toolpath_.operations.back();
    append(last.moves, trips_.trip(last.moves.back(), last.beads_before + 1, home, 0));
    Operation& first = toolpath_.operations.front();
    const Move start = first.moves.front();
    const std::vector<Move> way = trips_.trip(start, first.beads_before, home, 0);
    if (way.empty()) return;
    std::vector<Move> moves{way.back()};
    append(moves, way_back(start, way));
    moves.pop_back();  // The operation's own first move leads there.
    prepend(moves, first);
    if (way.back().joints != start.joints) toolpath_.first_joints = way.back().joints;
  }

 private:
  static void prepend(const std::vector<Move>& moves, Operation& operation) {
    operation.moves.insert(operation.moves.begin(), moves.begin(), moves.end());
  }

  std::vector<Move> way_for(Stop stop, const Move& from, std::size_t beads_laid) {
    const ErrandSettings& settings = input_.settings;
    if (stop == Stop::Cleaning && settings.clean_at)
      return trips_.trip(from, beads_laid, *settings.clean_at, cleaner_entry);
    if (settings.parking == Parking::AtStation) return trips_.trip(from, beads_laid, settings.park_at, 0);
    return settings.parking == Parking::Lifted ? trips_.lift(from, beads_laid) : std::vector<Move>{};
  }

  Toolpath& toolpath_;
  const ErrandInput& input_;
  TripPlanner trips_;
};

void add_calls(Toolpath& toolpath, const ErrandInput& input) {
  for (Operation& operation : toolpath.operations)
    operation.cleans_after = !toolpath.is_dry && input.stops.at(operation.beads_before) == Stop::Cleaning;
  if (input.cell.arm() == nullptr) return;
  toolpath.touch_routine = input.settings.touch_routine;
  if (std::ranges::any_of(toolpath.operations, &Operation::cleans_after))
    toolpath.clean_routine = input.settings.clean_routine;
  std::vector<std::string> names{toolpath.touch_routine, toolpath.clean_routine};
  std::erase(names, "");
  if (!names.empty()) toolpath.problems.push_back({ProblemCode::CallsUnchecked, {joined(names, ", ")}});
}

std::size_t move_count(const Toolpath& toolpath) {
  std::size_t count = 0;
  for (const Operation& operation : toolpath.operations) count += operation.moves.size();
  return count;
}

}  // namespace

std::vector<Stop> stops_of(const Toolpath& whole, std::span<const double> cooling_s,
                           const ErrandSettings& settings) {
  const std::vector<Operation>& operations = whole.operations;
  std::vector<Stop> stops(operations.size());
  double since_cleaning = 0;
  for (std::size_t k = 0; k + 1 < operations.size(); ++k) {
    if (operations[k].pause_after || operations[k + 1].load_first || cooling_s[k] >= settings.park_wait_s)
      stops[k] = Stop::Wait;
    if (!settings.clean_every_m) continue;
    since_cleaning += weld_length_of(operations[k]);
    if (since_cleaning + weld_length_of(operations[k + 1]) <= 1000 * *settings.clean_every_m) continue;
    stops[k] = Stop::Cleaning;
    since_cleaning = 0;
  }
  return stops;
}

FollowedToolpath with_errands(FollowedToolpath followed, const ErrandInput& input, const Progress& progress) {
  Toolpath& toolpath = followed.toolpath;
  add_calls(toolpath, input);
  if (toolpath.solved != Solved::Wholly) return followed;
  const bool was_clear = followed.motion.problems.empty();
  const std::size_t count = move_count(toolpath);
  ErrandAdder adder(toolpath, input);
  adder.add_stops(progress);
  if (input.settings.home) adder.add_home(*input.settings.home);
  if (move_count(toolpath) == count) return followed;
  if (!was_clear) followed.motion = {};
  FollowedToolpath whole = follow_toolpath(std::move(toolpath), input.cell, input.scene, progress,
                                           {.clear = followed.motion.samples});
  if (was_clear && !whole.motion.problems.empty())
    whole.toolpath.problems.push_back({ProblemCode::ErrandFails});
  return whole;
}

Toolpath without_errands(Toolpath toolpath) {
  for (Operation& operation : toolpath.operations)
    std::erase_if(operation.moves, [](const Move& move) { return move.is_errand; });
  return toolpath;
}

}  // namespace arcmend
