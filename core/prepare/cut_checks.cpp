#include "prepare/cut_checks.h"

#include <map>

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"
#include "scan/top_view.h"

namespace arcmend {
namespace {

/// mm. A thinner wall counts as broken through: the first bead would melt it.
constexpr double least_wall = 1;
/// The share of the wall that should remain, as for new plate.
constexpr double least_wall_share = 0.7;
/// mm. The wall is not measured this near to the part's outline, where its sides may overhang.
constexpr double edge_band = 2;
/// mm. A drop of this height beside a cut is an opening.
constexpr double least_opening_depth = 2;
/// mm. A cut that goes this much deeper under the nominal surface than its own floor takes a feature away.
constexpr double feature_height = 2;
/// mm. So does one that takes this much from above the nominal surface.
constexpr double raised_height = 0.8;
/// mm. Less of a cut at the end of its window is the scan's noise.
constexpr double unfinished_cut = 0.5;
/// mm. A point this near to a damage's missing metal is on its wall.
constexpr double wall_band = 1.5;
constexpr float infinitely_far = -std::numeric_limits<float>::infinity();
/// A damage that is built up from further round than this is on the far side.
constexpr double opposite_cosine = -0.5;
/// Beads can span an opening of this area, and a smaller one than the next is ignored. Empirical.
constexpr double widest_spanned_mm2 = 60;
constexpr double least_opening_mm2 = 2;

/// The damage of `face` whose missing metal holds the point.
DamageId damage_holding(Vec3 point, const Face& face) {
  const Vec3 at = face.chart->to_chart(point);
  const bool is_inside =
      at.z > face.worn.value_or(at.xy(), no_metal) && at.z < face.nominal.value_or(at.xy(), no_metal);
  return is_inside ? face.labels.value_or(at.xy(), DamageId::None) : DamageId::None;
}

/// The same for a point on the damage's wall, which may lie just outside it.
DamageId damage_beside(Vec3 point, const Face& face) {
  const Vec3 at = face.chart->to_chart(point);
  for (const Cell step : all_steps) {
    const Vec2 place = at.xy() + wall_band * direction_of(step);
    const DamageId id = face.labels.value_or(place, DamageId::None);
    if (id != DamageId::None && at.z > face.worn.value_or(place, no_metal) - wall_band &&
        at.z < face.nominal.value_or(place, no_metal) + wall_band)
      return id;
  }
  return DamageId::None;
}

/// What is known of the low ground beside a cut.
enum class Ground : std::uint8_t { Unknown, InSearch, Open };

class CavityChecker {
 public:
  CavityChecker(CutFace& cut, const Depths& depths, std::span<const DamageId> wanted, const UncutPart& part)
      : cut_(cut),
        face_(cut.face),
        grid_(cut.surface.grid()),
        depths_(depths),
        wanted_(wanted),
        part_(part),
        to_edge_(distance_to(outside_of(cut.uncut.worn))),
        ground_(grid_) {}

  void check(Cavity& cavity, std::vector<Problem>& problems) {
    const double number = number_of(cavity.cut.damage);
    std::vector<Cell> cells;
    for_each_shared(cavity.surface.grid(), grid_, [&](std::size_t /*k*/, Cell c) {
      if (cut_.cutters[c] == cavity.cut.damage) cells.push_back(c);
    });
    if (cells.empty()) return;
    const std::optional<Wall> wall = cavity.cut.wall = thinnest_wall(cells);
    if (wall && wall->left < least_wall) {
      problems.push_back({ProblemCode::CutBreaksThrough, {number}, wall->place});
    } else if (const std::optional<Cell> rim = rim_of_opening(cavity, cells)) {
      problems.push_back({ProblemCode::CutOpensHole, {number}, place_of(*rim)});
    } else if (const std::optional<Cell> taken = feature_taken(cavity, cells)) {
      problems.push_back({ProblemCode::CutTakesFeature,
                          {number, rounded(cut_.uncut.worn[*taken] - face_.worn[*taken], 1)},
                          place_of(*taken)});
    } else if (wall && wall->left < least_wall_share * wall->whole) {
      problems.push_back({ProblemCode::ThinWall,
                          {number, rounded(wall->left, 1), std::floor(100 * wall->left / wall->whole)},
                          wall->place});
    }
    for (const Cell c : cells) {
      if (to_edge_[c] <= edge_band && face_.worn[c] < depths_.back[c])
        std::tie(face_.worn[c], face_.labels[c]) = std::pair(no_metal, DamageId::None);
    }
  }

