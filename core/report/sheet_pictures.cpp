#include "report/sheet_pictures.h"

#include <fmt/core.h>

#include "base/numbers.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

using Ramp = std::array<std::string_view, 5>;
constexpr Ramp depth_ramp{"#f0f7b4", "#87d0b9", "#2da0c3", "#245aaa", "#18246e"};
constexpr Ramp stock_ramp{"#fffad7", "#fdd782", "#f09637", "#b95019", "#5f260f"};
constexpr Ramp deviation_ramp{"#2166ac", "#92c5de", "#f7f7f7", "#fdb863", "#b35806"};
constexpr int most_cells_across = 160;

/// A square picture, 300 units across, of a box in millimetres, with a strip for the key below.
class Sketch {
 public:
  Sketch(const Box& box, const ShownUnit& unit)
      : unit_(unit), middle_(box.centre()), scale_(300 / std::max({box.size().x, box.size().y, 1.0})) {}

  void fill(const Region& region, std::string_view colour) {
    std::string path;
    for (const Ring& ring : region.rings) path += path_of(simplified_ring(ring, 0.3 / scale_)) + "Z";
    body_ += fmt::format(R"(<path d="{}" fill="{}" fill-rule="evenodd"/>)", path, colour);
  }

  void draw(const Polyline& line, std::string_view colour, double width) {
    body_ += fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}"/>)", path_of(line), colour,
                         width);
  }

  void label(Vec2 place, const std::string& text) {
    const Vec2 at = on_page(place);
    body_ += fmt::format(
        R"(<g text-anchor="middle" font-weight="bold"><text x="{0:.0f}" y="{1:.0f}" stroke="#fff" stroke-width="3">{2}</text><text x="{0:.0f}" y="{1:.0f}">{2}</text></g>)",
        at.x, at.y + 4, text);
  }

  /// Shades the values in five bands, from `least` up to `greatest` rounded up, and adds them to the key.
  void shade(const HeightField& values, double greatest, const Ramp& ramp, double least = 0) {
    const double step = std::max(0.2, std::ceil(greatest - least) / 5);
    for (int k = 0; k < 5; ++k) {
      fill(region_above(values, k == 0 ? -1e3 : least + k * step), ramp[k]);
      key_ += fmt::format(
          R"(<rect x="{0}" y="304" width="34" height="8" fill="{1}"/><text x="{0}" y="325">{2}</text>)",
          34 * k, ramp[k], brief(unit_.shown(least + k * step), unit_.converts() ? 2 : 1));
    }
  }

  std::string svg() const {
    const double bar = std::pow(10, std::floor(std::log10(unit_.shown(110 / scale_))));
    return fmt::format(
        R"(<svg viewBox="0 0 300 330" font-size="12">{}<rect y="300" width="300" height="30" fill="#fff"/>{}<path d="M298 308h-{:.1f}" stroke="#000" stroke-width="2"/><text x="298" y="325" text-anchor="end">{} {}</text></svg>)",
        body_, key_, unit_.in_metric(bar) * scale_, brief(bar), unit_.symbol);
  }

 private:
  Vec2 on_page(Vec2 place) const {
    return {150 + scale_ * (place.x - middle_.x), 150 - scale_ * (place.y - middle_.y)};
  }

  std::string path_of(const Polyline& line) const {
    std::string path;
    for (const Vec2 place : line)
      path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', on_page(place).x, on_page(place).y);
    return path;
  }

  ShownUnit unit_;
  Vec2 middle_;
  double scale_;
  std::string body_;
  std::string key_;
};

Box box_of(const Survey& survey, std::size_t face) {
  Box box;
  for (const Damage& damage : survey.damages) {
    if (damage.face == face) box.add(damage.bounds.grown(12));
  }
  return box;
}

Grid coarse_grid(const Box& box) {
  return Grid::covering(box, std::max(box.size().x, box.size().y) / most_cells_across);
}

/// Samples `value` over the damaged cells, on a coarser grid.
template <class Value>
HeightField over_damage(const Survey& survey, std::size_t face, Value value) {
  const Field<DamageId>& labels = survey.faces[face].labels;
  const Grid grid = coarse_grid(box_of(survey, face));
  return make_field<float>(grid, [&](std::size_t k) {
    const Cell c = labels.grid().cell_at(grid.centre(k));
    return labels.value_or(c, DamageId::None) == DamageId::None ? no_metal : value(c);
  });
}

Sketch bare_face(const Survey& survey, std::size_t face, const ShownUnit& unit) {
  const Box box = box_of(survey, face);
  const Grid grid = coarse_grid(box);
  const auto worn_at = [&](std::size_t k) {
    return survey.faces[face].worn.value_or(grid.centre(k), no_metal);
  };
  Sketch sketch(box, unit);
  sketch.fill(region_above(make_field<float>(grid, worn_at), -1e6), "#dfe2e6");
  return sketch;
}

