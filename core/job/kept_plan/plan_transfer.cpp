#include "job/kept_plan/plan_transfer.h"

#include <map>

#include "geometry/cone_chart.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// A cosine. A chart can hold a bead only if its up direction is within about 70° of the torch.
constexpr double least_torch_rise = 0.35;
/// mm. A bead this far above or below a face's surfaces belongs to another face.
constexpr double farthest_from_face = 60;

bool is_same_chart(const ChartDefinition& a, const ChartDefinition& b) {
  const auto numbers = [](const ChartDefinition& c) {
    return std::tuple(c.kind, c.frame.origin, c.frame.x, c.frame.z, c.radius, c.normal);
  };
  return numbers(a) == numbers(b);
}

bool is_same_survey(const Survey& survey, const KeptPlan& kept) {
  return std::ranges::equal(survey.faces, kept.charts, is_same_chart,
                            [](const Face& face) { return face.chart->definition(); }) &&
         std::ranges::equal(survey.damages, kept.damage_places, {},
                            [&](const Damage& damage) { return survey.place_of(damage); });
}

/// Converts a point between charts. If `to` wraps round, v is taken on the turn that is closest to `near`.
Vec3 in_chart(Vec3 point, const Chart& from, const Chart& to, double near) {
  Vec3 at = to.to_chart(from.to_space(point));
  at.y = to.v_near(at.y, near);
  return at;
}

double middle_v_of(const Face& face) { return face.worn.grid().bounds().centre().y; }

class PlanTransfer {
 public:
  PlanTransfer(const Survey& survey, const KeptPlan& kept) : survey_(survey), kept_(kept) {
    for (const ChartDefinition& chart : kept.charts) charts_.push_back(chart_from(chart));
  }

  /// The face with the most points of the bead over it. A tie goes to the face with the most points over
  /// damage.
  std::size_t face_under(const Bead& bead) const {
    std::vector<std::pair<std::size_t, std::size_t>> counts;
    counts.reserve(survey_.faces.size());
    for (const Face& face : survey_.faces) counts.push_back(points_over(face, bead));
    const auto best = std::ranges::max_element(counts);
    if (best == counts.end() || 2 * best->first < bead.path.points.size())
      throw InputError(ProblemCode::KeptPlanMisfit, {1.0 * bead.layer});
    return static_cast<std::size_t>(best - counts.begin());
  }

  Bead moved(Bead bead, std::size_t face) const {
    const Chart& from = *charts_[bead.face];
    bead.path = moved(std::move(bead.path), from, survey_.faces[face]);
    bead.seam = moved(std::move(bead.seam), from, survey_.faces[face]);
    bead.face = face;
    if (bead.damage != DamageId::None) bead.damage = damage_under(bead);
    return bead;
  }

  /// Moves each region to the face of its first bead. `beads` are the beads after moving.
  std::vector<PlannedRegion> moved_regions(const std::vector<Bead>& beads) const {
    const std::vector<Bead>& before = kept_.content.plan.beads;
    std::vector<PlannedRegion> regions;
    for (PlannedRegion region : kept_.content.plan.regions) {
      const auto first = std::ranges::find_if(before, [&](const Bead& bead) {
        return bead.damage == region.damage && bead.layer == region.layer;
      });
      if (first == before.end()) continue;
      const Bead& bead = beads[first - before.begin()];
      if (bead.damage == DamageId::None) continue;
      region.damage = bead.damage;
      for (Ring& ring : region.outline.rings)
        ring = moved(std::move(ring), *charts_[first->face], survey_.faces[bead.face]);
      regions.push_back(std::move(region));
    }
    return regions;
  }

 private:
  /// How many points lie over the face, and how many over its damage. Both are 0 if the torch leans too far
  /// from the face's up direction.
  std::pair<std::size_t, std::size_t> points_over(const Face& face, const Bead& bead) const {
    const Chart& from = *charts_[bead.face];
    std::pair<std::size_t, std::size_t> count;
    for (const WeldPoint& point : bead.path.points) {
      const Vec3 at = in_chart(point.at, from, *face.chart, middle_v_of(face));
      if (dot(face.chart->up(at), torch_at(from, point.at, point.lean)) < least_torch_rise) return {};
      const Range heights{face.worn.value_or(at.xy(), no_metal) - farthest_from_face,
                          face.nominal.value_or(at.xy(), no_metal) + farthest_from_face};
      if (!heights.holds(at.z)) continue;
      ++count.first;
      count.second += face.labels.value_or(at.xy(), DamageId::None) != DamageId::None ? 1 : 0;
    }
    return count;
  }

  /// The damage under most of the bead's points, or else the nearest one on its face.
  DamageId damage_under(const Bead& bead) const {
    const Face& face = survey_.faces[bead.face];
    std::map<DamageId, int> votes;
    for (const WeldPoint& point : bead.path.points)
      ++votes[face.labels.value_or(point.at.xy(), DamageId::None)];
    votes.erase(DamageId::None);
    if (!votes.empty())
      return std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
    const Vec3 start = face.chart->to_space(bead.path.points[0].at);
    const auto nearest = std::ranges::min_element(survey_.damages, {}, [&](const Damage& damage) {
      return damage.face == bead.face ? distance(survey_.place_of(damage), start) : infinity;
    });
    return nearest != survey_.damages.end() && nearest->face == bead.face ? nearest->id : DamageId::None;
  }

  static WeldPath moved(WeldPath path, const Chart& from, const Face& face) {
    double near = middle_v_of(face);
    for (WeldPoint& point : path.points) {
      const Vec3 torch = torch_at(from, point.at, point.lean);
      point.at = in_chart(point.at, from, *face.chart, near);
      near = point.at.y;
      const Vec3 local = frame_at(*face.chart, point.at).turn_back(torch);
      point.lean = norm(local.xy()) < 1e-9 ? Vec2{} : (1 / local.z) * local.xy();
    }
    return path;
  }

  static Ring moved(Ring ring, const Chart& from, const Face& face) {
    double near = middle_v_of(face);
    for (Vec2& point : ring) {
      point = in_chart(at_height(point, 0), from, *face.chart, near).xy();
      near = point.y;
    }
    return ring;
  }

  const Survey& survey_;
  const KeptPlan& kept_;
  std::vector<std::shared_ptr<const Chart>> charts_;  // The charts of the kept plan.
};

}  // namespace

PlanAndPlacement transferred_to(const Survey& survey, const KeptPlan& kept) {
  PlanAndPlacement content = kept.content;
  if (is_same_survey(survey, kept)) return content;
  const PlanTransfer transfer(survey, kept);
  content.part_placement.twists.assign(survey.faces.size(), 0);
  for (std::size_t k = 0; k < content.plan.beads.size(); ++k) {
    const std::size_t face = transfer.face_under(content.plan.beads[k]);
    content.part_placement.twists[face] = kept.content.part_placement.twists[content.plan.beads[k].face];
    content.plan.beads[k] = transfer.moved(content.plan.beads[k], face);
  }
  for (Bead& bead : content.leaned_beads) bead = transfer.moved(bead, transfer.face_under(bead));
  content.plan.regions = transfer.moved_regions(content.plan.beads);
  return content;
}

}  // namespace arcmend
