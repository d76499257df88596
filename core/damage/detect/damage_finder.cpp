#include "damage/detect/damage_finder.h"

#include "base/append.h"
#include "base/numbers.h"
#include "damage/detect/cladding.h"
#include "damage/detect/design_edges.h"
#include "damage/detect/false_damage.h"
#include "damage/detect/hollow_outline.h"
#include "damage/detect/marks.h"
#include "damage/detect/undercut.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// In mm. Scans curl and are ragged this close to their edge, so no damage starts there.
constexpr double frayed_edge = 4;
/// In mm. The same band for a cluster of a closed mesh or a CAD model, whose edges are clean. Empirical.
constexpr double true_edge = 0.8;
/// In mm. Damage spreads this far sideways as it is extended through that band. Empirical.
constexpr double edge_carry_slack = 1.5;
/// In mm. A mesh with less noise is a CAD model.
constexpr double cad_noise = 0.01;

/// A damage has at least this area deeper than the threshold. Empirical.
constexpr double least_deep_area_mm2 = 4;
/// A damage ends at this depth, in mm, or at this many standard deviations of the noise if that is more.
/// Empirical.
constexpr double least_fade_depth = 0.15;
constexpr double fade_sigmas = 2.5;
/// In mm. On a noisier scan, a damage's rim would spread along the troughs of the ripple.
constexpr double rippled_noise = 0.12;
/// In mm. On such a scan, the rim ends this far from the cells deeper than the threshold. Empirical.
constexpr double rippled_rim = 3;
/// A cell is raised if it is this many thresholds above the reference surface. Empirical.
constexpr double raised_cell_thresholds = 2;

/// A damage has steep walls if their area is greater. Empirical.
constexpr double least_steep_wall_mm2 = 40;
/// The scatter of a scan's slopes. It is added to the angle from which a wall is steep.
constexpr double slope_scatter_deg = 4;
/// A hollow that is this much deeper than the square root of its area may be a drilling. A disc as deep as it
/// is wide has 1.13.
constexpr double doubtful_drilling_aspect = 1.3;
/// A marker's dent with a deeper hollow of about its width on the same face, within this ratio, is one of a
/// field of pits. That hollow is at most this many times as deep. Empirical.
constexpr double pit_width_ratio = 1.25;
constexpr double pit_depth_ratio = 2;
/// A bridged gap of this area is reported if it touches damage. Empirical.
constexpr double least_gap_at_damage_mm2 = 12;
/// Elsewhere, the largest gap is reported if it has this area, because it could hide a pit. Empirical.
constexpr double least_lone_gap_mm2 = 50;
/// The most on one face. Their labels must fit in a 16-bit `DamageId`.
constexpr std::size_t most_damages = 60'000;

/// The cells that are far enough from the scan's edge for a damage to start in them.
Mask inner_cells(const SurveyInput& scan, const FaceContext& context) {
  const bool clean_edges = context.own && (scan.volume_mm3 > 0 || context.noise < cad_noise);
  const Field<float> to_edge = distance_to(context.outside);
  return make_field<std::uint8_t>(
      to_edge.grid(), [&](std::size_t k) { return to_edge[k] > (clean_edges ? true_edge : frayed_edge); });
}

class Finder {
 public:
  Finder(Face face, const SurveyInput& scan, const FaceContext& context)
      : scan_(scan),
        context_(context),
        face_(std::move(face)),
        grid_(face_.worn.grid()),
        threshold_(context.threshold),
        fade_(std::min(std::max(least_fade_depth, fade_sigmas * context.noise), threshold_)),
        clad_(context.to_clad ? raise_cladding(face_, scan.settings.cladding, context.axis) : Mask(grid_)),
        wanted_(clad_),
        depth_(make_field<float>(grid_, [&](std::size_t k) { return face_.nominal[k] - face_.worn[k]; })) {}

  FaceDamages run(const Mask& inner) && {
    const bool whole_face = !context_.own;
    if (whole_face) report_raised_metal(inner);
    face_.labels = Field<DamageId>(grid_, DamageId::None);
    Mask seeds = inner_damage(inner);
    Mask damaged = std::ranges::count(seeds.values(), 1) > 0 ? carried_to_edge(seeds, inner) : seeds;
    paint(damaged, seeds);
    label(damaged, seeds, inner);
    if (whole_face) report_holes();
    report_bridged_gaps();
    mark_undercuts(damages_, face_, scan_.mesh, context_.spanned);
    return {std::move(face_), std::move(damages_), std::move(problems_), false, std::move(rejected_)};
  }

