#include "report/schaeffler_picture.h"

#include <fmt/core.h>

#include <utility>

namespace arcmend {
namespace {

/// The greatest equivalents shown.
constexpr SchaefflerPoint corner{36, 32};
/// A dot gets its number only if it is this far from the last numbered one, in units of the picture.
constexpr double label_gap = 12;

Vec2 on_page(SchaefflerPoint point) {
  return {30 + 260 * std::clamp(point.chromium / corner.chromium, 0.0, 1.0),
          290 - 280 * std::clamp(point.nickel / corner.nickel, 0.0, 1.0)};
}

std::string shape(std::initializer_list<SchaefflerPoint> points, std::string_view paint) {
  std::string path;
  for (const SchaefflerPoint point : points)
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', on_page(point).x, on_page(point).y);
  return fmt::format(R"(<path d="{}" {}/>)", path, paint);
}

std::string label(Vec2 at, std::string_view text) {
  return fmt::format(R"(<text x="{:.0f}" y="{:.0f}" text-anchor="middle">{}</text>)", at.x, at.y, text);
}

std::string background() {
  const auto on_martensite = [](double chromium) {
    return SchaefflerPoint{chromium, SchaefflerPoint{chromium}.martensite_limit()};
  };
  const auto on_ferrite = [](double chromium) {
    return SchaefflerPoint{chromium, SchaefflerPoint{chromium}.ferrite_limit()};
  };
  // Where the two limits cross, and where each meets the foot of the diagram.
  constexpr double crossing = 17.69;
  constexpr double martensite_foot = 32.26;
  constexpr double ferrite_foot = 6.96;
  std::string svg =
      shape({{0, 0}, on_martensite(0), on_martensite(martensite_foot)}, R"(fill="#f6d5cf")") +
      shape({on_martensite(crossing),
             on_ferrite(corner.chromium),
             {corner.chromium, 0},
             on_martensite(martensite_foot)},
            R"(fill="#d8efdc")") +
      shape({on_ferrite(ferrite_foot), on_ferrite(corner.chromium)}, R"(fill="none" stroke="#777")") +
      shape({{0, 0}, {0, corner.nickel}, corner, {corner.chromium, 0}, {0, 0}},
            R"(fill="none" stroke="#000")");
  for (int tick = 0; tick <= 30; tick += 10)
    svg += label(on_page({1.0 * tick, 0}) + Vec2{0, 14}, std::to_string(tick)) +
           label(on_page({0, 1.0 * tick}) + Vec2{-12, 4}, std::to_string(tick));
  return svg + label(on_page({16, 25}), "A") + label(on_page({31, 12}), "A + F") +
         label(on_page({6, 13}), "M") + label(on_page({19, 3}), "M + F") + label({160, 322}, "Cr eq") +
         label({54, 24}, "Ni eq");
}

}  // namespace

bool is_worth_plotting(std::span<const LayerMetal> layers) {
  return std::ranges::any_of(layers, [](const LayerMetal& layer) {
    return layer.analysis && family_of(*layer.analysis) != SteelFamily::Carbon &&
           layer.filler != Filler::MnNi;
  });
}

std::string schaeffler_picture(const Analysis& parent, std::span<const LayerMetal> layers) {
  SchaefflerPoint before = schaeffler_point_of(parent);
  Vec2 labelled = on_page(before);
  std::string svg = background() + fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="8" height="8"/>)",
                                               labelled.x - 4, labelled.y - 4);
  int number = 0;
  for (const LayerMetal& layer : layers) {
    if (!layer.analysis) break;
    const SchaefflerPoint point = schaeffler_point_of(*layer.analysis);
    const Vec2 at = on_page(point);
    svg += shape({std::exchange(before, point), point}, R"(fill="none" stroke="#245aaa")") +
           fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="#245aaa"/>)", at.x, at.y);
    if (++number > 1 && distance(at, labelled) < label_gap) continue;
    labelled = at;
    svg += label(at + Vec2{0, -7}, std::to_string(number));
  }
  return R"(<svg viewBox="0 0 300 330" font-size="12">)" + svg + "</svg>";
}

}  // namespace arcmend
