#include "ui/model/face_cover.h"

#include <deque>

#include "damage/detect/marks.h"

namespace arcmend {
namespace {

/// Tests triangles against a face's damages. A bounding sphere rejects most of them without a chart
/// conversion.
class FaceFinder {
 public:
  explicit FaceFinder(const Face& face) : face_(&face) {
    const Grid& grid = face.worn.grid();
    const Vec2 middle = grid.bounds().centre();
    centre_ = face.chart->to_space(at_height(middle, 0));
    grid.for_each([&](Cell c) {
      if (c.i % 2 != 0 || c.j % 2 != 0 || face.labels[c] == DamageId::None) return;
      radius_ = std::fmax(radius_,
                          distance(centre_, face.chart->to_space(at_height(grid.centre(c), face.worn[c]))));
    });
  }

  bool holds(const std::array<Vec3, 3>& corners) const {
    constexpr double step = 1.5;
    constexpr int most_steps = 80;
    const auto [a, b, c] = corners;
    const Vec3 middle = (1.0 / 3) * (a + b + c);
    const double size = std::max({distance(a, b), distance(b, c), distance(c, a)});
    if (distance(middle, centre_) > radius_ + size + 3) return false;
    if (spot_on(*face_, middle)) return true;
    // Skip a side wall that only touches the face, or the face's picture would be smeared down it.
    if (dot(unit(cross(b - a, c - a)), face_->chart->up(face_->chart->to_chart(middle))) < 0.2) return false;
    const int steps = std::clamp(floor_to_int(size / step), 1, most_steps);
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; i + j <= steps; ++j) {
        if (spot_on(*face_, a + (1.0 * i / steps) * (b - a) + (1.0 * j / steps) * (c - a))) return true;
      }
    }
    return false;
  }

  static std::optional<Spot> spot_on(const Face& face, Vec3 point) {
    const Vec3 place = face.chart->to_chart(point);
    const Cell cell = face.worn.grid().cell_at(place.xy());
    const DamageId damage = face.labels.value_or(cell, DamageId::None);
    if (damage == DamageId::None) return std::nullopt;
    double lowest = face.worn[cell];
    for (const Cell step : all_steps) lowest = std::fmin(lowest, face.worn.value_or(cell + step, no_metal));
    if (place.z < lowest - 1 || place.z > face.nominal[cell] + 2) return std::nullopt;
    return Spot{damage, face.nominal[cell] - face.worn[cell]};
  }

 private:
  const Face* face_;
  Vec3 centre_;
  double radius_ = 0;
};

}  // namespace

std::optional<Spot> spot_at(const Survey& survey, Vec3 point) {
  for (const Face& face : survey.faces) {
    if (const std::optional<Spot> spot = FaceFinder::spot_on(face, point)) return spot;
  }
  return std::nullopt;
}

Mask erased_wear_on(const Face& face, std::span<const Mark> marks, double threshold) {
  if (std::ranges::count(marks, MarkKind::Erase, &Mark::kind) == 0) return {};
  const Field<Paint> paint = painted_on(face, marks);
  return make_field<std::uint8_t>(paint.grid(), [&](std::size_t k) {
    return paint[k] == Paint::Erased && face.nominal[k] - face.worn[k] > threshold;
  });
}

std::vector<std::vector<Triangle>> triangles_by_face(const Mesh& scan, const Survey& survey,
                                                     std::span<const Mark> marks) {
  std::deque<Face> relabelled;
  std::vector<FaceFinder> finders;
  for (const Face& face : survey.faces) {
    const Mask erased = erased_wear_on(face, marks, survey.threshold);
    if (erased.size() > 0) {
      relabelled.emplace_back(face).labels = make_field<DamageId>(
          erased.grid(), [&](std::size_t k) { return erased[k] ? DamageId{1} : face.labels[k]; });
    }
    finders.emplace_back(erased.size() > 0 ? relabelled.back() : face);
  }
  const std::vector<Vec3>& vertices = scan.vertices;
  std::vector<std::vector<Triangle>> groups(finders.size() + 1);
  for (const Triangle& t : scan.triangles) {
    const auto holder = std::ranges::find_if(finders, [&](const FaceFinder& finder) {
      return finder.holds({vertices[t[0]], vertices[t[1]], vertices[t[2]]});
    });
    groups[holder - finders.begin()].push_back(t);
  }
  return groups;
}

Grid picture_grid(const Grid& grid) {
  return {grid.origin, grid.cell, grid.columns, grid.rows + (grid.wraps ? grid.rows / 4 : 0)};
}

}  // namespace arcmend