 private:
  template <class Test>
  Mask mask_of(Test test) const {
    return make_field<std::uint8_t>(grid_, test);
  }

  Vec3 place_of(std::size_t k) const {
    return face_.chart->to_space(at_height(grid_.centre(k), face_.worn[k]));
  }

  /// For a cluster, depth is measured normal to the reference surface. On a steep flank, a very small
  /// sideways shift makes a large difference in height.
  bool is_deeper(std::size_t k, double depth) const {
    if (!(depth_[k] > depth)) return false;
    return !context_.own ||
           depth_[k] > depth * std::hypot(1.0, norm(slope_at(face_.nominal, *face_.chart, grid_.cell_of(k))));
  }

  /// The damaged cells away from the edge.
  Mask inner_damage(const Mask& inner) const {
    const Mask deep = mask_of([&](std::size_t k) { return inner[k] && is_deeper(k, threshold_); });
    const Field<float> to_deep = context_.noise > rippled_noise ? distance_to(deep) : Field<float>(grid_);
    Mask damaged = clad_;
    for (const Patch& patch : patches_of(mask_of(
             [&](std::size_t k) { return inner[k] && to_deep[k] < rippled_rim && is_deeper(k, fade_); }))) {
      const auto cells = std::ranges::count_if(patch, [&](std::size_t k) { return deep[k]; });
      if (static_cast<double>(cells) * grid_.cell_area() < least_deep_area_mm2) continue;
      for (const std::size_t k : patch) damaged[k] = 1;
    }
    return damaged;
  }

  /// Extends damage straight out through the edge band, but not along it, where the scan's curl looks like
  /// damage.
  Mask carried_to_edge(const Mask& damaged, const Mask& inner) const {
    const Field<float> to_damage = distance_to(damaged);
    const Field<float> to_inner = distance_to(inner);
    return mask_of([&](std::size_t k) {
      return damaged[k] || (!inner[k] && depth_[k] > fade_ && to_damage[k] < to_inner[k] + edge_carry_slack);
    });
  }

  void paint(Mask& damaged, Mask& seeds) {
    if (scan_.settings.marks.empty()) return;
    const Field<Paint> paint = painted_on(face_, scan_.settings.marks);
    for (std::size_t k = 0; k < paint.size(); ++k) {
      if (paint[k] == Paint::None) continue;
      damaged[k] = seeds[k] = wanted_[k] = paint[k] == Paint::Added ? 1 : 0;
    }
  }

  /// Whether a cell is a through hole or was not scanned. A hole that the reference surface also has is part
  /// of the design, and does not count.
  bool is_hole(Cell c) const {
    return grid_.contains(c) && !is_metal(face_.worn[c]) && !context_.outside[c] &&
           (!context_.own || is_metal(face_.nominal[c]));
  }

  bool is_at_scan_edge(std::size_t k) const {
    const auto is_outside = [&](Cell step) {
      return context_.outside.value_or(grid_.cell_of(k) + step, 0) != 0;
    };
    return scan_.volume_mm3 == 0 && depth_[k] > threshold_ && !clad_[k] &&
           std::ranges::any_of(side_steps, is_outside);
  }

  Damage measured(const Patch& patch) const {
    const double steep_wall = std::tan(radians(scan_.settings.steep_wall_deg + slope_scatter_deg));
    Damage damage{.bounds = bounds_of(patch, grid_)};
    damage.goes_round = goes_right_round(damage.bounds, grid_);
    double steep_mm2 = 0;
    for (const std::size_t k : patch) {
      const Cell c = grid_.cell_of(k);
      const Vec3 floor = at_height(grid_.centre(c), face_.worn[k]);
      const Vec2 stretch = face_.chart->stretch(floor + Vec3{0, 0, depth_[k] / 2});
      const double area = grid_.cell_area() * stretch.x * stretch.y;
      damage.area_mm2 += area;
      damage.volume_mm3 += area * std::max(0.0F, depth_[k]);
      damage.is_cladding = damage.is_cladding || clad_[k];
      damage.is_painted = damage.is_painted || (wanted_[k] && !clad_[k]);
      if (depth_[k] > damage.max_depth || k == patch[0]) {
        damage.max_depth = std::max(0.0F, depth_[k]);
        damage.deepest = floor;
      }
      const double slope = norm(slope_at(face_.worn, *face_.chart, c));
      if (slope > steep_wall) steep_mm2 += area * slope;
      if (std::ranges::any_of(side_steps, [&](Cell step) { return is_hole(c + step); })) damage.hole = floor;
      damage.reaches_scan_edge = damage.reaches_scan_edge || is_at_scan_edge(k);
    }
    if (context_.is_fitted && !touches(patch, wanted_) &&
        damage.max_depth > doubtful_drilling_aspect * std::sqrt(damage.area_mm2))
      damage.doubt = HollowKind::Drilling;
    damage.has_steep_walls = steep_mm2 > least_steep_wall_mm2;
    return damage;
  }

