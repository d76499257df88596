#include "report/grinding_map.h"

#include "base/numbers.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "geometry/planar/region.h"
#include "prepare/preparation.h"
#include "report/preparation_report.h"
#include "report/true_size_drawing.h"

namespace arcmend {
namespace {

/// mm. A map shows this much round its cavity, and a template rests on this much of the surface on each side.
constexpr double map_margin = 10;
/// mm. A template stands this far over the highest point of its section.
constexpr double template_grip = 12;
/// mm. Depths are written at this spacing, and sections across a cavity are about this far apart.
constexpr double depth_spacing = 12;
constexpr double section_spacing = 50;
/// mm. Depths that are written closer than this would overlap.
constexpr double least_label_gap = 7;
constexpr int most_cross_sections = 5;
/// There are at most this many contours, at one of these steps in mm.
constexpr double most_contours = 7;
constexpr std::array contour_steps{0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0};
/// mm. How closely lines are drawn.
constexpr double drawing_tolerance = 0.05;

struct SectionLine {
  std::string name;
  Vec2 from;
  Vec2 to;
};

/// The map and the templates of one cavity.
class CavityDrawer {
 public:
  CavityDrawer(const Face& face, const UncutFace& uncut, const Damage& damage)
      : face_(face),
        uncut_(uncut),
        damage_(damage),
        window_(face.worn.grid().window(damage.bounds.grown(map_margin))),
        stretch_(face.chart->stretch(
            at_height(damage.bounds.centre(), face.nominal.value_or(damage.deepest.xy(), 0)))) {
    const Field<DamageId> labels = face.labels.cropped(window_, DamageId::None);
    const HeightField worn = face.worn.cropped(window_, no_metal);
    const HeightField nominal = face.nominal.cropped(window_, no_metal);
    depths_ = make_field<float>(
        window_, [&](std::size_t k) { return labels[k] == damage.id ? nominal[k] - worn[k] : 0; });
    add_sections();
  }

  const std::vector<SectionLine>& sections() const { return sections_; }
  double contour_step() const {
    return *std::ranges::find_if(contour_steps, [&](double step) {
      return damage_.max_depth <= most_contours * step || step == contour_steps.back();
    });
  }

  TrueSizeDrawing map() const {
    TrueSizeDrawing drawing;
    const HeightField before = uncut_.worn.cropped(window_, no_metal);
    const HeightField after = face_.worn.cropped(window_, no_metal);
    const auto removed =
        make_field<float>(window_, [&](std::size_t k) { return depths_[k] > 0 ? before[k] - after[k] : 0; });
    draw(drawing,
         region_above(make_field<float>(window_, [&](std::size_t k) { return is_metal(after[k]); }), 0.5),
         Ink::Faint);
    for (int k = 1; k * contour_step() < damage_.max_depth; ++k)
      draw(drawing, region_above(depths_, k * contour_step()), Ink::Contour);
    draw(drawing, region_above(removed, 2 * drawing_tolerance), Ink::Outline);
    for (const SectionLine& section : sections_) {
      drawing.draw({on_paper(section.from), on_paper(section.to)}, Ink::Section);
      drawing.label(on_paper(section.from), section.name, 5);
      drawing.label(on_paper(section.to), section.name + "′", 5);
    }
    write_depths(drawing);
    return drawing;
  }

  /// The section in space, so that it is true on a round part too. Its ends rest on the sound surface.
  TrueSizeDrawing template_of(const SectionLine& section) const {
    const Chart& chart = *face_.chart;
    const Vec3 middle = at_height(mix(section.from, section.to, 0.5), 0);
    const Vec3 along =
        chart.to_space(middle + at_height(unit(section.to - section.from), 0)) - chart.to_space(middle);
    const Frame frame = Frame::facing(chart.to_space(middle), chart.up(middle), along);
    const auto line_of = [&](const HeightField& heights) {
      Polyline line;
      for (const Vec2 place : subdivided({section.from, section.to}, window_.cell / 2)) {
        const Vec3 at = frame.to_local(chart.to_space(at_height(place, height_at(heights, place))));
        if (is_metal(at.z)) line.push_back({at.x, at.z});
      }
      return line.size() > 2 ? simplified(line, drawing_tolerance) : line;
    };
    TrueSizeDrawing drawing;
    Polyline outline = line_of(face_.worn);
    if (outline.empty()) return drawing;
    const double top = bounds_of(outline).high.y + template_grip;
    drawing.label({outline.front().x + 4, top - 4}, section.name, 4);
    drawing.label({outline.back().x - 4, top - 4}, section.name + "′", 4);
    outline.insert(outline.end(), {{outline.back().x, top}, {outline.front().x, top}, outline.front()});
    drawing.draw(line_of(uncut_.worn), Ink::Faint);
    drawing.draw(outline, Ink::Outline);
    return drawing;
  }

 private:
  Vec2 on_paper(Vec2 place) const { return {stretch_.x * place.x, stretch_.y * place.y}; }

  void draw(TrueSizeDrawing& drawing, const Region& region, Ink ink) const {
    for (const Ring& ring : region.rings) {
      Polyline line = closed(simplified_ring(ring, drawing_tolerance));
      for (Vec2& point : line) point = on_paper(point);
      drawing.draw(line, ink);
    }
  }

