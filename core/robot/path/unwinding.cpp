#include "robot/path/unwinding.h"

namespace arcmend {
namespace {

/// The part turns back in steps of at most this, each of which is a straight line on it.
constexpr double unwinding_step = radians(10);
/// A bead ends this far short of a limit, which leaves room for a leaning torch's lift. Empirical.
constexpr double spare_turn = radians(8);
/// No split leaves less of a bead than this. Empirical.
constexpr double least_piece = radians(15);

Range with(Range range, double value) { return range.with(value); }

/// The fewest whole turns, as an angle, that bring the span within the travel.
std::optional<double> turns_to_fit(Range span, Range travel) {
  const double least = std::ceil((travel.low - span.low) / (2 * pi));
  const double most = std::floor((travel.high - span.high) / (2 * pi));
  return least <= most ? std::optional(2 * pi * std::clamp(0.0, least, most)) : std::nullopt;
}

/// The same place in the room, with the part turned further.
Move spun(Move move, double turn, const Setup& setup) {
  const Frame before = setup.part_at(move.axes);
  move.axes.g1 += turn;
  const Frame change = setup.part_at(move.axes).inverse().after(before);
  move.set_tool(change.after(move.tool()));
  move.normal = change.turn(move.normal);
  return move;
}

/// The travel moves from `from`, over which the extra turn builds up.
std::vector<Move> spinning_way(Move from, std::span<const Move> way, double turn, const Setup& setup) {
  const auto count = static_cast<double>(way.size());
  const int steps = ceil_to_int(std::abs(turn) / unwinding_step / count);
  std::vector<Move> moves;
  for (const Move& to : way) {
    for (int step = 1; step <= steps; ++step) {
      const double share = static_cast<double>(moves.size() + 1) / (count * steps);
      moves.push_back(spun(on_the_way(from, to, 1.0 * step / steps), share * turn, setup));
    }
    from = to;
  }
  return moves;
}

/// The last point up to which a bead can be welded from its point `first`.
std::size_t piece_end(const std::vector<double>& angles, std::size_t first, Range travel) {
  Range span{angles[first], angles[first]};
  std::size_t last = first;
  while (last + 1 < angles.size() && turns_to_fit(span = with(span, angles[last + 1]), travel)) ++last;
  if (last + 1 == angles.size()) return last;
  while (last > first && std::abs(angles.back() - angles[last]) < least_piece) --last;
  return last > first ? last : angles.size() - 1;
}

}  // namespace

std::optional<Range> turn_travel_of(const Setup& setup, const WeldCell& cell) {
  return setup.positioner ? cell.positioner(setup.positioner->kind).turn.travel : std::nullopt;
}

Toolpath unwound(Toolpath toolpath, Range travel) {
  double offset = 0;
  const Move* before = nullptr;
  for (Operation& operation : toolpath.operations) {
    std::vector<Move>& moves = operation.moves;
    for (Move& move : moves) move.axes.g1 += offset;
    const auto approach = std::ranges::find(moves, MoveKind::Approach, &Move::kind);
    Range span{infinity, -infinity};
    for (auto move = approach - 1; move != moves.end(); ++move) span = with(span, move->axes.g1);
    const double turn = turns_to_fit(span, travel).value_or(0);
    offset += turn;
    const bool spins = turn != 0 && before != nullptr;
    std::vector<Move> way =
        spins ? spinning_way(*before, {moves.begin(), approach}, turn, toolpath.setup) : std::vector<Move>{};
    if (spins) moves.erase(moves.begin(), approach);
    for (Move& move : moves) move.axes.g1 += turn;
    moves.insert(moves.begin(), way.begin(), way.end());
    before = &moves.back();
  }
  return toolpath;
}

std::vector<Bead> split_to_travel(const std::vector<Bead>& beads, const Survey& survey, const Setup& setup,
                                  Range travel) {
  std::vector<Bead> pieces;
  for (const Bead& bead : beads) {
    const Chart& chart = *survey.faces[bead.face].chart;
    const std::vector<WeldPoint>& points = bead.path.points;
    std::vector<double> angles;
    ExternalAxes axes;
    for (const WeldPoint& point : points) {
      axes = setup.axes_for(chart.to_space(point.at), chart.up(point.at), axes);
      angles.push_back(axes.g1);
    }
    std::size_t first = 0;
    do {
      const std::size_t last =
          bead.path.is_woven()
              ? points.size() - 1
              : piece_end(angles, first, {travel.low + spare_turn, travel.high - spare_turn});
      const auto own = std::span(points).subspan(first, last - first + 1);
      pieces.emplace_back(bead).path.points.assign(own.begin(), own.end());
      first = last;
    } while (first + 1 < points.size());
  }
  return pieces;
}

}  // namespace arcmend
