#include "robot/placement/trace.h"

#include "plan/planner.h"

namespace arcmend {
namespace {

/// mm. A bead belongs to another face if its height differs from a damage's deepest point by more than this
/// plus the damage's depth.
constexpr double greatest_height = 40;
/// mm. A point counts as near a damage within this of its bounds. Empirical.
constexpr double damage_margin = 15;
/// mm. On a curved chart, moves are divided into steps no longer than this. Empirical.
constexpr double longest_step = 3;
/// It keeps the lean finite for a torch that is parallel to the surface.
constexpr double least_torch_z = 0.1;
/// A voltage that differs from the table's by more than this share is reported. Empirical.
constexpr double voltage_tolerance = 0.25;

/// An operation's welding moves, preceded by the move that brings the torch to their start.
std::vector<Move> bead_of(const Toolpath& toolpath, std::size_t index) {
  const std::vector<Move>& moves = toolpath.operations[index].moves;
  const auto first = std::ranges::find(moves, MoveKind::Weld, &Move::kind);
  if (first == moves.end() || (first == moves.begin() && index == 0)) return {};
  std::vector<Move> bead{first == moves.begin() ? toolpath.operations[index - 1].moves.back() : *(first - 1)};
  std::ranges::copy_if(moves, std::back_inserter(bead),
                       [](const Move& move) { return move.kind == MoveKind::Weld; });
  bead[0].speed_m_min = bead[1].speed_m_min;
  bead[0].seam_speed_m_min = bead[1].seam_speed_m_min;
  return bead;
}

/// The chart point of `point`. On a periodic chart, its v is the one nearest to `near_v`.
Vec3 chart_point_near(Vec3 point, const Chart& chart, double near_v) {
  Vec3 at = chart.to_chart(point);
  at.y = chart.v_near(at.y, near_v);
  return at;
}

/// The damage that has most of the bead's points near it.
const Damage* damage_under(const std::vector<Move>& bead, const std::vector<Damage>& damages,
                           const Survey& survey) {
  const auto points_near = [&](const Damage& damage) {
    const Chart& chart = *survey.faces[damage.face].chart;
    return std::ranges::count_if(bead, [&](const Move& move) {
      const Vec3 at = chart_point_near(move.to, chart, damage.bounds.centre().y);
      return damage.bounds.grown(damage_margin).holds(at.xy()) &&
             std::abs(at.z - damage.deepest.z) < greatest_height + damage.max_depth;
    });
  };
  const auto best = std::ranges::max_element(damages, {}, points_near);
  return best != damages.end() && points_near(*best) > 0 ? &*best : nullptr;
}

WeldSetting nearest_in_table(WeldSetting setting, const Calibration& table) {
  setting.speed_m_min = std::clamp(setting.speed_m_min, table.speeds_m_min().low, table.speeds_m_min().high);
  const Range currents = table.currents_a();
  const double wanted = std::clamp(setting.current_a, currents.low, currents.high);
  for (int off = 0; off <= ceil_to_int(currents.high - currents.low); ++off) {
    for (const double current_a : {wanted - off, wanted + off}) {
      if (table.covers({current_a, setting.speed_m_min})) return {current_a, setting.speed_m_min};
    }
  }
  table.require(setting);
  return setting;
}

WeldPoint in_chart(const Move& move, const Chart& chart, double near_v) {
  const Vec3 at = chart_point_near(move.to, chart, near_v);
  const Vec3 torch = frame_at(chart, at).turn_back(move.torch);
  return {at,
          move.speed_m_min,
          (1 / std::max(torch.z, least_torch_z)) * torch.xy(),
          {move.seam_speed_m_min, move.seam_speed_m_min > 0 ? move.arc.value_or(ArcSetting{}).current_a : 0}};
}

/// The bead in chart coordinates. A line that is straight in space is bent in a curved chart, so it gets
/// intermediate points.
std::vector<WeldPoint> points_of(const std::vector<Move>& bead, const Chart& chart, const Damage& damage) {
  std::vector<WeldPoint> points{in_chart(bead[0], chart, damage.bounds.centre().y)};
  for (std::size_t k = 1; k < bead.size(); ++k) {
    const int steps =
        chart.is_flat() ? 1 : std::max(1, ceil_to_int(distance(bead[k - 1].to, bead[k].to) / longest_step));
    for (int step = 1; step <= steps; ++step) {
      Move move = bead[k];
      move.to = mix(bead[k - 1].to, bead[k].to, 1.0 * step / steps);
      move.torch = unit(mix(bead[k - 1].torch, bead[k].torch, 1.0 * step / steps));
      points.push_back(in_chart(move, chart, points.back().at.y));
    }
  }
  return points;
}

void hold_to_table(WeldPath& path, const Calibration& table) {
  for (WeldPoint& point : path.points) {
    if (table.covers(path.setting_at(point))) continue;
    const WeldSetting nearest = nearest_in_table(path.setting_at(point), table);
    const bool is_woven = point.weaving.seam_speed_m_min > 0;
    (is_woven ? point.weaving.current_a : path.current_a) = nearest.current_a;
    (is_woven ? point.weaving.seam_speed_m_min : point.speed_m_min) = nearest.speed_m_min;
  }
}

}  // namespace

std::vector<Problem> odd_weld_settings(const Toolpath& toolpath, const Calibration& table) {
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      if (move.kind != MoveKind::Weld) continue;
      const auto [current_a, voltage_v] = operation.arc_of(move);
      const double usual_v = table.voltage().at(current_a);
      if (!table.covers({current_a, move.seam_speed()}))
        return {{ProblemCode::WeldOutsideTable, {current_a, move.seam_speed()}, move.to}};
      if (std::abs(voltage_v - usual_v) > voltage_tolerance * usual_v)
        return {{ProblemCode::VoltageOdd, {current_a, voltage_v, std::round(10 * usual_v) / 10}, move.to}};
    }
  }
  return {};
}

Plan traced_plan(Toolpath& toolpath, const Survey& survey, const Wires& wires, const PlanSettings& settings) {
  std::vector<Damage> damages;
  for (std::size_t face = 0; face < survey.faces.size(); ++face)
    std::ranges::copy(damages_to_weld(survey, face, settings), std::back_inserter(damages));
  Plan plan;
  double astray = 0;
  for (std::size_t k = 0; k < toolpath.operations.size(); ++k) {
    Operation& operation = toolpath.operations[k];
    operation.beads_before = plan.beads.size();
    const std::vector<Move> bead = bead_of(toolpath, k);
    const Damage* damage = damage_under(bead, damages, survey);
    if (damage == nullptr) {
      astray += bead.empty() ? 0 : 1;
      continue;
    }
    operation.damage = damage->id;
    WeldPath path{operation.arc.current_a, points_of(bead, *survey.faces[damage->face].chart, *damage)};
    hold_to_table(path, wires.base.calibration);
    plan.beads.push_back({damage->id, operation.layer, std::move(path), Wire::Base, damage->face});
  }
  if (astray > 0) plan.problems.push_back({ProblemCode::WeldsOffDamage, {astray}});
  return plan;
}

}  // namespace arcmend
