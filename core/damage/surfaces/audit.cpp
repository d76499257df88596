#include "damage/surfaces/audit.h"

#include "damage/reference/levels.h"
#include "damage/reference/surface_distance.h"

namespace arcmend {
namespace {

/// In mm. A sample lies on a damage's floor or walls within this height. Empirical.
constexpr double floor_tolerance = 1.5;
/// In mm. A point this far in front of a wall is over the floor.
constexpr double wall_offset = 0.8;
/// A damage lies on the design if this share of it does, and this area. Empirical.
constexpr double least_design_share = 0.1;
constexpr double least_design_mm2 = 40;
/// That is not sure if its suspect samples have this share of that area. Empirical.
constexpr double greatest_suspect_share = 0.15;
/// A damage with this share on the design is then in doubt. Empirical.
constexpr double least_mixed_share = 0.5;
/// A surface with this share in a channel is its floor or wall. Empirical.
constexpr double least_channel_share = 0.75;
/// A surface that rises more steeply than this cosine, 78°, is a side. Empirical.
constexpr double side_cosine = 0.2;
/// A plane that is tilted less than this cosine, 14°, may be even wear down to this many mm. Empirical.
constexpr double gentle_cosine = 0.97;
constexpr double deepest_even_wear = 12;
/// One that is level within this cosine, 1.4°, is a step from this many mm. Empirical.
constexpr double level_cosine = 0.9997;
constexpr double least_step_depth = 3;
/// With a smaller share on machined surfaces, a curved shape may fit better than they do. Empirical.
constexpr double least_plain_share = 0.85;
constexpr std::size_t bow_test_samples = 200;
constexpr std::size_t reference_samples = 4000;
/// A ledge has this share of the width of its face. Empirical.
constexpr double least_ledge_share = 0.75;
/// A hollow is missed if it has this area below the threshold, and this share of that is in no damage.
/// Empirical.
constexpr double least_missed_mm2 = 8;
constexpr double least_missed_share = 0.2;

DamageId damage_over(Vec3 point, const Survey& survey) {
  for (const Face& face : survey.faces) {
    const Vec3 place = face.chart->to_chart(point);
    const DamageId id = face.labels.value_or(place.xy(), DamageId::None);
    if (id != DamageId::None && place.z > face.worn.value_or(place.xy(), no_metal) - floor_tolerance &&
        place.z < face.nominal.value_or(place.xy(), no_metal) + floor_tolerance)
      return id;
  }
  return DamageId::None;
}

/// The samples of each damage, by its number. The first entry has all the others.
std::vector<SampleIds> floors_of(const Survey& survey, const SampleGraph& graph) {
  std::vector<SampleIds> floors(survey.damages.size() + 1);
  for (SampleId id = 0; id < graph.size(); ++id)
    floors[number_of(damage_at(graph[id], survey))].push_back(id);
  return floors;
}

/// A plate that is much bowed falls into several planes, which its own fit explains.
bool is_on_reference(const SampleIds& patch, const Survey& survey, const Segmentation& scan) {
  const Surfels points = scan.graph.some_of(patch, bow_test_samples);
  return std::ranges::any_of(survey.reference, [&](const std::shared_ptr<const Mesh>& mesh) {
    if (mesh->triangles.empty()) return false;
    const SurfaceDistance reference(*mesh, reference_samples);
    const auto count = std::ranges::count_if(
        points, [&](const Surfel& p) { return std::abs(reference.rough(p.at).height) < scan.tolerance; });
    return static_cast<double>(count) > least_plain_share * static_cast<double>(points.size());
  });
}

bool is_one_body(const SampleGraph& graph) {
  const std::vector<SampleIds> bodies = graph.patches_of(graph.all_where([](SampleId) { return true; }));
  return std::ranges::count_if(bodies, [&](const SampleIds& body) {
           return graph.area_of(body) > square(narrowest_face);
         }) == 1;
}

/// What a sample says about the damage that it lies in.
enum class Evidence { None, Design, Ledge, Suspect };

/// What the floor of a damage is made of.
struct Floor {
  double area_mm2 = 0;
  double design_mm2 = 0;
  double suspect_mm2 = 0;
  double ledge_mm2 = 0;  // The part of that on narrow steps.