/// The path in chart coordinates, within half a period of `middle`, and split where it crosses the seam. A
/// period of 0 means that the face does not wrap.
std::vector<Polyline> unrolled(const WeldPath& path, double period, double middle) {
  std::vector<Polyline> lines(1);
  for (const WeldPoint& point : path.points) {
    const Vec2 place{point.at.x,
                     period > 0 ? middle + std::remainder(point.at.y - middle, period) : point.at.y};
    if (period > 0 && !lines.back().empty() && std::abs(place.y - lines.back().back().y) > period / 2)
      lines.emplace_back();
    lines.back().push_back(place);
  }
  return lines;
}

/// From above, with the positioner at zero.
Ring outline_of(const Piece& piece, const Frame& carrier) {
  std::vector<Vec2> points;
  for (const Vec3 vertex : piece.solid->mesh().vertices)
    points.push_back(carrier.to_parent(piece.place.to_parent(vertex)).xy());
  return convex_hull(std::move(points));
}

}  // namespace

std::string damage_picture(const Survey& survey, std::size_t face, const ShownUnit& unit) {
  const Face& own = survey.faces[face];
  double deepest = 0;
  for (const Damage& damage : survey.damages) deepest = std::max(deepest, damage.max_depth);
  Sketch sketch = bare_face(survey, face, unit);
  sketch.shade(over_damage(survey, face, [&](Cell c) { return own.nominal[c] - own.worn[c]; }), deepest,
               depth_ramp);
  for (const Damage& damage : survey.damages) {
    if (damage.face == face) sketch.label(damage.bounds.centre(), std::to_string(number_of(damage.id)));
  }
  return sketch.svg();
}

std::string path_picture(const Survey& survey, const Repair& repair, std::size_t face,
                         const ShownUnit& unit) {
  Sketch sketch = bare_face(survey, face, unit);
  const double period = survey.faces[face].chart->period();
  const double middle = box_of(survey, face).centre().y;
  for (const Bead& bead : repair.plan.beads) {
    if (bead.face != face) continue;
    const bool is_cap = std::ranges::any_of(repair.plan.regions, [&](const PlannedRegion& region) {
      return region.layer == bead.layer && region.damage == bead.damage && region.kind != LayerKind::Fill;
    });
    for (const Polyline& line : unrolled(bead.path, period, middle))
      sketch.draw(line, is_cap ? "#d55e00" : "#9aa3ad", is_cap ? 1.4 : 0.4);
  }
  return sketch.svg();
}

std::string deviation_picture(const Survey& survey, std::size_t face, const HeightField& values,
                              const ShownUnit& unit) {
  double greatest = 0.5;
  for (const float value : values.values())
    greatest = std::fmax(greatest, std::ceil(2 * std::abs(value)) / 2);
  Sketch sketch = bare_face(survey, face, unit);
  sketch.shade(over_damage(survey, face, [&](Cell c) { return values[c]; }), greatest, deviation_ramp,
               -greatest);
  return sketch.svg();
}

std::string stock_picture(const Survey& survey, const Repair& repair, std::size_t face,
                          const ShownUnit& unit) {
  const Face& own = survey.faces[face];
  const auto stock_at = [&](Cell c) {
    return (repair.validation.surfaces[face].value_or(own.worn.grid().centre(c), own.worn[c]) -
            own.nominal[c]) /
           static_cast<float>(slant_at(own.nominal, *own.chart, c));
  };
  Sketch sketch = bare_face(survey, face, unit);
  sketch.shade(over_damage(survey, face, stock_at), repair.validation.stock.value_or(Stock{}).greatest,
               stock_ramp);
  return sketch.svg();
}

std::string cell_picture(const Survey& survey, const Repair& repair, const ShownUnit& unit) {
  const Setup& setup = repair.toolpath.setup;
  std::vector<std::pair<Ring, std::string_view>> shapes;
  for (const Piece& piece : setup.obstacles) {
    if (piece.body == Body::Table) shapes.emplace_back(outline_of(piece, {}), "#dfe2e6");
  }
  shapes.emplace_back(outline_of(piece_of(Body::Base, Rod{{}, {0, 0, 1}, 170}), {}), "#9aa3ad");
  for (const Piece& piece : setup.obstacles) {
    if (piece.body == Body::Part) shapes.emplace_back(outline_of(piece, setup.part_to_robot), "#ecb78e");
    if (piece.body > Body::Table && piece.body != Body::Floor)
      shapes.emplace_back(outline_of(piece, {}), "#8fb1c7");
  }
  std::vector<Vec2> part;
  for (std::size_t k = 0; k < survey.collision_points.size(); k += 1 + survey.collision_points.size() / 2000)
    part.push_back(setup.part_to_robot.to_parent(survey.collision_points[k]).xy());
  shapes.emplace_back(convex_hull(std::move(part)), "#d55e00");
  Box box{{0, 0}, {450, 450}};
  for (const auto& shape : shapes) box.add(bounds_of(shape.first));
  Sketch sketch(box.grown(60), unit);
  for (const auto& [ring, colour] : shapes) sketch.fill({{ring}}, colour);
  sketch.draw({{0, 380}, {0, 0}, {380, 0}}, "#000", 1);
  sketch.label({430, 0}, "X");
  sketch.label({0, 430}, "Y");
  return sketch.svg();
}

}  // namespace arcmend
