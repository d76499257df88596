#include "sample/sample.h"

#include <algorithm>

#include "sample/scanner.h"

namespace arcmend {
namespace {

/// The depth of a hollow with a rounded floor and walls of about `slope`, at a distance `inside` from its
/// rim.
double hollow(double inside, double depth, double slope) {
  return inside > 0 ? depth * std::tanh(inside * slope / depth) : 0;
}

double inside_oval(Vec2 p, Vec2 centre, Vec2 radii) {
  return (1 - std::hypot((p.x - centre.x) / radii.x, (p.y - centre.y) / radii.y)) *
         std::min(radii.x, radii.y);
}

double pit(Vec2 p, Vec2 centre, double radius, double depth) {
  return hollow(radius - distance(p, centre) + 0.08 * radius * wobble(p, 5), depth, 1.3);
}

double abraded(Vec2 p) {
  const double scour =
      hollow(inside_oval(p, {-16, -4}, {48, 38}) + 2.5 * wobble(p, 11), 7.5 - 0.06 * p.x, 0.55);
  return std::max(scour * (1 + 0.05 * wobble({p.x / 4, p.y}, 2.5)), pit(p, {55, 36}, 12, 6));
}

double pitted(Vec2 p) {
  return std::max({pit(p, {-45, 25}, 17, 11), pit(p, {5, -22}, 20, 8), pit(p, {48, 28}, 12, 6),
                   pit(p, {-48, -34}, 9, 4)});
}

double cracked(Vec2 p) {
  const double main = 8 - nearest_on({{-58, -30}, {-20, -8}, {12, -14}, {56, 16}}, p).distance;
  const double branch = 5.5 - nearest_on({{-20, -8}, {-12, 18}, {-26, 42}}, p).distance;
  return hollow(std::max(main, branch), 8, 1.3);
}

Frame any_pose() { return Frame::facing({210, -45, 380}, {0.25, -0.35, 0.9}, {0.8, 0.5, 0}); }

/// A thickness of zero gives a scan of the face alone.
PlateRecipe plate(std::function<double(Vec2)> loss, double thickness = 0) {
  return {.loss = std::move(loss),
          .bow = 0.5,
          .thickness = thickness,
          .noise = 0.03,
          .ragged = thickness == 0,
          .pose = any_pose()};
}

TurnedRecipe turned(Polyline profile, std::function<double(Vec3)> loss) {
  return {.profile = std::move(profile), .loss = std::move(loss), .noise = 0.03, .pose = any_pose()};
}

/// An oval scour on one side of a round part, between two radii.
std::function<double(Vec3)> scour(double least_radius, double greatest_radius, Vec2 radii, double depth) {
  return [=](Vec3 p) {
    const double radius = norm(p.xy());
    const Vec2 unrolled{p.z, radius * std::atan2(p.y, p.x)};
    if (radius < least_radius || radius > greatest_radius) return 0.0;
    return hollow(inside_oval(unrolled, {}, radii) + 1.5 * wobble(unrolled, 9), depth, 0.6);
  };
}

double fretted(Vec3 p) { return hollow(20 - std::abs(p.z), 2.6 + 0.6 * p.x / 40, 0.5); }

/// Too narrow for the torch, so it must be cut open first.
double slit(Vec2 p) {
  return hollow(1.4 - nearest_on({{-38, -14}, {-8, 2}, {14, -2}, {36, 12}}, p).distance, 6, 12);
}

/// The worn plate as a scanner leaves it: with the table round it, spikes and more noise.
PlateRecipe on_a_table() {
  const auto loss = [](Vec2 p) {
    const bool is_spike = std::ranges::any_of(std::array<Vec2, 3>{{{-60, 45}, {30, -50}, {62, -20}}},
                                              [&](Vec2 spike) { return distance(p, spike) < 0.5; });
    if (is_spike) return -6.0;
    return std::abs(p.x) > 80 || std::abs(p.y) > 65 ? 20 : abraded(p);
  };
  return {.size = {230, 190}, .loss = loss, .noise = 0.06, .ragged = true, .pose = any_pose()};
}

PlateRecipe blade() {
  return {
      .size = {200, 130},
      .loss = [](Vec2 p) { return hollow(inside_oval(p, {10, 0}, {52, 32}) + 2 * wobble(p, 12), 4, 0.25); },
      .camber = [](Vec2 p) { return p.x * p.y / 700 - square(p.y) / 260 + 7 * std::sin(p.x / 55); },
      .noise = 0.03,
      .pose = any_pose()};
}

}  // namespace

Names names(Sample /*tag*/) {
  static constexpr std::array<std::string_view, 16> words{
      "plate",   "pits", "island", "crack", "edge", "shallow",      "sound",    "shaft",
      "journal", "bore", "cone",   "blade", "gear", "narrow-crack", "raw-scan", "cladding"};
  return words;
}

Recipe recipe_for(Sample sample) {
  switch (sample) {
    case Sample::Plate:
      return plate(abraded, 25);
    case Sample::Pits:
      return plate(pitted);
    case Sample::Island:
      return plate([](Vec2 p) { return hollow(13 - std::abs(norm(p) - 34 + 1.5 * wobble(p, 14)), 7, 1); });
    case Sample::Crack:
      return plate(cracked);
    case Sample::Edge:
      return plate([](Vec2 p) { return hollow(inside_oval(p, {82, 5}, {50, 40}), 9, 0.35); }, 25);
    case Sample::Shallow:
      return plate([](Vec2 p) { return hollow(inside_oval(p, {0, 0}, {58, 42}), 2, 0.12); });
    case Sample::Shaft:
      return turned({{0, -70}, {50, -70}, {50, 60}, {35, 60}, {35, 95}, {0, 95}}, scour(49, 51, {38, 26}, 6));
    case Sample::Journal:
      return turned({{0, -65}, {40, -65}, {40, 65}, {0, 65}}, fretted);
    case Sample::Bore:
      return turned({{80, 50}, {80, -50}, {100, -50}, {100, 50}, {80, 50}}, scour(79, 81, {24, 34}, 5));
    case Sample::Cone:
      return turned({{0, -60}, {85, -60}, {30, 60}, {0, 60}}, scour(31, 84, {30, 26}, 6));
    case Sample::Blade:
      return blade();
    case Sample::Gear:
      return GearRecipe{.noise = 0.03, .pose = any_pose()};
    case Sample::NarrowCrack:
      return plate(slit, 25);
    case Sample::Cladding:
      return plate([](Vec2) { return 0.0; }, 25);
    case Sample::RawScan:
      return on_a_table();
    case Sample::Sound:
      break;
  }
  return plate([](Vec2) { return 0.0; });
}

std::vector<Vec3> area_to_clad() {
  std::vector<Vec3> corners{{-50, -35, 0}, {50, -35, 0}, {50, 35, 0}, {-50, 35, 0}};
  for (Vec3& corner : corners) {
    const Vec3 at = any_pose().to_parent(corner);
    corner = {std::round(at.x), std::round(at.y), std::round(at.z)};
  }
  return corners;
}

Mesh scan_of(const Recipe& recipe) {
  return std::visit([](const auto& part) { return scan_of(part); }, recipe);
}

Mesh nominal_of(const Recipe& recipe) {
  return std::visit(
      [](auto part) {
        if constexpr (requires { part.loss; }) {
          part.loss = [](auto) { return 0.0; };
        } else {
          part.wear = part.tip_loss = 0;
        }
        part.noise = 0;
        part.pose = {};
        if constexpr (requires { part.ragged; }) part.ragged = false;
        return scan_of(part);
      },
      recipe);
}

}  // namespace arcmend
