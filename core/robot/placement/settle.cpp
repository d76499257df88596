#include "robot/placement/settle.h"

#include <numeric>

#include "base/parallel.h"
#include "geometry/mesh/surfels.h"
#include "geometry/planar/field_filters.h"
#include "geometry/rotation.h"

namespace arcmend {
namespace {

/// The number of points sampled along the welds. Empirical.
constexpr std::size_t sample_count = 600;
/// The number of starting rotations, evenly spaced. Empirical.
constexpr std::size_t start_count = 24;
/// mm. A program with less weld than this is not placed. Empirical.
constexpr double shortest_weld = 1;
/// The lowest of every this many points decide the height of the welds. Empirical.
constexpr std::ptrdiff_t lowest_divisor = 10;
/// mm and degrees. The search halves its step from the first to the last. Empirical.
constexpr double first_step = 8;
constexpr double last_step = 0.2;
/// The limit of the search's iterations. Empirical.
constexpr int most_rounds = 80;
/// mm. A step must lower the welds by more than this. Empirical.
constexpr double least_gain = 1e-3;

/// Evenly spaced points of the welds, in a frame at their centre whose z is the mean torch direction.
struct Welds {
  Frame frame;
  std::vector<Vec3> points;
};

Welds welds_of(const Toolpath& toolpath) {
  double length = 0;
  toolpath.for_each_weld([&](const Move& from, const Move& to) { length += distance(from.to, to.to); });
  Welds welds;
  if (length < shortest_weld) return welds;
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

/// The centre of a face's damage, weighted by depth.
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

struct Pose {
  Vec2 place;
  double turn = 0;
  double sink = -infinity;
};

Frame frame_of(const Pose& pose, const Face& face) {
  return frame_at(*face.chart, at_height(pose.place, 0)).after(rotation({0, 0, 1}, pose.turn));
}

/// How far the welds can be lowered on to the worn surface. It is the mean gap of the lowest tenth of the
/// points, so that one outlier cannot decide it.
double sink_of(const Pose& pose, const Welds& welds, const Face& face) {
  const Frame frame = frame_of(pose, face);
  std::vector<double> gaps;
  for (const Vec3 point : welds.points) {
    const Vec3 at = face.chart->to_chart(frame.to_parent(point));
    const double ground = height_at(face.worn, at.xy());
    gaps.push_back(at.z - (is_metal(ground) ? ground : 0));
  }
  const std::ptrdiff_t count = std::ssize(gaps) / lowest_divisor + 1;
  std::ranges::nth_element(gaps, gaps.begin() + count - 1);
  return std::accumulate(gaps.begin(), gaps.begin() + count, 0.0) / static_cast<double>(count);
}

Pose slid_down(Pose pose, const Welds& welds, const Face& face) {
  pose.sink = sink_of(pose, welds, face);
  double step = first_step;
  for (int round = 0; round < most_rounds && step > last_step; ++round) {
    const double before = pose.sink;
    for (const Vec3 way :
         {Vec3{1, 0, 0}, Vec3{-1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, -1, 0}, Vec3{0, 0, 1}, Vec3{0, 0, -1}}) {
      Pose other{pose.place + step * way.xy(), pose.turn + radians(step * way.z)};
      other.sink = sink_of(other, welds, face);
      if (other.sink > pose.sink + least_gain) pose = other;
    }
    if (pose.sink == before) step /= 2;
  }
  return pose;
}

}  // namespace

std::optional<Frame> settled(const Toolpath& toolpath, const Survey& survey) {
  const Welds welds = welds_of(toolpath);
  if (welds.points.empty() || survey.damages.empty()) return std::nullopt;
  const Face& face = survey.faces[survey.damages[0].face];
  const Vec2 middle = middle_of(face);
  std::vector<Pose> poses(start_count);
  parallel_for(poses.size(), [&](std::size_t k) {
    poses[k] = slid_down({middle, 2 * pi * static_cast<double>(k) / start_count}, welds, face);
  });
  const Pose best = std::ranges::max(poses, {}, &Pose::sink);
  Frame frame = frame_of(best, face);
  frame.origin = frame.to_parent({0, 0, -best.sink});
  return welds.frame.after(frame.inverse());
}

}  // namespace arcmend
