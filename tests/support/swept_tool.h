#pragma once

#include <functional>
#include <map>
#include <sstream>

#include "geometry/frame.h"

namespace arcmend {

/// A move that LinuxCNC's interpreter would make.
struct MachineMove {
  Vec3 from;
  Vec3 to;
  int tool = 0;
  bool is_rapid = false;
};

/// The straight moves in the output of rs274, from the first at which both X and Z have been given.
inline std::vector<MachineMove> moves_in(const std::string& canon) {
  std::vector<MachineMove> moves;
  MachineMove last;
  std::istringstream lines(canon);
  for (std::string line; std::getline(lines, line);) {
    const std::string words = line.substr(line.find('(') + 1);
    if (line.find("CHANGE_TOOL") != std::string::npos) last.tool = std::stoi(words);
    if (line.find("STRAIGHT_") == std::string::npos) continue;
    std::istringstream numbers(words);
    numbers.imbue(std::locale::classic());
    char comma = 0;
    last.from = last.to;
    numbers >> last.to.x >> comma >> last.to.y >> comma >> last.to.z;
    last.is_rapid = line.find("TRAVERSE") != std::string::npos;
    if (!moves.empty() || (last.from.x != 0 && last.from.z != 0)) moves.push_back(last);
  }
  return moves;
}

/// The signed distance to an end mill from a point, given from the tip.
inline std::function<double(Vec3)> end_mill(double radius, double corner) {
  return [=](Vec3 point) {
    const double aside = std::hypot(point.x, point.y) - (radius - corner);
    const double below = corner - point.z;
    return std::hypot(std::max(aside, 0.0), std::max(below, 0.0)) + std::min(std::max(aside, below), 0.0) -
           corner;
  };
}

/// The same for a turning tool that cuts towards minus Z. `side` is 1 outside a part, and -1 in a bore.
inline std::function<double(Vec3)> insert(double nose, double front_deg, double back_deg, double side) {
  return [=](Vec3 point) {
    const Vec2 at{point.z - nose, side * point.x - nose};
    const Vec2 back = heading(radians(back_deg));
    const Vec2 front = heading(radians(90 - front_deg));
    const double edge = std::min(distance(at, std::max(0.0, dot(at, back)) * back),
                                 distance(at, std::max(0.0, dot(at, front)) * front));
    return (cross(back, at) > 0 && cross(at, front) > 0 ? -edge : edge) - nose;
  };
}

/// Measures in space from the interpreter's moves to the tool. It shares nothing with the planners of the
/// cuts.
class SweptTool {
 public:
  /// Only what is within `reach` of the tip, in X and Y, can be found.
  SweptTool(const std::vector<MachineMove>& moves, std::function<double(Vec3)> shape, double reach)
      : shape_(std::move(shape)), side_(reach + piece) {
    for (const MachineMove& move : moves) {
      const int pieces = 1 + floor_to_int(distance(move.from.xy(), move.to.xy()) / piece);
      for (int k = 0; k < pieces; ++k)
        moves_[square_of(mix(move.from, move.to, (k + 0.5) / pieces))].push_back(
            {mix(move.from, move.to, 1.0 * k / pieces), mix(move.from, move.to, (k + 1.0) / pieces)});
    }
  }

  /// Negative if the tool passes through the point; at most `limit`.
  double gap_at(Vec3 point, double limit) {
    double least = limit;
    const auto [i, j] = square_of(point);
    for (int n = 0; n < 9; ++n) {
      for (const MachineMove& move : moves_[{i + n % 3 - 1, j + n / 3 - 1}]) {
        if (shape_(point - move.from) - distance(move.from, move.to) < least)
          least = std::min(least, gap_to(point, move));
      }
    }
    return least;
  }

 private:
  static constexpr double piece = 2;

  /// The tool is convex, so the distance has one valley along a move.
  double gap_to(Vec3 point, const MachineMove& move) const {
    const auto gap = [&](double t) { return shape_(point - mix(move.from, move.to, t)); };
    double low = 0;
    double high = 1;
    while ((high - low) * distance(move.from, move.to) > 1e-3) {
      const double middle = (low + high) / 2;
      (gap(middle) < gap(middle + 1e-7) ? high : low) = middle;
    }
    return gap(low);
  }

  std::pair<int, int> square_of(Vec3 point) const {
    return {floor_to_int(point.x / side_), floor_to_int(point.y / side_)};
  }

  std::function<double(Vec3)> shape_;
  double side_;
  std::map<std::pair<int, int>, std::vector<MachineMove>> moves_;
};

}  // namespace arcmend
