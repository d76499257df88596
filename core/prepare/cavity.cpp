#include "prepare/cavity.h"

#include "geometry/planar/field_filters.h"
#include "geometry/planar/morphology.h"
#include "prepare/envelope.h"
#include "prepare/slits.h"

namespace arcmend {
namespace {

/// The walls that are tried for the torch, the steepest first.
constexpr std::array wall_ladder_deg{85.0, 80.0, 75.0, 70.0, 65.0, usual_wall_deg};
/// The ends of a groove rise at no more than this.
constexpr double ramp_deg = 45;
/// mm. The spacing of the tips along a crack.
constexpr double crack_step = 0.1;
/// Near an axis the chart's stretch falls to nothing. A cut is designed for no less than this.
constexpr double least_stretch = 0.25;
/// A damage is a groove if slits make up this share of its area, or if it has lost less than this share of
/// what the groove for its cracks removes. Empirical.
constexpr double groove_share = 0.25;
/// mm. The metal this near to a damage decides how high its walls rise.
constexpr double rim_reach = 10;
/// Fewer cramped places are a speck that a pool flows into. Empirical.
constexpr std::size_t fewest_cramped = 3;

/// The least stretch over the damage, from its floor to the nominal surface.
Vec2 least_stretch_of(const Face& face, const Damage& damage, double extra_depth) {
  Vec2 least{1, 1};
  if (face.chart->is_flat()) return least;
  face.worn.grid().for_each_in(damage.bounds, [&](Cell c) {
    if (face.labels[c] != damage.id || (c.i + c.j) % 4 != 0) return;
    for (const double height : {face.worn[c] - extra_depth, double{face.nominal[c]}}) {
      const Vec2 stretch = face.chart->stretch(at_height(face.worn.grid().centre(c), height));
      least = {std::fmin(least.x, stretch.x), std::fmin(least.y, stretch.y)};
    }
  });
  return {std::max(least.x, least_stretch), std::max(least.y, least_stretch)};
}

double depth_of(std::span<const Crack> cracks) {
  return cracks.empty() ? 0 : std::ranges::max(cracks, {}, &Crack::depth).depth;
}

bool is_cramped(const Face& face, const HeightField& surface, const Damage& damage, const TorchNeeds& torch,
                Room room) {
  return cramped_places(face, surface, damage, torch, room).size() >= fewest_cramped;
}

void lower_to(HeightField& surface, const HeightField& other) {
  for (std::size_t k = 0; k < surface.size(); ++k) surface[k] = std::fmin(surface[k], other[k]);
}

class Designer {
 public:
  explicit Designer(const CavitySite& site)
      : site_(site),
        figures_(site.figures),
        window_(window_of(site)),
        lowest_(site.depths.lowest.cropped(window_, no_metal)),
        labels_(site.face.labels.cropped(window_, DamageId::None)),
        owners_(site.depths.owners.cropped(window_, DamageId::None)),
        stretch_(least_stretch_of(site.face, site.damage, depth_of(site.cracks) + figures_.clean_up)),
        cavity_{
            {.damage = site.damage.id, .clean_up = figures_.clean_up, .root_radius = figures_.root_radius},
            HeightField(window_, no_metal),
            HeightField(window_, no_metal)} {}

  std::optional<Cavity> design(const Progress& progress) && {
    const double wall_deg = figures_.wall_deg.value_or(usual_wall_deg);
    const Mask slits = slits_to_their_roots();
    const double slit_mm2 = static_cast<double>(std::ranges::count(slits.values(), 1)) * window_.cell_area();
    cavity_.is_groove = slit_mm2 > groove_share * site_.damage.area_mm2 || is_mostly_crack(wall_deg);
    cavity_.is_whole = figures_.mode == PrepareMode::All || cavity_.is_groove;
    cavity_.cut.reason = reason(slit_mm2 > 0);
    cavity_.cut.wall_deg = wall_deg;
    for (const Crack& crack : site_.cracks) cut_out(crack, wall_deg);
    if (cavity_.is_whole) {
      cut_out(whole_damage(), wall_deg);
    } else {
      if (slit_mm2 > 0) cut_out(slits, wall_deg);
      open_for_torch(progress);
    }
    if (std::ranges::none_of(cavity_.surface.values(), is_metal)) return std::nullopt;
    return std::move(cavity_);
  }

