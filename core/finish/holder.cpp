#include "finish/holder.h"

#include <map>

#include "base/numbers.h"
#include "finish/drop_cutter.h"

namespace arcmend {
namespace {

/// mm. The holder keeps this far from everything. Usual practice.
constexpr double holder_clearance = 2;
/// mm. The holder is tested once in each square of this side, at the lowest tip there.
constexpr double holder_square = 2;
/// A tool that stands out by more diameters is likely to chatter or break. Usual practice.
constexpr double longest_diameters = 8;

/// The lowest tip of a tool in each square that it passes over.
std::map<std::pair<int, int>, double> lowest_tips(const std::vector<Cut>& cuts, std::size_t tool) {
  std::map<std::pair<int, int>, double> lowest;
  for (const Cut& cut : cuts) {
    for (std::size_t k = 0; cut.tool == tool && k < cut.tips.size(); ++k) {
      const Vec3 from = cut.tips[k > 0 ? k - 1 : 0];
      const int steps = 1 + floor_to_int(2 * distance(from, cut.tips[k]) / holder_square);
      for (int step = 1; step <= steps; ++step) {
        const Vec3 tip = mix(from, cut.tips[k], 1.0 * step / steps);
        const std::pair key(round_to_int(tip.x / holder_square), round_to_int(tip.y / holder_square));
        double& height = lowest.try_emplace(key, infinity).first->second;
        height = std::min(height, tip.z);
      }
    }
  }
  return lowest;
}

struct Reach {
  double length = 0;
  Vec3 tip;
};

/// The greatest height of an obstacle under the holder, over the tool's tip.
Reach longest_reach(const Machining& machining, std::size_t tool, const DropCutter& holder) {
  Reach longest;
  for (const auto& [key, z] : lowest_tips(machining.cuts, tool)) {
    const Vec3 tip{key.first * holder_square, key.second * holder_square, z};
    const double length = holder.tip_at(tip.xy(), z + longest.length) - z;
    if (length > longest.length) longest = {length, tip};
  }
  return longest;
}

}  // namespace

Mesh mesh_of(std::span<const Block> clamps) {
  constexpr std::array<std::array<std::uint32_t, 4>, 6> sides{
      {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
  Mesh mesh;
  for (const auto& [low, high] : clamps) {
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (int k = 0; k < 8; ++k)
      mesh.vertices.push_back(
          {k % 2 == 0 ? low.x : high.x, k % 4 < 2 ? low.y : high.y, k < 4 ? low.z : high.z});
    for (const auto& [a, b, c, d] : sides) {
      mesh.triangles.push_back({first + a, first + b, first + c});
      mesh.triangles.push_back({first + a, first + c, first + d});
    }
  }
  return mesh;
}

double holder_reach(const CncSettings& cnc) {
  return cnc.holder_diameter / 2 + holder_clearance + holder_square;
}

std::vector<Problem> fit_holder(Machining& machining, const Mesh& obstacles, double doubt,
                                const CncSettings& cnc) {
  const DropCutter holder(obstacles, {holder_reach(cnc), 0});
  std::vector<Problem> problems;
  for (std::size_t k = 0; k < machining.tools.size(); ++k) {
    Tool& tool = machining.tools[k];
    const Reach reach = longest_reach(machining, k, holder);
    const double diameter = 2 * tool.cutter.radius;
    const double needed = std::ceil(std::max(reach.length + doubt + holder_clearance, diameter));
    const Vec3 place = machining.zero.frame.to_parent(reach.tip);
    tool.stick_out = cnc.tool_length.value_or(needed);
    if (tool.stick_out < needed) {
      problems.push_back({ProblemCode::HolderHits, {diameter, tool.stick_out, needed}, place});
    } else if (needed > longest_diameters * diameter) {
      problems.push_back({ProblemCode::ToolIsLong, {diameter, needed}, place});
    }
  }
  return problems;
}

}  // namespace arcmend
