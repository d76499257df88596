#include "prepare/preparation.h"

#include "base/numbers.h"
#include "damage/chart/cluster_face.h"
#include "damage/detect/undercut.h"
#include "prepare/cut_checks.h"
#include "prepare/mesh/mesh_cut.h"

namespace arcmend {
namespace {

/// mm. A face reaches this far beyond its cuts, for the beads and the nozzle.
constexpr double face_margin = 28;
/// mm. Nothing that is further above the highest point of a face is cut.
constexpr double face_headroom = 3;
/// One cut cell in this many, in each direction, becomes a point for the searches for a placement.
constexpr int collision_stride = 4;

/// The damage that a problem at its deepest point is about.
DamageId damage_at(const Problem& problem, const Survey& survey) {
  return std::ranges::min(survey.damages, {},
                          [&](const Damage& damage) {
                            return distance(survey.place_of(damage), problem.place.value_or(Vec3{}));
                          })
      .id;
}

class Preparer {
 public:
  Preparer(Survey survey, Mesh scan, const PrepareInput& input, const Progress& progress)
      : survey_(std::move(survey)),
        input_(input),
        progress_(progress),
        cracks_(cracks_of(survey_, input.marks)) {
    preparation_.found = survey_.damages;
    preparation_.faces.resize(survey_.faces.size());
    preparation_.uncut = std::make_shared<const Mesh>(std::move(scan));
    for (const Problem& problem : survey_.problems) {
      if (problem.code == ProblemCode::RoughWalls && !survey_.damages.empty())
        rough_.push_back(damage_at(problem, survey_));
    }
  }

  Survey run(const Mesh& set_aside) && {
    for (std::size_t face = 0; face < survey_.faces.size(); ++face) prepare_face(face);
    if (preparation_.cuts.empty()) return std::move(survey_);
    std::ranges::sort(preparation_.cuts, {}, &DamagePrepared::damage);
    preparation_.prepared = std::make_shared<const Mesh>(std::move(mesh_));
    preparation_.set_aside = std::make_shared<const Mesh>(set_aside);
    survey_.collision_meshes.at(0) = std::make_shared<const TriangleTree>(*preparation_.prepared);
    append(problems_, overlapping_cuts(survey_, preparation_.faces));
    if (survey_.part_volume_mm3 == 0 &&
        std::ranges::any_of(preparation_.cuts, [](const DamagePrepared& cut) { return !cut.wall; }))
      problems_.push_back({ProblemCode::WallUnknown});
    for (Problem& problem : problems_) problem.subject = Subject::Preparation;
    append(survey_.problems, std::move(problems_));
    survey_.preparation = std::make_shared<const Preparation>(std::move(preparation_));
    return std::move(survey_);
  }

 private:
  bool is_rough(DamageId id) const { return std::ranges::count(rough_, id) > 0; }

  std::vector<Crack> cracks_in(DamageId id) const {
    std::vector<Crack> own;
    std::ranges::copy_if(cracks_, std::back_inserter(own),
                         [&](const Crack& crack) { return std::ranges::count(crack.damages, id) > 0; });
    return own;
  }

  std::vector<Damage> wanted_on(std::size_t face) const {
    std::vector<Damage> wanted;
    for (const DamageId id : input_.wanted) {
      if (const Damage& damage = survey_.damage(id); damage.face == face && !damage.hole)
        wanted.push_back(damage);
    }
    return wanted;
  }

  std::vector<Damage> to_cut(std::vector<Damage> damages, const Face& face) const {
    std::erase_if(damages, [&](const Damage& damage) {
      progress_.check();
      const CutFigures figures = input_.settings.figures_for(damage.id);
      return (figures.mode == PrepareMode::Off || !is_rough(damage.id)) &&
             !needs_cut(face, damage, figures, input_.torch);
    });
    return damages;
  }

  /// A plate's face already covers all of it.
  Face with_room_for(const std::vector<Damage>& damages, const Face& face) const {
    if (survey_.shape == Shape::Plane) return face;
    Box box;
    for (const Damage& damage : damages)
      box.add(damage.bounds.grown(face_margin + cut_reach(face, damage, cracks_in(damage.id),
                                                          input_.settings.figures_for(damage.id))));
    return extended(face, box, *preparation_.uncut);
  }

  /// A round chart does not see past the axis. In a closed scan with no bore, the wall is the diameter.
  std::optional<double> thickness_at(const Damage& damage) const {
    const Face& face = survey_.faces[damage.face];
    if (!survey_.axis || survey_.part_volume_mm3 == 0 || face.chart->is_flat()) return input_.thickness;
    return 2 *
           survey_.axis->meridian_of(face.chart->to_space(damage.deepest + Vec3{0, 0, damage.max_depth})).x;
  }

