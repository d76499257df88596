#include "ui/scene/bead_drawing.h"

#include <numbers>

#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

constexpr int shade_count = 128;
constexpr int earlier_layers = 3;  // More would hide the damage under white lines.
constexpr double line_radius = 0.55;

/// Okabe and Ito's colours, which colour-blind people can tell apart, and a grey for the helix.
constexpr std::array<QRgb, 9> pattern_colours{0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2,
                                              0xd55e00, 0xcc79a7, 0xffffff, 0x404040};

/// Lines that show the torch direction at intervals along a bead; none if it is always upright on a flat
/// face.
Lines torch_lines(std::span<const WeldPoint> points, const Chart& chart, const Frame& view) {
  constexpr double interval = 40;
  Lines lines;
  if (chart.is_flat() && std::ranges::all_of(points, [](const WeldPoint& p) { return norm(p.lean) == 0; }))
    return lines;
  double run = interval;
  for (std::size_t k = 1; k < points.size(); ++k) {
    run += distance(points[k - 1].at, points[k].at);
    if (run < interval) continue;
    run = 0;
    const Vec3 tip = chart.to_space(points[k].at);
    lines.push_back(
        {view.to_local(tip),
         view.to_local(tip + Nozzle{}.stick_out * torch_at(chart, points[k].at, points[k].lean))});
  }
  return lines;
}

/// Builds the `BeadDrawing` for one `PlanLook`.
class BeadDrawer {
 public:
  BeadDrawer(const Survey& survey, const Repair& repair, const PlanLook& look, const Frame& view)
      : survey_(survey), repair_(repair), look_(look), view_(view) {}

  BeadDrawing draw() && {
    choose_colours();
    for (const Bead& bead : repair_.plan.beads) {
      const std::vector<WeldPoint>& points = shown(bead);
      for (std::size_t k = 1; bead.layer == look_.layer && k < points.size(); ++k)
        length_left_ += look_.share * distance(points[k - 1].at, points[k].at);
    }
    if (look_.share >= 1) length_left_ = infinity;
    for (const Bead& bead : repair_.plan.beads) {
      if (bead.layer != look_.layer && bead.damage == DamageId::None && !repair_.program) {
        drawing_.has_taught = true;
        add_solid(bead, shown(bead));
        continue;
      }
      if (bead.layer < look_.layer) add_earlier(bead);
      if (bead.layer == look_.layer && drawing_.tip.empty()) add_present(bead);
    }
    if (look_.with_travel) add_travel();
    return std::move(drawing_);
  }

 private:
  /// The points to draw. A weave's metal lies along its seam, so the woven path is drawn only for the current
  /// layer's paths.
  const std::vector<WeldPoint>& shown(const Bead& bead) const {
    return (look_.showing == Showing::Paths && bead.layer == look_.layer ? bead.path : bead.centre_line())
        .points;
  }

  BeadShape shape_of(const Bead& bead, const WeldPoint& point) const {
    const BeadModel& model = repair_.wires[bead.wire];
    const WeldSetting weld = bead.path.setting_at(point);
    return model.calibration.covers(weld) ? spread_out(model.shape(weld), bead.seam.spread)
                                          : BeadShape{.width = 2, .height = 1};
  }

  double value_of(const Bead& bead, const WeldPoint& point) const {
    if (look_.colouring == Colouring::Layer) return bead.layer;
    return look_.colouring == Colouring::Speed ? point.seam_speed_m_min()
                                               : shape_of(bead, point).heat_input_kj_mm;
  }

  /// The scale covers the whole job, so that a colour means the same in every layer.
  ColourScale whole_scale() const {
    Range range{infinity, -infinity};
    for (const Bead& bead : repair_.plan.beads) {
      for (const WeldPoint& point : bead.path.points) range = range.with(value_of(bead, point));
    }
    if (look_.colouring == Colouring::Layer)
      return {ColourMap::Layer, 1 + 4 * std::max(1.0, std::ceil((range.high - 1) / 4)), 1};
    return {look_.colouring == Colouring::Speed ? ColourMap::Speed : ColourMap::HeatInput,
            std::max(range.high, range.low + 0.04), range.low};
  }

  void choose_colours() {
    QImage& palette = drawing_.palette = QImage(shade_count, 1, QImage::Format_RGB32);
    palette.fill(colours::path);
    if (look_.colouring == Colouring::Plain) {
      palette.setPixelColor(1, 0, colours::weld.darker(125));
      palette.setPixelColor(2, 0, colours::taught);
      return;
    }
    if (look_.colouring == Colouring::Pattern) {
      for (int k = 0; k < std::ssize(pattern_colours); ++k)
        palette.setPixelColor(k, 0, QColor(pattern_colours[k]));
      return;
    }
    const ColourScale scale = scale_ = whole_scale();
    drawing_.scale = scale;
    for (int k = 0; k < shade_count; ++k)
      palette.setPixelColor(k, 0, scale.at(std::lerp(scale.bottom, scale.top, k / (shade_count - 1.0))));
  }

  int pattern_shade(const Bead& bead) {
    const Vec2 middle = bead.path.points[bead.path.points.size() / 2].at.xy();
    const PlannedRegion* own = nullptr;
    for (const PlannedRegion& region : repair_.plan.regions) {
      if (region.layer != bead.layer || region.damage != bead.damage) continue;
      if (own == nullptr || contains(region.outline, middle)) own = &region;
    }
    const int shade =
        own == nullptr || own->is_helix ? std::ssize(pattern_colours) - 1 : static_cast<int>(own->pattern);
    if (own == nullptr) return shade;
    const std::pair key(QColor(pattern_colours[shade]), own->pattern_name());
    if (std::ranges::count(drawing_.patterns, key) == 0) drawing_.patterns.push_back(key);
    return shade;
  }