  bool may_be_design() const {
    return design_mm2 + ledge_mm2 > std::max(least_design_mm2, least_mixed_share * area_mm2);
  }
  bool is_design() const {
    return design_mm2 > std::max(least_design_mm2, least_design_share * area_mm2) &&
           suspect_mm2 < greatest_suspect_share * design_mm2;
  }
};

class FloorReader {
 public:
  FloorReader(const Survey& survey, const Segmentation& scan, const Layout& layout)
      : survey_(survey),
        scan_(scan),
        layout_(layout),
        is_in_channel_(scan.graph.size()),
        is_covered_(scan.graph.size()) {
    for (const Hollow& hollow : layout.hollows) {
      for (const SampleId id : hollow.samples) is_covered_[id] = !hollow.is_beyond;
    }
    // A channel across a plate is damage, for shops cut such before welding.
    for (const Hollow& hollow : layout.rejected) {
      const Primitive& cover = scan.surfaces[hollow.covers[0]].primitive;
      const auto is_its_face = [&](const Face& face) {
        return dot(face.chart->up({}), cover.frame.z) > gentle_cosine;
      };
      if (hollow.doubt != HollowKind::Groove || cover.is_round() ||
          std::ranges::none_of(survey.faces, is_its_face))
        continue;
      for (const SampleId id : hollow.samples) is_in_channel_[id] = true;
    }
    for (const MachinedSurface& surface : scan.surfaces)
      channel_shares_.push_back(scan.graph.area_of(surface.samples, [&](SampleId id) {
        return is_in_channel_[id];
      }) / surface.area_mm2);
  }

  Floor floor_of(const Damage& damage, const SampleIds& samples) const {
    if (damage.is_painted || damage.is_cladding) return {};
    std::vector<std::size_t> counts(scan_.surfaces.size());
    for (const SampleId id : samples) {
      if (const auto surface = scan_.surface_of[id]) ++counts[*surface];
    }
    Floor floor{scan_.graph.area_of(samples)};
    for (const SampleId id : samples) {
      const Evidence evidence = evidence_of(id, survey_.faces[damage.face], counts);
      if (evidence == Evidence::Design) floor.design_mm2 += scan_.graph[id].area_mm2;
      if (evidence == Evidence::Suspect || evidence == Evidence::Ledge)
        floor.suspect_mm2 += scan_.graph[id].area_mm2;
      if (evidence == Evidence::Ledge) floor.ledge_mm2 += scan_.graph[id].area_mm2;
    }
    return floor;
  }

 private:
  /// The floor of a notch at a corner lies partly outside its cover's outline.
  bool reaches_out_of_channel(SampleId id) const {
    const auto surface = scan_.surface_of[id];
    return surface && channel_shares_[*surface] < least_channel_share;
  }

  /// `counts` has each surface's samples in the damage.
  Evidence evidence_of(SampleId id, const Face& face, const std::vector<std::size_t>& counts) const {
    if (is_in_channel_[id] && !reaches_out_of_channel(id)) return Evidence::None;
    if (layout_.roles[id] == SampleRole::Opening) return Evidence::Design;
    if (layout_.roles[id] != SampleRole::Design)
      return layout_.roles[id] == SampleRole::Suspect && !is_covered_[id] ? Evidence::Suspect
                                                                          : Evidence::None;
    const std::uint32_t k = scan_.surface_of[id].value_or(0);
    const MachinedSurface& surface = scan_.surfaces[k];
    const Vec3 place = face.chart->to_chart(scan_.graph[id].at);
    const double depth = face.nominal.value_or(place.xy(), no_metal) - place.z;
    const double facing = dot(surface.primitive.normal_at(scan_.graph[id].at), face.chart->up(place));
    if (surface.primitive.meridian.x < 0 && surface.arc > pi) return Evidence::Design;  // The wall of a hole.
    // The part's sides run along any damage that reaches its edge.
    if (!(depth > survey_.threshold) || facing < side_cosine) return Evidence::None;
    if (2 * counts[k] < surface.samples.size() || facing < gentle_cosine) return Evidence::Design;
    if (facing < level_cosine) return depth > deepest_even_wear ? Evidence::Design : Evidence::Suspect;
    if (depth < least_step_depth) return Evidence::Suspect;
    const Vec2 size = face.worn.grid().bounds().size();
    const bool is_ledge = surface.width < narrowest_face &&
                          surface.area_mm2 > least_ledge_share * surface.width * std::min(size.x, size.y);
    return is_ledge && !layout_.table ? Evidence::Ledge : Evidence::Design;
  }