  /// In each square, the depth at its middle; or, in a cavity narrower than the square, at its deepest.
  void write_depths(TrueSizeDrawing& drawing) const {
    const Grid squares = Grid::covering(damage_.bounds, depth_spacing);
    Polyline written;
    squares.for_each([&](Cell square) {
      const Vec2 middle = squares.centre(square);
      Cell best = window_.cell_at(middle);
      const double reach = damage_.is_groove ? depth_spacing / 2 : 0;
      window_.for_each_in(Box{middle, middle}.grown(reach), [&](Cell c) {
        if (depths_[c] > depths_.value_or(best, 0) + drawing_tolerance) best = c;
      });
      const Vec2 place = on_paper(window_.centre(best));
      const auto is_near = [&](Vec2 other) { return distance(place, other) < least_label_gap; };
      if (depths_.value_or(best, 0) > (damage_.is_groove ? damage_.max_depth / 2 : 0.5) &&
          std::ranges::none_of(written, is_near))
        drawing.label(written.emplace_back(place), fixed(depths_[best], 1), 2.6);
    });
  }

  /// The line through a place, from the surface on one side of the cavity to that on the other.
  SectionLine section_through(Vec2 place, Vec2 way) const {
    Range reach;
    const int steps = ceil_to_int(norm(damage_.bounds.size()) / window_.cell);
    // A template for a round part must lift off, so it spans at most a quarter turn.
    const auto is_near = [&](Vec2 other) {
      return dot(face_.chart->up(at_height(other, 0)), face_.chart->up(at_height(place, 0))) > 0.7;
    };
    for (int k = -steps; k <= steps; ++k) {
      const Vec2 other = place + k * window_.cell * way;
      if (depths_.value_or(other, 0) > 0 && is_near(other)) reach = reach.with(k * window_.cell);
    }
    return {std::string(1, static_cast<char>('A' + sections_.size())), place + (reach.low - map_margin) * way,
            place + (reach.high + map_margin) * way};
  }

  /// One along the cavity, and some across it. Each goes through the middle of the depth on its line.
  void add_sections() {
    std::vector<Vec3> points;
    for (std::size_t k = 0; k < depths_.size(); k += 3) {
      if (depths_[k] > 0) points.push_back(at_height(window_.centre(k), 0));
    }
    if (points.size() < 3) return;
    const Frame own = spread_of(points).frame;
    const Vec2 along = face_.chart->is_flat() || damage_.is_groove ? unit(own.x.xy()) : Vec2{1, 0};
    const auto [first, last] =
        std::ranges::minmax(points, {}, [&](Vec3 point) { return dot(point.xy(), along); });
    const double length = dot((last - first).xy(), along);
    const int count = std::clamp(round_to_int(length / section_spacing), 1, most_cross_sections);
    sections_.push_back(section_through(damage_.is_groove ? own.origin.xy() : deepest(), along));
    for (int k = 0; k < count; ++k) {
      const double station = dot((first - own.origin).xy(), along) + length * (k + 0.5) / count;
      sections_.push_back(
          section_through(count == 1 && !damage_.is_groove ? deepest() : own.origin.xy() + station * along,
                          turned_left(along)));
    }
  }

  Vec2 deepest() const {
    return window_.centre(
        static_cast<std::size_t>(std::ranges::max_element(depths_.values()) - depths_.values().begin()));
  }

  const Face& face_;
  const UncutFace& uncut_;
  const Damage& damage_;
  Grid window_;
  Vec2 stretch_;
  HeightField depths_;  // Under the nominal surface; 0 outside the damage.
  std::vector<SectionLine> sections_;
};

void add_drawing(HtmlPage& page, const TrueSizeDrawing& drawing, const std::string& caption) {
  const std::vector<TrueSizeDrawing::Tile> tiles = drawing.tiles();
  for (const TrueSizeDrawing::Tile& tile : tiles)
    page.add_figure(tile.svg, tiles.size() == 1
                                  ? caption
                                  : caption + " " +
                                        page.tr("Row {0}, piece {1}.",
                                                {std::to_string(tile.row), std::to_string(tile.column)}));
}

std::string place_text(const Face& face, Vec2 place) {
  const double height = height_at(face.nominal, place);
  const Vec3 at = face.chart->to_space(at_height(place, is_metal(height) ? height : 0));
  return fixed(at.x, 0) + ", " + fixed(at.y, 0) + ", " + fixed(at.z, 0);
}

}  // namespace

std::string write_grinding_map(const Survey& survey, const std::string& scan, Language language) {
  const Preparation& preparation = *survey.preparation;
  HtmlPage page(scan, language);
  page.add("h1", page.tr("Grinding map: {0}", {scan}));
  page.add("p", page.tr("Print at 100%, and check the 50 mm bar with a ruler."), "warn");
  page.add(
      "p",
      page.tr(
          "Lay each map on the part, and mark the bold outline. Figures and thin lines are depths in mm "
          "under the original "
          "surface. Cut out the templates, and grind until both ends of each rest on the sound surface."));
  write_cuts(page, preparation);
  for (const DamagePrepared& cut : preparation.cuts) {
    const Damage& damage = survey.damage(cut.damage);
    const Face& face = survey.faces[damage.face];
    const CavityDrawer drawer(face, preparation.faces[damage.face], damage);
    const std::string number = std::to_string(number_of(damage.id));
    page.add("h2", page.tr("Damage {0}", {number}));
    add_drawing(page, drawer.map(),
                page.tr("Damage {0}, from above: {1} mm deep, with a line every {2} mm.",
                        {number, fixed(damage.max_depth, 1), brief(drawer.contour_step())}) +
                    (face.chart->is_flat() ? "" : " " + page.tr("Wrap it round the part.")));
    for (const SectionLine& section : drawer.sections())
      add_drawing(
          page, drawer.template_of(section),
          page.tr("Template {0} of damage {1}, from {2} to {3} on the scan. Dotted: before the cut.",
                  {section.name, number, place_text(face, section.from), place_text(face, section.to)}));
  }
  return page.html();
}

}  // namespace arcmend