  int shade_of(const Bead& bead, const WeldPoint& point) const {
    const int other = bead.damage == DamageId::None && !repair_.program ? 2 : 1;
    if (look_.colouring == Colouring::Plain) return bead.layer == look_.layer ? 0 : other;
    return round_to_int((shade_count - 1) * (value_of(bead, point) - scale_.bottom) /
                        (scale_.top - scale_.bottom));
  }

  const Chart& chart_of(const Bead& bead) const { return *survey_.faces[bead.face].chart; }

  /// A path point in the view's frame. It is raised, because the path may dip under the surface within its
  /// tolerance and be hidden.
  Vec3 raised(const Bead& bead, const WeldPoint& point, double by = 1) const {
    return view_.to_local(chart_of(bead).to_space(point.at + Vec3{0, 0, by}));
  }

  void add_earlier(const Bead& bead) {
    if (look_.showing == Showing::Beads || look_.colouring == Colouring::Layer) {
      add_solid(bead, shown(bead));
      return;
    }
    if (bead.layer < look_.layer - earlier_layers) return;
    std::vector<Vec3>& line = drawing_.earlier.emplace_back();
    for (const WeldPoint& point : shown(bead)) line.push_back(raised(bead, point));
  }

  void add_present(const Bead& bead) {
    const double top = look_.showing == Showing::Beads ? shape_of(bead, bead.path.points[0]).height : 1;
    std::vector<WeldPoint> points{shown(bead)[0]};
    for (WeldPoint next : std::span(shown(bead)).subspan(1)) {
      const double length = distance(points.back().at, next.at);
      if (length > length_left_) next.at = mix(points.back().at, next.at, length_left_ / length);
      points.push_back(next);
      length_left_ -= length;
      if (length_left_ < 0) break;
    }
    add_solid(bead, points);
    drawing_.starts.push_back(raised(bead, points.front(), top));
    (length_left_ < 0 ? drawing_.tip : drawing_.craters).push_back(raised(bead, points.back(), top));
    std::ranges::move(torch_lines(points, chart_of(bead), view_), std::back_inserter(drawing_.torches));
  }

  void add_solid(const Bead& bead, std::span<const WeldPoint> points) {
    const int pattern = look_.colouring == Colouring::Pattern ? pattern_shade(bead) : -1;
    const bool is_true = look_.showing == Showing::Beads;
    const double radius = bead.path.is_woven() ? line_radius / 2 : line_radius;
    for (std::size_t k = 1; k < points.size(); ++k) {
      const BeadShape shape = is_true ? shape_of(bead, points[k]) : BeadShape{2 * radius, radius};
      add_move(raised(bead, points[k - 1], is_true ? 0 : 0.8), raised(bead, points[k], is_true ? 0 : 0.8),
               view_.turn_back(chart_of(bead).up(points[k].at)), shape);
      drawing_.shades.resize(drawing_.solid.vertices.size(),
                             pattern >= 0 ? pattern : shade_of(bead, points[k]));
    }
  }

  /// Adds one move as a parabolic ridge with round ends, made of three rings: the foot, half-way up the
  /// flank, and the crest.
  void add_move(Vec3 from, Vec3 to, Vec3 up, const BeadShape& shape) {
    if (distance(from, to) < 1e-6) return;
    const std::uint32_t half = look_.showing == Showing::Beads ? 4 : 2;
    const std::uint32_t ring = 2 * half;
    const Vec3 side = unit(cross(up, to - from));
    const Vec3 ahead = cross(side, up);
    Mesh& mesh = drawing_.solid;
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (const double out : {1.0, 0.55, 0.0}) {
      for (std::uint32_t k = 0; k < ring; ++k) {
        const double angle = std::numbers::pi * (k % half) / (half - 1);
        const Vec3 way = (k < half ? 1 : -1) * (std::sin(angle) * ahead - std::cos(angle) * side);
        mesh.vertices.push_back((k < half ? to : from) + out * shape.width / 2 * way +
                                shape.height * (1 - out * out) * up);
      }
    }
    for (std::uint32_t k = 0; k < 2 * ring; ++k) {
      const std::uint32_t next = k / ring * ring + (k + 1) % ring;
      mesh.triangles.push_back({first + k, first + next, first + next + ring});
      if (k < ring || k % half == half - 1)
        mesh.triangles.push_back({first + k, first + next + ring, first + k + ring});
    }
  }

  void add_travel() {
    const Move* before = nullptr;
    for (const Operation& operation : repair_.toolpath.operations) {
      for (const Move& move : operation.moves) {
        if (before != nullptr && operation.layer == look_.layer && move.kind != MoveKind::Weld)
          drawing_.travel.push_back({view_.to_local(before->to), view_.to_local(move.to)});
        before = &move;
      }
    }
  }

  const Survey& survey_;
  const Repair& repair_;
  const PlanLook& look_;
  const Frame& view_;
  BeadDrawing drawing_;
  ColourScale scale_;
  double length_left_ = 0;
};

}  // namespace

BeadDrawing draw_beads(const Survey& survey, const Repair& repair, const PlanLook& look, const Frame& view) {
  return BeadDrawer(survey, repair, look, view).draw();
}

}  // namespace arcmend