  static bool touches(const Patch& patch, const Mask& mask) {
    return std::ranges::any_of(patch, [&](std::size_t k) { return mask[k]; });
  }

  static bool reaches_edge(const Patch& patch, const Mask& inner) {
    return std::ranges::any_of(patch, [&](std::size_t k) { return !inner[k]; });
  }

  /// The width and the depth of a hollow.
  Vec2 size_of(const Patch& patch) const {
    const auto deepest = std::ranges::max(patch, {}, [&](std::size_t k) { return depth_[k]; });
    return {std::sqrt(static_cast<double>(patch.size()) * grid_.cell_area()), depth_[deepest]};
  }

  /// Whether a dent is like one of the pits, which are too deep for markers.
  bool is_among(const Patch& dent, const std::vector<Vec2>& pits) const {
    const Vec2 size = size_of(dent);
    return std::ranges::any_of(pits, [&](Vec2 pit) {
      return pit.x < pit_width_ratio * size.x && size.x < pit_width_ratio * pit.x &&
             pit.y < pit_depth_ratio * size.y;
    });
  }

  void reject(const Patch& patch, HollowKind kind, ProblemCode code) {
    const std::size_t k = patch[patch.size() / 2];
    const Damage hollow = measured(patch);
    rejected_.push_back(
        {kind, place_of(k), hollow.area_mm2, hollow.volume_mm3, outline_of(patch, face_.worn, *face_.chart)});
    problems_.push_back(code == ProblemCode::DesignFeature ? design_warning(rejected_.back())
                                                           : Problem{code, {}, place_of(k)});
    if (code == ProblemCode::Background) problems_.back().figures = {rounded(depth_[k], 0)};
  }

  /// Removes what only looks like damage, with a warning for each place.
  void drop_false_damage(std::vector<Patch>& patches, const Mask& damaged, const Mask& inner) {
    const bool may_show_table = scan_.volume_mm3 == 0 && !context_.own;
    const bool may_have_markers = context_.noise > cad_noise && !scan_.settings.threshold;
    const auto is_sound = [&](std::size_t k) { return !damaged[k] && std::abs(depth_[k]) < threshold_; };
    const Field<float> to_sound = may_show_table ? distance_to(mask_of(is_sound)) : Field<float>();
    std::vector<Vec2> pits;
    for (const Patch& patch : patches) {
      if (may_have_markers && !is_marker(patch, depth_, context_.noise)) pits.push_back(size_of(patch));
    }
    std::erase_if(patches, [&](const Patch& patch) {
      if (touches(patch, wanted_)) return false;
      if (may_show_table && is_background(patch, depth_, context_.outside, to_sound)) {
        reject(patch, HollowKind::Table, ProblemCode::Background);
      } else if (context_.may_be_table && reaches_edge(patch, inner)) {
        reject(patch, HollowKind::Table, ProblemCode::DesignFeature);
      } else if (may_have_markers && is_marker(patch, depth_, context_.noise) && !is_among(patch, pits)) {
        reject(patch, HollowKind::Sticker, ProblemCode::MarkerDent);
      } else if (context_.is_fitted && is_drilling(patch, depth_)) {
        reject(patch, HollowKind::Drilling, ProblemCode::Drilling);
      } else {
        return false;
      }
      return true;
    });
  }

