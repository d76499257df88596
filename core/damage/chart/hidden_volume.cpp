#include "damage/chart/hidden_volume.h"

namespace arcmend {
namespace {

/// A lip of this many thresholds, if that is more than `least_deep_lip`, is an undercut however short it is.
/// It must hide this area of the scan. Empirical.
constexpr double deep_lip_thresholds = 2;
constexpr double least_deep_lip_mm2 = 25;
/// In mm. A point with less metal over it is not hidden. Empirical.
constexpr double least_cover = 1;
/// In mm. A hidden point opens into a damage within this distance. Empirical.
constexpr int widest_overhang = 60;
/// A smaller hidden volume, or share of the damage's, is the scatter of the samples. Empirical.
constexpr double least_hidden_mm3 = 60;
constexpr double least_hidden_share = 0.004;
/// Rise over run, 60°. A steeper step between two cells is a wall.
constexpr double least_wall_slope = 1.7;

/// What overhanging metal hides of one damage.
struct Hidden {
  double whole_mm3 = 0;
  double volume_mm3 = 0;  // The same without what a melting lip hides.
  double deep_mm2 = 0;    // The area of the scan that lies under a deep lip.
  Vec3 place;
};

/// The volume between a chart point and the visible surface over it, for each mm² at the point.
double column_over(Vec3 at, const Face& face) {
  const double height = face.worn.value_or(at.xy(), no_metal) - at.z;
  const Vec2 foot = face.chart->stretch(at);
  const Vec2 middle = face.chart->stretch(at + Vec3{0, 0, height / 2});
  return height * middle.x * middle.y / (foot.x * foot.y);
}

/// By label. The first entry takes what opens into no damage.
std::vector<Hidden> hidden_in(const FaceDamages& found, const DamageCluster& cluster, double threshold) {
  const Face& face = found.face;
  std::vector<Hidden> hidden(found.damages.size() + 1);
  for (const WearPoint& point : cluster.points) {
    const Vec3 at = face.chart->to_chart(point.scanned.at);
    if (point.depth < threshold || !(face.worn.value_or(at.xy(), no_metal) > at.z + least_cover)) continue;
    Hidden& own = hidden[number_of(damage_beside(at, widest_overhang, face))];
    // By the divergence theorem: a hidden floor counts up to the top, and a roof takes away the metal above
    // it.
    const double volume_mm3 =
        cluster.area_each_mm2 * dot(point.scanned.normal, face.chart->up(at)) * column_over(at, face);
    own.whole_mm3 += volume_mm3;
    if (!is_covered(at, melting_lip, face.worn)) continue;
    own.volume_mm3 += volume_mm3;
    if (is_covered(at, std::max(least_deep_lip, deep_lip_thresholds * threshold), face.worn))
      own.deep_mm2 += cluster.area_each_mm2;
    own.place = at;
  }
  return hidden;
}

/// By label, as above.
std::vector<double> wall_areas_of(const FaceDamages& found) {
  const Face& face = found.face;
  const Grid& grid = face.worn.grid();
  std::vector<double> areas_mm2(found.damages.size() + 1);
  grid.for_each([&](Cell c) {
    if (face.labels[c] == DamageId::None) return;
    double rise = 0;
    for (const Cell step : side_steps)
      rise = std::fmax(rise, face.worn.value_or(c + step, no_metal) - face.worn[c]);
    if (rise > least_wall_slope * grid.cell) areas_mm2[number_of(face.labels[c])] += rise * grid.cell;
  });
  return areas_mm2;
}

}  // namespace

bool is_covered(Vec3 at, double lip, const HeightField& worn) {
  const auto covers = [&](Vec2 place) { return worn.value_or(place, no_metal) > at.z + least_cover; };
  const double reach = std::max(lip, worn.grid().cell);
  return covers(at.xy()) && std::ranges::all_of(all_steps, [&](Cell step) {
           return covers(at.xy() + reach * direction_of(step));
         });
}

DamageId damage_beside(Vec3 at, int reach, const Face& face) {
  for (int way = 0; way <= reach; ++way) {
    for (const Cell step : all_steps) {
      const Vec2 place = at.xy() + way * direction_of(step);
      const DamageId id = face.labels.value_or(place, DamageId::None);
      if (id != DamageId::None && face.worn.value_or(place, no_metal) < at.z + least_cover + way) return id;
    }
  }
  return DamageId::None;
}

bool has_lip_wider_than(double lip, DamageId label, const Face& face, const DamageCluster& cluster) {
  const auto count = std::ranges::count_if(cluster.points, [&](const WearPoint& point) {
    const Vec3 at = face.chart->to_chart(point.scanned.at);
    return is_covered(at, lip, face.worn) && damage_beside(at, widest_overhang, face) == label;
  });
  return static_cast<double>(count) * cluster.area_each_mm2 >= least_deep_lip_mm2;
}

double add_hidden_volumes(FaceDamages& found, const DamageCluster& cluster, double threshold) {
  const std::vector<Hidden> hidden = hidden_in(found, cluster, threshold);
  const std::vector<double> walls_mm2 = wall_areas_of(found);
  double total_mm3 = 0;
  for (std::size_t k = 0; k < found.damages.size(); ++k) {
    Damage& damage = found.damages[k];
    if (damage.doubt == HollowKind::Drilling) continue;  // Equal drillings must keep equal volumes.
    const Hidden& own = hidden[k + 1];
    const bool is_slight = own.volume_mm3 < least_hidden_mm3;
    const bool is_undercut =
        own.deep_mm2 >= least_deep_lip_mm2 || (!is_slight && own.volume_mm3 > melting_lip * walls_mm2[k + 1]);
    damage.undercut = is_undercut ? std::optional(damage.undercut.value_or(own.place)) : std::nullopt;
    if (is_slight || own.volume_mm3 < least_hidden_share * damage.volume_mm3) continue;
    damage.volume_mm3 += own.whole_mm3;
    total_mm3 += own.whole_mm3;
  }
  return total_mm3;
}

}  // namespace arcmend
