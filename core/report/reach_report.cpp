#include "report/reach_report.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/numbers.h"

namespace arcmend {

std::string write_reach_text(const std::vector<ReachTile>& tiles) {
  if (tiles.empty()) return "The repair is out of reach everywhere at this height.\n";
  int half = 0;
  const auto square_of = [](double mm) { return round_to_int(mm / reach_tile_size); };
  for (const ReachTile& tile : tiles)
    half = std::max({half, std::abs(square_of(tile.place.x)), std::abs(square_of(tile.place.y))});
  std::vector<std::string> rows(2 * half + 1, std::string(4 * half + 2, ' '));
  for (const ReachTile& tile : tiles)
    rows[half - square_of(tile.place.y)][2 * static_cast<std::size_t>(half + square_of(tile.place.x))] =
        " x.#"[static_cast<int>(tile.reach)];
  rows[half][2 * static_cast<std::size_t>(half)] = 'R';
  const double edge = half * reach_tile_size;
  std::string text = fmt::format(
      "Where the middle of the repair can go at Z {}, estimated from its outermost points.\n"
      "X runs from {} to {} mm across the page, and each line starts with its Y.\n"
      "# good   . little joint margin   x collision   R the robot\n",
      fixed(tiles[0].place.z, 0), -edge, edge);
  for (int row = 0; row <= 2 * half; ++row)
    text += fmt::format("{:6} {}\n", edge - row * reach_tile_size, rows[row]);
  return text;
}

std::string write_reach_json(const std::vector<ReachTile>& tiles) {
  nlohmann::ordered_json json{
      {"generator", "ArcMend"}, {"square_mm", reach_tile_size}, {"squares", nlohmann::json::array()}};
  for (const auto& [place, reach] : tiles)
    json["squares"].push_back(
        {{"place", {place.x, place.y, rounded(place.z, 3)}}, {"reach", name_of(reach)}});
  return json.dump(2) + "\n";
}

}  // namespace arcmend
