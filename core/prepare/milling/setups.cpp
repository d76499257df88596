#include "prepare/milling/setups.h"

#include "prepare/cut_face.h"

namespace arcmend {
namespace {

/// One cell in this many is taken, in each direction.
constexpr int point_stride = 2;
/// On a round face, one set-up serves the directions of build within this angle of each other.
constexpr double widest_setup = radians(70);
/// Flat faces share a set-up only within this angle, since their walls may be nearly upright.
constexpr double same_direction = radians(0.5);

struct CutSpot {
  Vec3 chart_point;
  Vec3 up;
  double removed_mm3 = 0;
  double nominal = 0;
};

std::vector<CutSpot> spots_of(const Face& face, const UncutFace& uncut) {
  const Grid& grid = uncut.worn.grid();
  std::vector<CutSpot> spots;
  grid.for_each([&](Cell c) {
    const double depth = uncut.worn[c] - face.worn[c];
    if (c.i % point_stride != 0 || c.j % point_stride != 0 || !(depth > least_cut)) return;
    const Vec3 at = at_height(grid.centre(c), face.worn[c]);
    spots.push_back({at, face.chart->up(at), depth * square(point_stride * grid.cell), face.nominal[c]});
  });
  return spots;
}

Vec3 mean_up(std::span<const CutSpot> spots) {
  Vec3 sum;
  for (const CutSpot& spot : spots) sum = sum + spot.up;
  return unit(sum);
}

/// Moves a group to the end of the spots, starting from the one that lies most to a side, and returns it.
std::span<const CutSpot> last_group(std::vector<CutSpot>& spots) {
  const Vec3 mean = mean_up(spots);
  const Vec3 first = std::ranges::min(spots, {}, [&](const CutSpot& spot) { return dot(spot.up, mean); }).up;
  const auto group = std::ranges::stable_partition(
      spots, [&](const CutSpot& spot) { return dot(spot.up, first) < std::cos(widest_setup); });
  return {group.begin(), group.end()};
}

Frame frame_of(std::span<const CutSpot> group, const Face& face, const Survey& survey) {
  const Vec2 some = group[0].chart_point.xy();
  Box box;
  for (const CutSpot& spot : group)
    box.add(Vec2{spot.chart_point.x, face.chart->v_near(spot.chart_point.y, some.y)});
  const CutSpot middle = std::ranges::min(group, {}, [&](const CutSpot& spot) {
    return distance(Vec2{spot.chart_point.x, face.chart->v_near(spot.chart_point.y, some.y)}, box.centre());
  });
  const Frame frame = frame_at(*face.chart, at_height(box.centre(), middle.nominal));
  // The cavity decides the spindle's direction, so an orientation only turns X.
  return Frame::facing(frame.origin, frame.z, survey.oriented(frame).x);
}

}  // namespace

std::vector<MillSetup> setups_of(const Survey& survey) {
  std::vector<MillSetup> setups;
  for (std::size_t k = 0; k < survey.faces.size(); ++k) {
    const Face& face = survey.faces[k];
    for (std::vector<CutSpot> spots = spots_of(face, survey.preparation->faces[k]); !spots.empty();) {
      const std::span<const CutSpot> group = last_group(spots);
      const Frame frame = frame_of(group, face, survey);
      auto setup = std::ranges::find_if(setups, [&](const MillSetup& other) {
        return dot(other.frame.z, frame.z) > std::cos(same_direction);
      });
      if (setup == setups.end())
        setup = setups.insert(
            setup, {.frame = frame, .area_each_mm2 = square(point_stride * face.worn.grid().cell)});
      for (const CutSpot& spot : group) {
        setup->points.push_back(face.chart->to_space(spot.chart_point));
        setup->removed_mm3 += spot.removed_mm3;
      }
      spots.resize(spots.size() - group.size());
    }
  }
  return setups;
}

}  // namespace arcmend
