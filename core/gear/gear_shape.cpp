#include "gear/gear_shape.h"

#include "base/problem.h"
#include "gear/pitch_curve.h"
#include "geometry/planar/region_algebra.h"

namespace arcmend {
namespace {

constexpr double tolerance = 0.001;
constexpr double most_stand_in_teeth = 5000;
constexpr int bore_points = 240;

InputError impossible(const Phrase& why) { return {ProblemCode::GearImpossible, {why}}; }

Vec2 gap_bottom(const PitchCurve& curve, const GearData& data, int gap) {
  const PitchCurve::Station place = curve.at(gap * pi * data.module);
  return place.at + (data.shift - 1.25) * data.module * place.outward;
}

Ring sharp_outline(const PitchCurve& curve, const GearData& data) {
  if (data.form == GearForm::Oval && curve.long_half() > 2 * curve.short_half())
    throw impossible(phrase("its pitch curve is hollow"));
  Ring ring;
  for (int k = 0; k < data.teeth; ++k) {
    const PitchCurve::Station place = curve.at((k + 0.5) * pi * data.module);

    const SpurGear round(data, std::min(2 * std::abs(place.bend_radius) / data.module, most_stand_in_teeth));
    const Vec2 centre = place.at - round.reference_diameter() / 2 * place.outward;
    ring.push_back(gap_bottom(curve, data, k));
    for (const Vec2 point : round.tooth())
      ring.push_back(centre + point.x * place.outward + point.y * turned_left(place.outward));
  }
  return ring;
}

/// Offsets a ring. Next to very short edges, Clipper can leave a notch that reaches back to the original
/// ring. The wire would cut it, so its points are removed.
Ring offset_ring(const Ring& ring, double margin) {
  const Ring raw = std::ranges::max(offset({{ring}}, margin, tolerance).rings, {}, signed_area);
  const Polyline source = closed(ring);
  Ring clean;
  for (std::size_t k = 0; k < raw.size(); ++k) {
    const bool is_sharp = dot(unit(raw[k] - raw[(k + raw.size() - 1) % raw.size()]),
                              unit(raw[(k + 1) % raw.size()] - raw[k])) < 0.7;
    if (!is_sharp || nearest_on(source, raw[k]).distance > std::abs(margin) - 5 * tolerance)
      clean.push_back(raw[k]);
  }
  return clean;
}

/// Rotates the ring to start at the bottom of the first gap. `cuts` receives the index of each gap's bottom,
/// followed by the ring's size.
Ring from_gap_to_gap(Ring ring, const GearData& data, std::vector<std::size_t>& cuts) {
  const PitchCurve curve = PitchCurve::of(data);
  for (int gap = 0; gap < data.teeth; ++gap) {
    const Vec2 bottom = gap_bottom(curve, data, gap);
    const auto nearest =
        std::ranges::min_element(ring, {}, [&](Vec2 point) { return distance(point, bottom); });
    cuts.push_back(gap == 0 ? 0 : static_cast<std::size_t>(nearest - ring.begin()));
    if (gap == 0) std::ranges::rotate(ring, nearest);
  }
  cuts.push_back(ring.size());
  return ring;
}

/// The vertices of one ring at every level, and the wall between them.
struct Wall {
  std::uint32_t first = 0;
  std::size_t count = 0;

  std::uint32_t at(std::size_t k, int level) const {
    return first + static_cast<std::uint32_t>(level * count + k % count);
  }
};

Wall add_wall(Mesh& mesh, const Ring& ring, double width, int levels, bool faces_in) {
  const Wall wall{static_cast<std::uint32_t>(mesh.vertices.size()), ring.size()};
  for (int level = 0; level <= levels; ++level) {
    for (std::size_t k = 0; k < ring.size(); ++k) {
      mesh.vertices.push_back(at_height(ring[k], width * level / levels));
      if (level == levels || ring.size() == 1) continue;
      const auto [from, to] = faces_in ? std::pair(k + 1, k) : std::pair(k, k + 1);
      mesh.triangles.push_back({wall.at(from, level), wall.at(to, level), wall.at(to, level + 1)});
      mesh.triangles.push_back({wall.at(from, level), wall.at(to, level + 1), wall.at(from, level + 1)});
    }
  }
  return wall;
}

/// The bore's ring, with `each` points for every tooth, the first in line with the gap before that tooth.
/// With no bore, it is only the centre.
Ring bore_ring(const Ring& outline, const std::vector<std::size_t>& cuts, double diameter, std::size_t each) {
  if (diameter == 0) return {{}};
  Ring ring;
  for (std::size_t tooth = 0; tooth + 1 < cuts.size(); ++tooth) {
    const Vec2 from = outline[cuts[tooth]];
    const Vec2 to = outline[cuts[tooth + 1] % outline.size()];
    const double step = std::atan2(cross(from, to), dot(from, to)) / static_cast<double>(each);
    for (std::size_t k = 0; k < each; ++k)
      ring.push_back(diameter / 2 * heading(std::atan2(from.y, from.x) + static_cast<double>(k) * step));
  }
  return ring;
}

}  // namespace

Ring outline_of(const GearData& data) {
  const double fillet = data.fillet * data.module;
  Ring ring = offset_ring(offset_ring(sharp_outline(PitchCurve::of(data), data), fillet), -fillet);
  if (data.bore / 2 > nearest_on(closed(ring), {}).distance - data.module / 2)
    throw impossible(phrase("its bore reaches its teeth"));
  return ring;
}

Ring wire_path_of(const GearData& data, double gap) {
  constexpr double least_miss = 0.02;
  const Ring outline = outline_of(data);
  Ring path = offset_ring(outline, gap);
  const Region missed = subtracted({{offset_ring(path, -gap)}}, {{outline}});
  if (!offset(missed, -std::max(least_miss, 0.04 * data.module), tolerance).empty())
    throw InputError(ProblemCode::WireTooThick, {2 * gap});
  return path;
}

Mesh solid_of(const GearData& data, double spacing) {
  if (data.width <= 0) throw InputError(ProblemCode::GearWithoutWidth, {});
  Ring outline = simplified_ring(outline_of(data), 0.004);
  if (spacing < infinity) {
    outline = subdivided(closed(outline), spacing);
    outline.pop_back();
  }
  std::vector<std::size_t> cuts;
  outline = from_gap_to_gap(std::move(outline), data, cuts);
  const std::size_t each = data.bore > 0 ? 1 + bore_points / data.teeth : 0;
  const int levels = std::max(1, ceil_to_int(data.width / spacing));
  Mesh mesh;
  const Wall flanks = add_wall(mesh, outline, data.width, levels, false);
  const Wall bore = add_wall(mesh, bore_ring(outline, cuts, data.bore, each), data.width, levels, true);
  for (std::size_t tooth = 0; tooth + 1 < cuts.size(); ++tooth) {
    for (const int level : {0, levels}) {
      std::vector<std::uint32_t> sector;
      for (std::size_t k = cuts[tooth]; k <= cuts[tooth + 1]; ++k) sector.push_back(flanks.at(k, level));
      for (std::size_t k = 0; k <= each; ++k) sector.push_back(bore.at((tooth + 1) * each - k, level));
      if (level == 0) std::ranges::reverse(sector);
      add_polygon(mesh, sector);
    }
  }
  return mesh;
}

}  // namespace arcmend
