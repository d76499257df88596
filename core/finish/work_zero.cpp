#include "finish/work_zero.h"

#include "base/numbers.h"
#include "geometry/mesh/triangle_tree.h"
#include "geometry/planar/field_filters.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

constexpr std::size_t side_samples = 40'000;
/// A side's samples face its way within this cosine, and lie within this many mm of the part's extreme.
/// Empirical.
constexpr double side_cosine = 0.9;
constexpr double side_depth = 1.5;
/// A side has at least this many samples, and their mean normal has this length along it. Empirical.
constexpr std::size_t fewest_side_samples = 20;
constexpr double least_side_flatness = 0.97;
/// mm. A probed place takes the median height of the surface within this distance.
constexpr double probe_patch = 3;
/// mm. A probe needs this much room, from a clamp and from the edge of a side.
constexpr double probe_room = 6;
constexpr std::size_t most_places_tried = 200;
/// The view from the spindle, in which faces and bores are sought.
constexpr Resolution probing_resolution{.finest_cell = 0.4, .most_cells = 500'000};
/// A face is probed only this many mm from any damage, where no bead or cut reaches, and at no more than this
/// slope. Empirical.
constexpr double sound_margin = 15;
constexpr double level_slope = 0.03;
/// A bore is this many mm deep and across, and fills its circle within this share. Empirical.
constexpr double least_bore = 4;
constexpr double bore_roundness = 0.06;
/// An axis with more of this along the spindle stands upright.
constexpr double upright_axis = 0.995;
/// mm. A touched point lies this near to the scan.
constexpr double touch_tolerance = 1;

/// The place nearest to the middle of a side that is well away from its edges. A ring's middle is its hole.
Vec3 roomy_place_on(const std::vector<Vec3>& side) {
  std::vector<std::pair<double, Vec3>> places;
  for (std::size_t k = 0; k < side.size(); k += 1 + side.size() / most_places_tried)
    places.emplace_back(
        std::ranges::count_if(side, [&](Vec3 at) { return distance(at, side[k]) < probe_room; }), side[k]);
  const double most = std::ranges::max(places, {}, &std::pair<double, Vec3>::first).first;
  const Vec3 centre = centre_of(side);
  return std::ranges::min(places, {},
                          [&](const auto& place) {
                            return std::pair(place.first < 0.85 * most, distance(place.second, centre));
                          })
      .second;
}

/// The part as the spindle sees it. All coordinates are those of the frame at the repair.
class ZeroFinder {
 public:
  ZeroFinder(const Mesh& part, const Survey& survey, const Frame& frame, std::span<const Block> clamps)
      : part_(part), survey_(survey), frame_(frame), clamps_(clamps), samples_(samples_for_sides(part)) {
    std::erase_if(samples_, [this](const Surfel& sample) { return is_clamped(sample.at); });
    for (Surfel& sample : samples_) sample = placed(sample, frame.inverse());
  }

  std::optional<WorkZero> at_corner() {
    const std::optional<Vec3> left = side_facing(samples_, {-1, 0, 0});
    const std::optional<Vec3> front = side_facing(samples_, {0, -1, 0});
    const std::optional<Vec3> top = left && front ? sound_face() : std::nullopt;
    if (!left || !front || !top) return std::nullopt;
    return zero_at(ZeroKind::Corner, {left->x, front->y, top->z},
                   {{*left, {1, 0, 0}}, {*front, {0, 1, 0}}, {*top, {0, 0, -1}}});
  }

  std::optional<WorkZero> on_face() {
    std::vector<ProbeTouch> probings;
    for (const Vec3 outward : {Vec3{-1, 0, 0}, Vec3{1, 0, 0}, Vec3{0, -1, 0}, Vec3{0, 1, 0}}) {
      if (const std::optional<Vec3> side = side_facing(samples_, outward))
        probings.push_back({*side, -1 * outward});
    }
    const std::optional<Vec3> top = probings.size() == 4 ? sound_face() : std::nullopt;
    if (!top) return std::nullopt;
    const Vec3 origin{(probings[0].at.x + probings[1].at.x) / 2, (probings[2].at.y + probings[3].at.y) / 2,
                      top->z};
    probings.push_back({*top, {0, 0, -1}});
    return zero_at(ZeroKind::Face, origin, probings);
  }

  /// The bore that is nearest to `near`, or else the widest.
  std::optional<WorkZero> in_bore(std::optional<Vec3> near) {
    const std::optional<Vec3> top = sound_face();
    if (!top) return std::nullopt;
    const std::vector<Vec3> bores = bores_under(top->z);
    if (bores.empty()) return std::nullopt;
    const Vec3 bore = std::ranges::min(
        bores, {}, [&](Vec3 one) { return near ? distance(one.xy(), frame_.to_local(*near).xy()) : -one.z; });
    WorkZero zero = zero_at(ZeroKind::Bore, at_height(bore.xy(), top->z), {{*top, {0, 0, -1}}});
    zero.bore_diameter = bore.z;
    return zero;
  }

  std::optional<WorkZero> on_axis() {
    if (!survey_.axis) return std::nullopt;
    const Axis axis{frame_.to_local(survey_.axis->point), frame_.turn_back(survey_.axis->direction)};
    for (const double sense : {1.0, -1.0}) {
      const Vec3 outward = sense * (axis.direction.x + axis.direction.z > 0 ? 1 : -1) * axis.direction;
      Surfels reachable = samples_;
      // Of an end that leans downward, a probe reaches only the top.
      std::erase_if(reachable, [&](const Surfel& sample) {
        return outward.z < -level_slope && axis.outward_at(sample.at).z < -outward.z;
      });
      const std::optional<Vec3> end = side_facing(reachable, outward);
      if (!end) continue;
      WorkZero zero = zero_at(ZeroKind::Axis, axis.foot_of(*end), {{*end, -1 * outward}});
      zero.axis = std::abs(outward.z) > upright_axis ? Vec3{0, 0, 1} : outward;
      return zero;
    }
    return std::nullopt;
  }

 private:
  bool is_clamped(Vec3 point) const {
    return std::ranges::any_of(clamps_,
                               [&](const Block& clamp) { return distance(clamp, point) < probe_room; });
  }

  WorkZero zero_at(ZeroKind kind, Vec3 origin, std::vector<ProbeTouch> probings) const {
    for (ProbeTouch& probing : probings) probing.at = probing.at - origin;
    return {kind, frame_.after({origin}), std::move(probings), std::nullopt, -1 * origin};
  }

  const HeightField& top() {
    if (top_.size() == 0) top_ = top_view(part_, PlaneChart(frame_), probing_resolution).top;
    return top_;
  }

  Mask damaged_cells() {
    const Grid& grid = top().grid();
    Mask damaged(grid);
    for (const Face& face : survey_.faces) {
      for (std::size_t k = 0; k < face.labels.size(); ++k) {
        if (face.labels[k] == DamageId::None) continue;
        const Vec3 at =
            frame_.to_local(face.chart->to_space(at_height(face.worn.grid().centre(k), face.worn[k])));
        if (const Cell cell = grid.cell_at(at.xy()); grid.contains(cell)) damaged[cell] = 1;
      }
    }
    return damaged;
  }

  /// The level place on sound metal that is nearest to the repair.
  std::optional<Vec3> sound_face() {
    const HeightField smooth = blurred(top(), probe_patch / 2);
    const Grid& grid = smooth.grid();
    const Field<float> to_damage = distance_to(damaged_cells());
    const Field<float> to_fault = distance_to(make_field<std::uint8_t>(grid, [&](std::size_t k) {
      return !is_metal(smooth[k]) || norm(slope_at(smooth, PlaneChart(), grid.cell_of(k))) > level_slope;
    }));
    std::optional<Vec3> nearest;
    for (std::size_t k = 0; k < smooth.size(); ++k) {
      const Vec3 place = at_height(grid.centre(k), smooth[k]);
      if (to_damage[k] > sound_margin && to_fault[k] > probe_patch &&
          (!nearest || norm(place) < norm(*nearest)) && !is_clamped(frame_.to_parent(place)))
        nearest = place;
    }
    return nearest;
  }

  /// The centre of each round hole in the face at that height, with its diameter as z.
  std::vector<Vec3> bores_under(double height) {
    const Grid& grid = top().grid();
    const Mask damaged = damaged_cells();
    std::vector<Vec3> bores;
    for (const Patch& hole : patches_of(make_field<std::uint8_t>(
             grid, [&](std::size_t k) { return !(top_[k] > height - least_bore); }))) {
      const double diameter = 2 * grid.cell * std::sqrt(static_cast<double>(hole.size()) / pi);
      Vec2 centre;
      for (const std::size_t k : hole)
        centre = centre + (1 / static_cast<double>(hole.size())) * grid.centre(k);
      const auto is_astray = [&](std::size_t k) {
        return damaged[k] || distance(grid.centre(k), centre) > (1 + bore_roundness) * diameter / 2;
      };
      if (diameter >= least_bore && std::ranges::none_of(hole, is_astray))
        bores.push_back(at_height(centre, diameter));
    }
    return bores;
  }

  const Mesh& part_;
  const Survey& survey_;
  Frame frame_;
  std::span<const Block> clamps_;
  Surfels samples_;
  HeightField top_;
};

[[noreturn]] void refuse_zero(ZeroKind kind, const Phrase& reason) {
  throw InputError(ProblemCode::ZeroUnusable, {phrase(name_of(kind)), reason});
}

WorkZero at_points(const Mesh& part, const Frame& at_repair, std::span<const Vec3> points) {
  if (points.empty()) refuse_zero(ZeroKind::Points, phrase("no points are given (--zero-points)"));
  const TriangleTree tree(part);
  for (const Vec3 point : points) {
    if (!tree.meets(
            {point - touch_tolerance * at_repair.z, point + touch_tolerance * at_repair.z, touch_tolerance}))
      refuse_zero(ZeroKind::Points, phrase("a point is not on the part"));
  }
  const Vec3 along = points.size() > 1 ? points[1] - points[0] : at_repair.x;
  if (norm(at_repair.turn_back(unit(along)).xy()) < 0.5)
    refuse_zero(ZeroKind::Points, phrase("the second point does not lie beside the first"));
  WorkZero zero{ZeroKind::Points, Frame::facing(points[0], at_repair.z, along)};
  for (const Vec3 point : points) zero.probings.push_back({zero.frame.to_local(point), {0, 0, -1}});
  zero.middle = zero.frame.to_local(at_repair.origin);
  return zero;
}

WorkZero likeliest_zero(ZeroFinder& finder, const Frame& at_repair) {
  std::optional<WorkZero> zero = finder.on_axis();
  if (!zero) zero = finder.at_corner();
  if (!zero) zero = finder.in_bore(std::nullopt);
  return zero.value_or(WorkZero{.frame = at_repair, .is_probeable = false});
}

WorkZero asked_zero(ZeroFinder& finder, ZeroKind kind, std::span<const Vec3> points) {
  const auto required = [&](const std::optional<WorkZero>& zero, const Phrase& reason) {
    if (!zero) refuse_zero(kind, reason);
    return *zero;
  };
  if (kind == ZeroKind::Corner)
    return required(finder.at_corner(),
                    phrase("the scan does not show two flat sides and a level sound face"));
  if (kind == ZeroKind::Face)
    return required(finder.on_face(),
                    phrase("the scan does not show four flat sides and a level sound face"));
  if (kind == ZeroKind::Axis)
    return required(finder.on_axis(), phrase("the scan does not show a round part with a flat end"));
  return required(finder.in_bore(points.empty() ? std::nullopt : std::optional(points[0])),
                  phrase("the scan does not show a round hole in a level sound face"));
}

}  // namespace

