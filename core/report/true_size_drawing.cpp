#include "report/true_size_drawing.h"

#include <fmt/format.h>

namespace arcmend {
namespace {

/// mm. What one sheet shows, and the border that it shares with the next.
constexpr Vec2 tile_size{170, 195};
constexpr double tile_border = 4;
/// mm. The strip under a tile, for the bar.
constexpr double bar_strip = 8;
/// A long line is stored in pieces of this many points, so that a tile holds only those that it shows.
constexpr std::size_t piece_points = 40;

bool overlaps(const Box& a, const Box& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

std::string crosses_at_corners(const Box& box) {
  std::string path;
  for (const double x : {box.low.x, box.high.x}) {
    for (const double y : {box.low.y, box.high.y}) path += fmt::format("M{:.2f} {:.2f}h6m-3 -3v6", x - 3, -y);
  }
  return R"(<path stroke="#000" stroke-width="0.15" d=")" + path + R"("/>)";
}

std::string svg_of(const Box& shown, const std::string& body) {
  const Vec2 size = shown.size();
  return fmt::format(
      R"(<svg width="{0:.2f}mm" height="{1:.2f}mm" viewBox="0 0 {0:.2f} {1:.2f}" fill="none" text-anchor="middle">)"
      R"(<svg width="{2:.2f}" height="{3:.2f}" viewBox="{4:.2f} {5:.2f} {2:.2f} {3:.2f}">{6}</svg>)"
      R"(<path d="M1 {7:.2f}v2h50v-2" stroke="#000" stroke-width="0.3"/><text x="26" y="{8:.2f}" font-size="3" fill="#000">50 mm</text></svg>)",
      std::max(size.x, 52.0), size.y + bar_strip, size.x, size.y, shown.low.x, -shown.high.y, body,
      size.y + 4, size.y + 5);
}

}  // namespace

void TrueSizeDrawing::draw(const Polyline& line, Ink ink) {
  // In the order of Ink.
  constexpr std::array<std::string_view, 4> pens{
      R"(stroke="#000" stroke-width="0.5")", R"(stroke="#245aaa" stroke-width="0.2")",
      R"(stroke="#8a1c13" stroke-width="0.25" stroke-dasharray="3 1")",
      R"(stroke="#888" stroke-width="0.2" stroke-dasharray="1 1")"};
  for (std::size_t first = 0; first + 1 < line.size(); first += piece_points) {
    const auto piece = std::span(line).subspan(first, std::min(piece_points + 1, line.size() - first));
    std::string path;
    for (const Vec2 point : piece)
      path += fmt::format("{}{:.2f} {:.2f}", path.empty() ? 'M' : 'L', point.x, -point.y);
    items_.push_back(
        {bounds_of(piece), fmt::format(R"(<path d="{}" {}/>)", path, pens[static_cast<std::size_t>(ink)])});
  }
}

void TrueSizeDrawing::label(Vec2 place, const std::string& text, double size) {
  items_.push_back(
      {Box{place, place}.grown(size),
       fmt::format(
           R"(<text x="{:.2f}" y="{:.2f}" font-size="{}" fill="#000" stroke="#fff" stroke-width="0.6" paint-order="stroke">{}</text>)",
           place.x, size / 3 - place.y, size, text)});
}

std::vector<TrueSizeDrawing::Tile> TrueSizeDrawing::tiles() const {
  Box whole;
  for (const Item& item : items_) whole.add(item.box);
  std::vector<Tile> tiles;
  for (int row = 0; !whole.empty() && row * tile_size.y <= whole.size().y; ++row) {
    for (int column = 0; column * tile_size.x <= whole.size().x; ++column) {
      const Vec2 corner{whole.low.x + column * tile_size.x, whole.high.y - row * tile_size.y};
      const Box own{{corner.x, std::max(whole.low.y, corner.y - tile_size.y)},
                    {std::min(whole.high.x, corner.x + tile_size.x), corner.y}};
      std::string body;
      for (const Item& item : items_) body += overlaps(item.box, own.grown(tile_border)) ? item.svg : "";
      if (!body.empty())
        tiles.push_back(
            {column + 1, row + 1, svg_of(own.grown(tile_border), body + crosses_at_corners(own))});
    }
  }
  return tiles;
}

}  // namespace arcmend