 private:
  Vec3 place_of(Cell c) const { return face_.chart->to_space(at_height(grid_.centre(c), face_.worn[c])); }

  /// One that is broken through comes first, and then the one of which the least share is left.
  std::optional<Wall> thinnest_wall(const std::vector<Cell>& cells) const {
    std::optional<Wall> thinnest;
    const auto rank = [](const Wall& wall) {
      return std::pair(wall.left >= least_wall, wall.left / wall.whole);
    };
    for (const Cell c : cells) {
      const double back =
          is_metal(depths_.back[c]) ? depths_.back[c] : face_.nominal[c] - part_.thickness.value_or(no_metal);
      if (!std::isfinite(back) || to_edge_[c] <= edge_band) continue;
      const Wall wall{face_.worn[c] - back, std::max(least_cut, face_.nominal[c] - back), place_of(c)};
      if (!thinnest || rank(wall) < rank(*thinnest)) thinnest = wall;
    }
    return thinnest;
  }

  bool is_under(Cell c, double height) const {
    return cut_.cutters[c] == DamageId::None && !(face_.worn[c] >= height) &&
           std::ranges::count(wanted_, face_.labels[c]) == 0;
  }

  /// Whether the low ground at a cell is enclosed. If not, it is the part's edge or a step.
  bool is_enclosed(Cell start, double height) {
    std::vector<Cell> cells{start};
    ground_[start] = Ground::InSearch;
    bool leaks = false;
    for (std::size_t done = 0; done < cells.size(); ++done) {
      for (const Cell step : side_steps) {
        const Cell c = cells[done] + step;
        if (!grid_.contains(c) || (ground_[c] == Ground::Open && is_under(c, height))) {
          leaks = true;
        } else if (ground_[c] == Ground::Unknown && is_under(c, height)) {
          ground_[c] = Ground::InSearch;
          cells.push_back(c);
        }
      }
    }
    for (const Cell c : cells) ground_[c] = leaks ? Ground::Open : Ground::Unknown;
    return !leaks;
  }

  std::optional<Cell> rim_of_opening(const Cavity& cavity, const std::vector<Cell>& cells) {
    if (std::ranges::count(depths_.drilled, cavity.cut.damage) > 0) return cells[cells.size() / 2];
    for (const Cell c : cells) {
      if (std::ranges::count(wanted_, face_.labels[c]) == 0 &&
          cut_.uncut.worn[c] - face_.worn[c] > unfinished_cut)
        return c;
      for (const Cell step : side_steps) {
        const Cell beside = c + step;
        if (grid_.contains(beside) && ground_[beside] == Ground::Unknown &&
            is_under(beside, face_.worn[c] - least_opening_depth) &&
            is_enclosed(beside, face_.worn[c] - least_opening_depth / 2))
          return c;
      }
    }
    return std::nullopt;
  }

  /// What stands above the nominal surface would not be welded back. The survey's heights may overshoot at
  /// the sharp rim of a coarse mesh, so the triangles decide.
  std::optional<Cell> raised_metal_taken(const std::vector<Cell>& cells) const {
    const double least = std::max(raised_height, part_.least_deviation);
    const auto is_taken = [&](Cell c, double top) {
      return top - std::max(face_.worn[c], face_.nominal[c]) > least;
    };
    if (std::ranges::none_of(cells, [&](Cell c) { return is_taken(c, cut_.uncut.worn[c]); }))
      return std::nullopt;
    Viewport viewport{grid_, infinity, -infinity};
    for (const Cell c : cells) {
      viewport.lowest = std::fmin(viewport.lowest, face_.worn[c]);
      viewport.highest = std::fmax(viewport.highest, cut_.uncut.worn[c] + feature_height);
    }
    const HeightField top = view_through(part_.scan, *face_.chart, viewport).top;
    const auto taken = std::ranges::find_if(cells, [&](Cell c) { return is_taken(c, top[c]); });
    return taken != cells.end() ? std::optional(*taken) : std::nullopt;
  }