  void report_bridged_gaps() {
    const auto is_at_damage = [&](std::size_t k) {
      return std::ranges::any_of(all_steps, [&](Cell step) {
        return face_.labels.value_or(grid_.cell_of(k) + step, DamageId::None) != DamageId::None;
      });
    };
    const auto area_of = [&](const Patch& gap) {
      return static_cast<double>(gap.size()) * grid_.cell_area();
    };
    const auto report = [&](const Patch& gap) {
      problems_.push_back(
          {ProblemCode::GapBridged, {std::round(area_of(gap))}, place_of(gap[gap.size() / 2])});
    };
    const Patch* largest_lone = nullptr;
    for (const Patch& gap : context_.bridged) {
      if (area_of(gap) < least_gap_at_damage_mm2 || !is_metal(depth_[gap[gap.size() / 2]])) continue;
      if (std::ranges::any_of(gap, is_at_damage)) {
        report(gap);
      } else if (largest_lone == nullptr || gap.size() > largest_lone->size()) {
        largest_lone = &gap;
      }
    }
    if (largest_lone != nullptr && area_of(*largest_lone) >= least_lone_gap_mm2) report(*largest_lone);
  }

  void label(const Mask& damaged, const Mask& seeds, const Mask& inner) {
    // Patches are filtered before the marks split them, so that no piece of a split patch is lost.
    std::vector<Patch> patches = patches_of(damaged);
    std::erase_if(patches, [&](const Patch& patch) {
      return !touches(patch, seeds) || (context_.own && !touches(patch, *context_.own)) ||
             (context_.is_narrow_side && reaches_edge(patch, inner) && !touches(patch, wanted_));
    });
    if (patches.empty()) return;
    drop_false_damage(patches, damaged, inner);
    if (!scan_.settings.marks.empty()) {
      Mask kept(grid_);
      for (const Patch& patch : patches) {
        for (const std::size_t k : patch) kept[k] = 1;
      }
      patches = marked_patches(kept, face_, scan_.settings.marks);
    }
    if (patches.size() > most_damages)
      throw InputError(ProblemCode::TooManyDamages, {static_cast<double>(patches.size())});
    for (const Patch& patch : patches) {
      damages_.push_back(measured(patch));
      for (const std::size_t k : patch) face_.labels[k] = static_cast<DamageId>(damages_.size());
    }
  }

  void report_raised_metal(const Mask& inner) {
    double area = 0;
    std::size_t highest = 0;
    for (std::size_t k = 0; k < inner.size(); ++k) {
      if (!inner[k] || !(depth_[k] < -raised_cell_thresholds * threshold_)) continue;
      if (area == 0 || depth_[k] < depth_[highest]) highest = k;
      area += grid_.cell_area();
    }
    if (area >= least_raised_area_mm2)
      problems_.push_back({ProblemCode::RaisedMetal, {rounded(-depth_[highest], 1)}, place_of(highest)});
  }

  /// Holes in undamaged metal may be part of the design, as bolt holes are, so they get only a warning.
  void report_holes() {
    std::vector<Patch> holes = patches_of(mask_of([&](std::size_t k) { return is_hole(grid_.cell_of(k)); }));
    std::erase_if(holes, [&](const Patch& hole) {
      return std::ranges::any_of(hole, [&](std::size_t k) {
        return std::ranges::any_of(side_steps, [&](Cell step) {
          return face_.labels.value_or(grid_.cell_of(k) + step, DamageId::None) != DamageId::None;
        });
      });
    });
    if (holes.empty()) return;
    const Patch& largest = *std::ranges::max_element(holes, {}, &Patch::size);
    problems_.push_back({ProblemCode::HoleInFace,
                         {static_cast<double>(holes.size()),
                          rounded(static_cast<double>(largest.size()) * grid_.cell_area() / 100, 1)},
                         face_.chart->to_space(at_height(bounds_of(largest, grid_).centre(), 0))});
  }

  const SurveyInput& scan_;
  const FaceContext& context_;
  Face face_;
  Grid grid_;
  double threshold_;
  double fade_;
  Mask clad_;
  Mask wanted_;  // Clad or painted cells, which are never dropped as false damage.
  HeightField depth_;
  std::vector<Damage> damages_;
  std::vector<Problem> problems_;
  std::vector<RejectedHollow> rejected_;
};

}  // namespace

FaceDamages find_damages(Face face, const SurveyInput& scan, const FaceContext& context) {
  const Mask inner = inner_cells(scan, context);
  const EdgeVerdicts edges = context.is_fitted && scan.settings.cleans_up
                                 ? follow_design_edges(face, inner, context.threshold, scan.settings.marks)
                                 : EdgeVerdicts{};
  FaceDamages found = Finder(std::move(face), scan, context).run(inner);
  doubt_even_edges(found.damages, found.face, edges.doubtful);
  append(found.rejected, edges.designed);
  for (const RejectedHollow& hollow : edges.designed) found.problems.push_back(design_warning(hollow));
  return found;
}

}  // namespace arcmend