Surfels samples_for_sides(const Mesh& part) { return surfels_of(part, side_samples); }

std::optional<Vec3> side_facing(const Surfels& samples, Vec3 outward) {
  double extreme = -infinity;
  for (const Surfel& sample : samples) extreme = std::max(extreme, dot(sample.at, outward));
  std::vector<Vec3> side;
  double flatness = 0;
  for (const Surfel& sample : samples) {
    if (dot(sample.normal, outward) < side_cosine || dot(sample.at, outward) < extreme - side_depth) continue;
    side.push_back(sample.at);
    flatness += dot(sample.normal, outward);
  }
  if (side.size() < fewest_side_samples || flatness < least_side_flatness * static_cast<double>(side.size()))
    return std::nullopt;
  const Vec3 middle = roomy_place_on(side);
  std::vector<double> heights;
  for (const Vec3 at : side) {
    if (distance(at, middle) < probe_patch) heights.push_back(dot(at - middle, outward));
  }
  return middle + median_of(std::move(heights)) * outward;
}

WorkZero work_zero_of(const Mesh& part, const Survey& survey, const Frame& at_repair,
                      std::optional<ZeroKind> kind, const CncSettings& cnc) {
  const std::span<const Vec3> points = cnc.zero_points;
  if (kind == ZeroKind::Repair) return {.frame = at_repair, .is_probeable = false};
  if (kind == ZeroKind::Points || (!kind && !points.empty())) return at_points(part, at_repair, points);
  ZeroFinder finder(part, survey, at_repair, cnc.clamps);
  return kind ? asked_zero(finder, *kind, points) : likeliest_zero(finder, at_repair);
}

}  // namespace arcmend