  const Survey& survey_;
  const Segmentation& scan_;
  const Layout& layout_;
  std::vector<bool> is_in_channel_;
  std::vector<bool> is_covered_;  // In a hollow whose lid is known.
  std::vector<double> channel_shares_;
};

}  // namespace

DamageId damage_at(const Surfel& point, const Survey& survey) {
  // A point on an upright wall may fall in the sound cell behind it.
  const DamageId id = damage_over(point.at, survey);
  return id != DamageId::None ? id : damage_over(point.at + wall_offset * point.normal, survey);
}

void doubt_mixed_damages(Survey& survey, const Segmentation& scan, const Layout& layout) {
  const std::vector<SampleIds> floors = floors_of(survey, scan.graph);
  const FloorReader reader(survey, scan, layout);
  for (Damage& damage : survey.damages) {
    if (!damage.doubt && reader.floor_of(damage, floors[number_of(damage.id)]).may_be_design())
      damage.doubt = HollowKind::Step;
  }
}

Audit audit_of(const Survey& survey, const Segmentation& scan, const Layout& layout) {
  const std::vector<SampleIds> floors = floors_of(survey, scan.graph);
  std::vector<const Damage*> damages(scan.graph.size());
  for (const Damage& damage : survey.damages) {
    for (const SampleId id : floors[number_of(damage.id)]) damages[id] = &damage;
  }
  const FloorReader reader(survey, scan, layout);
  const auto lies_on_design = [&](const Damage& damage) {
    return reader.floor_of(damage, floors[number_of(damage.id)]).is_design();
  };
  if (std::ranges::any_of(survey.damages, lies_on_design)) return Audit::WeldsDesign;
  const bool is_plate = survey.shape == Shape::Plane;
  const bool is_plain = scan.machined_share > least_plain_share;
  const auto is_missed = [&](const Hollow& hollow) {
    // What an overhang hides is already reported as an undercut.
    if (std::ranges::any_of(hollow.samples,
                            [&](SampleId id) { return damages[id] != nullptr && damages[id]->undercut; }))
      return false;
    const auto is_deep = [&](SampleId id) {
      return !layout.is_frayed[id] && std::ranges::any_of(hollow.covers, [&](std::uint32_t k) {
        return scan.surfaces[k].primitive.height_of(scan.graph[id].at) < -survey.threshold &&
               scan.surfaces[k].beyond(scan.graph[id].at) < 0;
      });
    };
    const double missed_mm2 = scan.graph.area_of(
        hollow.samples, [&](SampleId id) { return is_deep(id) && damages[id] == nullptr; });
    const double deep_mm2 = scan.graph.area_of(hollow.samples, is_deep);

    const bool is_sure = !hollow.is_beyond && (is_plate || (!hollow.is_machined && is_plain));
    return is_sure && deep_mm2 > least_missed_mm2 && missed_mm2 > least_missed_share * deep_mm2;
  };
  const auto is_passed_over = [&](const SampleIds& warped) {
    return scan.graph.area_of(warped, [&](SampleId id) { return damages[id] != nullptr; }) <
               least_missed_share * scan.graph.area_of(warped) &&
           !is_on_reference(warped, survey, scan);
  };
  if (is_plate && std::ranges::any_of(layout.warped, is_passed_over)) return Audit::MissesWear;
  if (std::ranges::any_of(layout.hollows, is_missed)) return Audit::MissesWear;
  const auto is_across = [&](const Hollow& hollow) {
    return !hollow.doubt && hollow.covers.size() > 1 && (is_plate || survey.shape == Shape::Revolution) &&
           scan.graph.area_of(hollow.samples) > least_design_mm2;
  };
  const auto is_stray = [&](const Damage& damage) {
    return damage.doubt == HollowKind::Drilling || damage.hole ||
           (damage.doubt == HollowKind::Table && !layout.table && is_one_body(scan.graph));
  };
  return is_plain && (std::ranges::any_of(layout.hollows, is_across) ||
                      std::ranges::any_of(survey.damages, is_stray))
             ? Audit::MayDoBetter
             : Audit::Agrees;
}

}  // namespace arcmend