  void prepare_face(std::size_t index) {
    const std::vector<Damage> wanted = wanted_on(index);
    const std::vector<Damage> damages = to_cut(wanted, survey_.faces[index]);
    if (damages.empty()) return;
    const Face face = with_room_for(damages, survey_.faces[index]);
    // A cut from the far side has thinned the wall too.
    const Mesh& so_far = mesh_.triangles.empty() ? *preparation_.uncut : mesh_;
    Depths depths = depths_under(face, wanted, so_far, inside_out(so_far));
    ignore_welded_hollows(depths, face, survey_, input_.wanted);
    std::vector<Cavity> cavities;
    for (const Damage& damage : damages) {
      const CavitySite site{face,
                            depths,
                            damage,
                            cracks_in(damage.id),
                            input_.settings.figures_for(damage.id),
                            input_.torch,
                            is_rough(damage.id)};
      if (std::optional<Cavity> cavity = design_cavity(site, progress_))
        cavities.push_back(std::move(*cavity));
    }
    CutFace cut = with_cavities(face, depths, cavities);
    if (std::ranges::all_of(cavities, [](const Cavity& cavity) { return cavity.cut.removed_mm3 == 0; }))
      return;
    append(problems_, check_cavities(cut, depths, cavities, input_.wanted,
                                     {so_far, thickness_at(damages[0]), survey_.threshold}));
    cut_mesh(cut);
    for (const Cavity& cavity : cavities) note(cavity);
    take_face(index, std::move(cut));
    confirm_open(index);
  }

  void cut_mesh(const CutFace& cut) {
    progress_.check();
    const Grid& grid = cut.surface.grid();
    const Mask is_cut =
        make_field<std::uint8_t>(grid, [&](std::size_t k) { return cut.cutters[k] != DamageId::None; });
    CutSurface surface{*cut.face.chart, cut.surface, is_cut, -infinity};
    for (const float height : cut.uncut.worn.values())
      surface.ceiling = std::fmax(surface.ceiling, height + face_headroom);
    if (mesh_.triangles.empty()) mesh_ = *preparation_.uncut;
    mesh_ = cut_by(std::move(mesh_), surface);
    std::erase_if(survey_.collision_points, [&](Vec3 point) { return surface.removes(point); });
    grid.for_each([&](Cell c) {
      if (is_cut[c] && c.i % collision_stride == 0 && c.j % collision_stride == 0)
        survey_.collision_points.push_back(surface.point_over(grid.centre(c)));
    });
  }

  void note(const Cavity& cavity) {
    const DamageId id = cavity.cut.damage;
    // The cut has removed the walls that the scan did not show well.
    std::erase_if(survey_.problems, [&](const Problem& problem) {
      return cavity.is_whole && problem.code == ProblemCode::RoughWalls && damage_at(problem, survey_) == id;
    });
    Damage& damage = survey_.damages[number_of(id) - 1];
    damage.undercut.reset();
    damage.crack.reset();
    damage.is_groove = cavity.is_groove;
    damage.has_steep_walls =
        cavity.cut.wall_deg > input_.steep_wall_deg || (damage.has_steep_walls && !cavity.is_whole);
    preparation_.cuts.push_back(cavity.cut);
  }

  void take_face(std::size_t index, CutFace cut) {
    if (survey_.shape != Shape::Plane) {
      Box box = survey_.faces[index].worn.grid().bounds();
      Box cuts;
      for (std::size_t k = 0; k < cut.cutters.size(); ++k) {
        if (cut.cutters[k] != DamageId::None) cuts.add(cut.cutters.grid().centre(k));
      }
      box.add(cuts.grown(face_margin));
      cut = cropped(cut, box);
      trim_flanks(cut.face);
    }
    survey_.faces[index] = std::move(cut.face);
    preparation_.faces[index] = std::move(cut.uncut);
    measure_again(survey_, index);
  }

  /// The survey's own test looks for an overhang in the cut mesh, and so shares nothing with the design.
  void confirm_open(std::size_t index) {
    const auto was_undercut = [&](const Damage& damage) {
      return damage.face == index && damage.undercut && preparation_.cut_of(damage.id) != nullptr;
    };
    if (std::ranges::none_of(preparation_.found, was_undercut)) return;
    std::vector<Damage> damages = survey_.damages;
    mark_undercuts(damages, survey_.faces[index], mesh_, {});
    for (std::size_t k = 0; k < damages.size(); ++k) {
      if (was_undercut(preparation_.found[k])) survey_.damages[k].undercut = damages[k].undercut;
    }
  }

  Survey survey_;
  const PrepareInput& input_;
  const Progress& progress_;
  std::vector<Crack> cracks_;
  std::vector<DamageId> rough_;
  Preparation preparation_;
  Mesh mesh_;  // With the cuts so far; empty before the first.
  std::vector<Problem> problems_;
};

}  // namespace

Names names(CutReason /*tag*/) {
  static constexpr std::array<std::string_view, 6> words{"asked", "crack",       "undercut",
                                                         "slit",  "rough-walls", "cramped"};
  return words;
}

double Preparation::removed_mm3() const {
  double volume_mm3 = 0;
  for (const DamagePrepared& cut : cuts) volume_mm3 += cut.removed_mm3;
  return volume_mm3;
}

const DamagePrepared* Preparation::cut_of(DamageId damage) const {
  const auto cut = std::ranges::find(cuts, damage, &DamagePrepared::damage);
  return cut != cuts.end() ? &*cut : nullptr;
}

const std::vector<Damage>& damages_as_found(const Survey& survey) {
  return survey.preparation ? survey.preparation->found : survey.damages;
}

Survey prepared(Survey survey, Mesh scan, const Mesh& set_aside, const PrepareInput& input,
                const Progress& progress) {
  const auto count = static_cast<double>(survey.damages.size());
  for (const DamageCut& own : input.settings.damages) {
    if (number_of(own.damage) > count)
      throw InputError(ProblemCode::NoSuchDamage, {1.0 * number_of(own.damage), count});
  }
  return Preparer(std::move(survey), std::move(scan), input, progress).run(set_aside);
}

}  // namespace arcmend