 private:
  static Grid window_of(const CavitySite& site) {
    const Grid& grid = site.face.worn.grid();
    Box box = site.damage.bounds;
    grid.for_each_in(box.grown(cut_reach(site.face, site.damage, {}, {})), [&](Cell c) {
      if (site.depths.owners[c] != site.damage.id) return;
      const double reach =
          std::fmax(0, site.face.nominal[c] - site.depths.lowest[c] - site.damage.max_depth) /
          std::tan(radians(site.figures.wall_deg.value_or(usual_wall_deg)));
      box.add(Box{grid.centre(c), grid.centre(c)}.grown(reach));
    });
    return grid.window_round(box.grown(cut_reach(site.face, site.damage, site.cracks, site.figures)));
  }

  CutReason reason(bool has_slit) const {
    if (!site_.cracks.empty()) return CutReason::Crack;
    if (site_.damage.undercut) return CutReason::Undercut;
    if (has_slit) return CutReason::Slit;
    if (site_.has_rough_walls) return CutReason::RoughWalls;
    return figures_.mode == PrepareMode::All ? CutReason::Asked : CutReason::Nozzle;
  }

  bool is_mostly_crack(double wall_deg) const {
    double groove_mm3 = 0;
    for (const Crack& crack : site_.cracks)
      groove_mm3 += length_of(crack.line) * square(crack.depth) / std::tan(radians(wall_deg));
    return site_.damage.volume_mm3 < groove_share * groove_mm3;
  }

  double widening() const {
    const Vec3 at = site_.damage.deepest;
    const double growth = site_.face.chart->stretch(at + Vec3{0, 0, 1}).y - site_.face.chart->stretch(at).y;
    return std::max(0.0, growth / stretch_.y);
  }

  TaperedBall shape(double wall_deg) const {
    return {figures_.root_radius, std::sin(radians(wall_deg)), std::cos(radians(wall_deg)), stretch_,
            widening()};
  }

  /// A slit may slant, and go on under the metal.
  Mask slits_to_their_roots() const {
    const Mask seen = slit_cells(site_.face, site_.damage, site_.torch.bead_width);
    Mask slits = seen.size() > 0 ? seen.cropped(window_, 0) : Mask(window_);
    if (seen.size() == 0 && !site_.damage.crack) return slits;
    const HeightField sunk = site_.depths.sunk.cropped(window_, 0);
    for (std::size_t k = 0; k < slits.size(); ++k)
      slits[k] = slits[k] || (owners_[k] == site_.damage.id && sunk[k] > 0);
    return slits;
  }

  Mask whole_damage() const {
    return make_field<std::uint8_t>(window_, [&](std::size_t k) {
      return labels_[k] == site_.damage.id || owners_[k] == site_.damage.id;
    });
  }

  /// A wall may stand anywhere between two cells, so the floor is taken to reach the next cell.
  HeightField surface_under(const Mask& cells, double wall_deg) const {
    const auto floor = make_field<float>(
        window_, [&](std::size_t k) { return cells[k] ? lowest_[k] - figures_.clean_up : no_metal; });
    return cavity_holding(eroded(floor, 1.2 * window_.cell), lowest_, shape(wall_deg));
  }

  void take(const Mask& cells, const HeightField& surface) {
    lower_to(cavity_.surface, surface);
    lower_to(cavity_.required,
             make_field<float>(window_, [&](std::size_t k) { return cells[k] ? lowest_[k] : no_metal; }));
  }

  void cut_out(const Mask& cells, double wall_deg) { take(cells, surface_under(cells, wall_deg)); }

  /// Continues the root past an end, level and then up a ramp.
  void add_run_out(Vec3 end, Vec2 way, double depth, std::vector<Vec3>& tips) const {
    const double level = figures_.run_out_length();
    const double slope = std::tan(radians(ramp_deg));
    const double scale = 1 / norm(Vec2{stretch_.x * way.x, stretch_.y * way.y});
    for (int k = 1; level > 0 && k * crack_step < level + (depth + figures_.root_radius) / slope; ++k)
      tips.push_back(end +
                     at_height(k * crack_step * scale * way, slope * std::max(0.0, k * crack_step - level)));
  }

  void cut_out(const Crack& crack, double wall_deg) {
    std::vector<Vec3> tips;
    for (const Vec2 place : subdivided(crack.line, crack_step)) {
      const double root = height_at(site_.face.worn, place) - crack.depth;
      if (!is_metal(root)) continue;
      tips.push_back(at_height(place, root - figures_.clean_up));
      if (const Cell c = window_.cell_at(place); window_.contains(c))
        cavity_.required[c] = std::fmin(cavity_.required[c], static_cast<float>(root));
    }
    if (tips.empty()) return;
    // A hand wavers, so the direction at an end is taken over several millimetres.
    const std::size_t back = std::min<std::size_t>(tips.size() - 1, 50);
    const std::array<std::pair<Vec3, Vec3>, 2> ends{
        {{tips.front(), tips[back]}, {tips.back(), tips[tips.size() - 1 - back]}}};
    for (const auto& [end, before] : ends) {
      if (end.xy() != before.xy())
        add_run_out(end, unit((end - before).xy()), crack.depth + figures_.clean_up, tips);
    }
    lower_to(cavity_.surface, envelope_of(tips, shape(wall_deg), window_));
  }