  /// The walls of a cavity rise for ever, so they would also cut a shoulder or a clamp beside it.
  std::optional<Cell> feature_taken(const Cavity& cavity, const std::vector<Cell>& cells) const {
    const Grid& window = cavity.surface.grid();
    double floor_depth = 0;
    for_each_shared(window, grid_, [&](std::size_t k, Cell c) {
      if (is_metal(cavity.required[k]))
        floor_depth = std::fmax(floor_depth, face_.nominal[c] - face_.worn[c]);
    });
    const auto depth_at = [&](Cell c) { return cut_.uncut.worn[c] - face_.worn[c]; };
    const Cell deepest = std::ranges::max(cells, {}, depth_at);
    if (depth_at(deepest) > floor_depth + feature_height) return deepest;
    if (const std::optional<Cell> raised = raised_metal_taken(cells)) return raised;
    const Box inner = window.bounds().grown(-window.cell / 2);
    const auto at_end = std::ranges::find_if(cells, [&](Cell c) {
      return depth_at(c) > unfinished_cut &&
             !inner.holds({grid_.centre(c).x, window.wraps ? 0 : grid_.centre(c).y});
    });
    return at_end != cells.end() ? std::optional(*at_end) : std::nullopt;
  }

  CutFace& cut_;
  Face& face_;
  Grid grid_;
  const Depths& depths_;
  std::span<const DamageId> wanted_;
  const UncutPart& part_;
  Field<float> to_edge_;
  Field<Ground> ground_;
};

}  // namespace

std::vector<Problem> check_cavities(CutFace& cut, const Depths& depths, std::span<Cavity> cavities,
                                    std::span<const DamageId> wanted, const UncutPart& part) {
  CavityChecker checker(cut, depths, wanted, part);
  std::vector<Problem> problems;
  for (Cavity& cavity : cavities) checker.check(cavity, problems);
  return problems;
}

void ignore_welded_hollows(Depths& depths, const Face& face, const Survey& survey,
                           std::span<const DamageId> wanted) {
  const Grid& grid = depths.back.grid();
  for (std::size_t k = 0; k < grid.size() && survey.faces.size() > 1; ++k) {
    if (!is_metal(depths.back[k])) continue;
    const Vec3 behind = face.chart->to_space(at_height(grid.centre(k), depths.back[k]));
    const auto is_wall_of_damage = [&](const Face& other) {
      return other.chart != face.chart && std::ranges::count(wanted, damage_beside(behind, other)) > 0 &&
             dot(other.chart->up(other.chart->to_chart(behind)),
                 face.chart->up(at_height(grid.centre(k), 0))) > opposite_cosine;
    };
    if (std::ranges::any_of(survey.faces, is_wall_of_damage)) depths.back[k] = infinitely_far;
  }
}

std::vector<Problem> overlapping_cuts(const Survey& survey, std::span<const UncutFace> uncut) {
  std::map<std::pair<DamageId, DamageId>, std::pair<double, Vec3>> openings;
  for (std::size_t n = 0; n < uncut.size() && uncut.size() > 1; ++n) {
    const Face& face = survey.faces[n];
    const Grid& grid = face.worn.grid();
    for (std::size_t k = 0; k < uncut[n].worn.size(); ++k) {
      if (!(uncut[n].worn[k] - face.worn[k] > least_cut)) continue;
      const Vec3 point = face.chart->to_space(at_height(grid.centre(k), face.worn[k]));
      for (const Face& other : survey.faces) {
        const DamageId id = &other == &face ? DamageId::None : damage_holding(point, other);
        if (id == DamageId::None) continue;
        auto& [area_mm2, place] = openings[std::minmax(id, face.labels[k])];
        area_mm2 +=
            grid.cell_area() * std::hypot(1.0, norm(slope_at(face.worn, *face.chart, grid.cell_of(k))));
        place = point;
      }
    }
  }
  std::vector<Problem> problems;
  for (const auto& [ids, opening] : openings) {
    if (const auto& [area_mm2, place] = opening; area_mm2 > least_opening_mm2)
      problems.push_back({area_mm2 > widest_spanned_mm2 ? ProblemCode::CutsOverlap : ProblemCode::CutsMeet,
                          {1.0 * number_of(ids.first), 1.0 * number_of(ids.second), std::round(area_mm2)},
                          place});
  }
  return problems;
}

}  // namespace arcmend
