#include "geometry/planar/region_algebra.h"

#include <clipper.hpp>

namespace arcmend {
namespace {

/// Clipper works in integers; one unit is a micrometre.
constexpr double units_per_mm = 1000;
/// mm. The chord error of round joins. It equals the default tolerance of `offset`.
constexpr double usual_arc_tolerance = 0.03;
/// mm. The search for the inradius stops at this step.
constexpr double inradius_resolution = 0.05;

namespace cl = ClipperLib;

cl::Paths to_paths(const std::vector<Polyline>& lines) {
  cl::Paths paths;
  for (const Polyline& line : lines) {
    cl::Path& path = paths.emplace_back();
    for (const Vec2 p : line)
      path.emplace_back(std::llround(p.x * units_per_mm), std::llround(p.y * units_per_mm));
  }
  return paths;
}

Ring to_ring(const cl::Path& path) {
  Ring ring;
  ring.reserve(path.size());
  for (const cl::IntPoint& p : path) {
    ring.push_back({static_cast<double>(p.X) / units_per_mm, static_cast<double>(p.Y) / units_per_mm});
  }
  return ring;
}

Region offset_paths(const std::vector<Polyline>& lines, cl::EndType ends, double margin,
                    double arc_tolerance = usual_arc_tolerance) {
  cl::ClipperOffset offsetter(2, arc_tolerance * units_per_mm);
  offsetter.AddPaths(to_paths(lines), cl::jtRound, ends);
  cl::Paths paths;
  offsetter.Execute(paths, margin * units_per_mm);
  Region region;
  // Round joins double the points at each offset unless they are thinned again.
  for (const cl::Path& path : paths) region.rings.push_back(simplified_ring(to_ring(path), arc_tolerance));
  return region;
}

Region combined(const Region& a, const Region& b, cl::ClipType operation) {
  cl::Clipper clipper;
  clipper.AddPaths(to_paths(a.rings), cl::ptSubject, true);
  clipper.AddPaths(to_paths(b.rings), cl::ptClip, true);
  cl::Paths paths;
  clipper.Execute(operation, paths, cl::pftPositive, cl::pftPositive);
  Region region;
  for (const cl::Path& path : paths) region.rings.push_back(to_ring(path));
  return region;
}

}  // namespace

Region offset(const Region& region, double margin, double tolerance) {
  return offset_paths(region.rings, cl::etClosedPolygon, margin, tolerance);
}

Region opened(const Region& region, double radius) { return offset(offset(region, -radius), radius); }
Region sealed(const Region& region, double radius) { return offset(offset(region, radius), -radius); }

Region swept(const std::vector<Polyline>& lines, double radius) {
  return offset_paths(lines, cl::etOpenRound, radius);
}

Region united(const Region& a, const Region& b) { return combined(a, b, cl::ctUnion); }
Region intersected(const Region& a, const Region& b) { return combined(a, b, cl::ctIntersection); }
Region subtracted(const Region& from, const Region& cut) { return combined(from, cut, cl::ctDifference); }

std::vector<Region> pieces_of(const Region& region) {
  cl::Clipper clipper;
  clipper.AddPaths(to_paths(region.rings), cl::ptSubject, true);
  cl::PolyTree tree;
  clipper.Execute(cl::ctUnion, tree, cl::pftPositive, cl::pftPositive);
  std::vector<Region> pieces;
  for (const cl::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
    if (node->IsHole()) continue;
    Region& piece = pieces.emplace_back();
    piece.rings.push_back(to_ring(node->Contour));
    for (const cl::PolyNode* hole : node->Childs) piece.rings.push_back(to_ring(hole->Contour));
  }
  return pieces;
}

double inradius_of(const Region& region) {
  // The bisection keeps each shrunken region, so that later steps work on fewer points.
  Region rest = region;
  double radius = 0;
  double step = std::sqrt(std::max(0.0, area_of(region)) / pi);
  while (step > inradius_resolution) {
    step /= 2;
    Region smaller = offset(rest, -step);
    if (smaller.empty()) continue;
    rest = std::move(smaller);
    radius += step;
  }
  return radius;
}

}  // namespace arcmend
