#include "robot/placement/settle.h"

#include <numeric>

#include "base/parallel.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

constexpr std::size_t sample_count = 600;
constexpr std::size_t start_count = 24;

/// Points evenly along the welds, in a frame at their middle with z up the mean torch.
struct Welds {
  Frame frame;
  std::vector<Vec3> points;
};

Welds welds_of(const Toolpath& toolpath) {
  double length = 0;
  toolpath.for_each_weld([&](const Move& from, const Move& to) { length += distance(from.to, to.to); });
  Welds welds;
  if (length < 1) return welds;
  Vec3 up;
  double next = 0;
  toolpath.for_each_weld([&](const Move& from, const Move& to) {
    const double way = distance(from.to, to.to);
    while (next < way) {
      welds.points.push_back(mix(from.to, to.to, next / way));
      next += length / sample_count;
    }
    next -= way;
    up = up + way * to.torch;
  });
  welds.frame = Frame::facing(centre_of(welds.points), norm(up) > 1 ? up : Vec3{0, 0, 1});
  for (Vec3& point : welds.points) point = welds.frame.to_local(point);
  return welds;
}

/// Of the lost metal.
Vec2 middle_of(const Face& face) {
  Vec2 sum;
  double weight = 0;
  for (std::size_t k = 0; k < face.labels.size(); ++k) {
    const double depth = face.nominal[k] - face.worn[k];
    if (face.labels[k] == DamageId::None || !is_metal(depth)) continue;
    sum = sum + (1 + std::abs(depth)) * face.labels.grid().centre(k);
    weight += 1 + std::abs(depth);
  }
  return weight > 0 ? (1 / weight) * sum : face.labels.grid().bounds().centre();
}

struct Lie {
  Vec2 place;
  double turn = 0;
  double sink = -infinity;
};

Frame frame_of(const Lie& lie, const Face& face) {
  return frame_at(*face.chart, at_height(lie.place, 0)).after(rotation({0, 0, 1}, lie.turn));
}

/// By the lowest tenth of the points, so that no stray one holds the rest up.
double sink_of(const Lie& lie, const Welds& welds, const Face& face) {
  const Frame frame = frame_of(lie, face);
  std::vector<double> gaps;
  for (const Vec3 point : welds.points) {
    const Vec3 at = face.chart->to_chart(frame.to_parent(point));
    const double ground = height_at(face.worn, at.xy());
    gaps.push_back(at.z - (is_metal(ground) ? ground : 0));
  }
  const std::ptrdiff_t count = std::ssize(gaps) / 10 + 1;
  std::ranges::nth_element(gaps, gaps.begin() + count - 1);
  return std::accumulate(gaps.begin(), gaps.begin() + count, 0.0) / static_cast<double>(count);
}

Lie slid_down(Lie lie, const Welds& welds, const Face& face) {
  constexpr int most_rounds = 80;
  lie.sink = sink_of(lie, welds, face);
  double step = 8;
  for (int round = 0; round < most_rounds && step > 0.2; ++round) {
    const double before = lie.sink;
    for (const Vec3 way :
         {Vec3{1, 0, 0}, Vec3{-1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, -1, 0}, Vec3{0, 0, 1}, Vec3{0, 0, -1}}) {
      Lie other{lie.place + step * way.xy(), lie.turn + radians(step * way.z)};
      other.sink = sink_of(other, welds, face);
      if (other.sink > lie.sink + 1e-3) lie = other;
    }
    if (lie.sink == before) step /= 2;
  }
  return lie;
}

}  // namespace

std::optional<Frame> settled(const Toolpath& toolpath, const Survey& survey) {
  const Welds welds = welds_of(toolpath);
  if (welds.points.empty() || survey.damages.empty()) return std::nullopt;
  const Face& face = survey.faces[survey.damages[0].face];
  const Vec2 middle = middle_of(face);
  std::vector<Lie> lies(start_count);
  parallel_for(lies.size(), [&](std::size_t k) {
    lies[k] = slid_down({middle, 2 * pi * static_cast<double>(k) / start_count}, welds, face);
  });
  const Lie best = std::ranges::max(lies, {}, &Lie::sink);
  Frame frame = frame_of(best, face);
  frame.origin = frame.to_parent({0, 0, -best.sink});
  return welds.frame.after(frame.inverse());
}

}  // namespace arcmend