  /// The whole face with no overhangs, and with the cavity so far and `more` cut into it.
  HeightField face_with(const HeightField& more) const {
    HeightField surface = site_.depths.lowest;
    for_each_shared(window_, surface.grid(), [&](std::size_t k, Cell c) {
      if (is_metal(surface[c])) surface[c] = std::fmin(surface[c], std::fmin(cavity_.surface[k], more[k]));
    });
    return surface;
  }

  /// The overhangs, and the floor round the places where the torch is short of room.
  Mask cells_in_the_way(const HeightField& surface) const {
    Mask cramped(window_);
    for (const Vec2 place : cramped_places(site_.face, surface, site_.damage, site_.torch, Room::Ample))
      cramped[window_.cell_at(place)] = 1;
    cramped = grown(cramped, site_.torch.bead_width / 2 + room_step);
    return make_field<std::uint8_t>(window_, [&](std::size_t k) {
      return owners_[k] == site_.damage.id || (cramped[k] && labels_[k] == site_.damage.id);
    });
  }

  /// Sound metal is dear, so the walls are the steepest that leave the torch its room.
  void open_for_torch(const Progress& progress) {
    const HeightField so_far = face_with(cavity_.surface);
    const bool is_blocked = site_.damage.undercut || site_.has_rough_walls;
    const bool is_narrow = is_cramped(site_.face, so_far, site_.damage, site_.torch, Room::Bare);
    if (!is_blocked && !is_narrow) return;
    const Mask cells = site_.has_rough_walls ? whole_damage() : cells_in_the_way(so_far);
    if (std::ranges::count(cells.values(), 1) == 0) return;
    cavity_.is_whole = site_.has_rough_walls;
    for (const double rung : wall_ladder_deg) {
      progress.check();
      cavity_.cut.wall_deg = figures_.wall_deg.value_or(rung);
      const HeightField surface = surface_under(cells, cavity_.cut.wall_deg);
      if (figures_.wall_deg || rung == wall_ladder_deg.back() ||
          !is_cramped(site_.face, face_with(surface), site_.damage, site_.torch,
                      is_narrow ? Room::Easy : Room::Fair)) {
        take(cells, surface);
        return;
      }
    }
  }

  const CavitySite& site_;
  const CutFigures& figures_;
  Grid window_;
  HeightField lowest_;
  Field<DamageId> labels_;
  Field<DamageId> owners_;
  Vec2 stretch_;
  Cavity cavity_;
};

}  // namespace

double cut_reach(const Face& face, const Damage& damage, std::span<const Crack> cracks,
                 const CutFigures& figures) {
  Range heights{infinity, -infinity};
  face.worn.grid().for_each_in(damage.bounds.grown(rim_reach), [&](Cell c) {
    heights.high = std::fmax(heights.high, face.worn[c]);
    if (face.labels[c] == damage.id) heights.low = std::fmin(heights.low, face.worn[c]);
  });
  const double extra_depth = depth_of(cracks) + figures.clean_up;
  const double wall_deg = std::min(figures.wall_deg.value_or(usual_wall_deg), cracks.empty() ? 90 : ramp_deg);
  const double reach = (heights.high - heights.low + extra_depth) / std::tan(radians(wall_deg)) +
                       2 * figures.root_radius + (cracks.empty() ? 0 : figures.run_out_length());
  const Vec2 stretch = least_stretch_of(face, damage, extra_depth);
  return reach / std::min(stretch.x, stretch.y) + rim_reach / 2;
}

bool needs_cut(const Face& face, const Damage& damage, const CutFigures& figures, const TorchNeeds& torch) {
  if (figures.mode != PrepareMode::Needed) return figures.mode == PrepareMode::All;
  return damage.undercut || damage.crack || slit_cells(face, damage, torch.bead_width).size() > 0 ||
         is_cramped(face, face.worn, damage, torch, Room::Bare);
}

std::optional<Cavity> design_cavity(const CavitySite& site, const Progress& progress) {
  return Designer(site).design(progress);
}

}  // namespace arcmend
