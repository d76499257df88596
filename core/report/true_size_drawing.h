#pragma once

#include <string>
#include <vector>

#include "geometry/planar/polyline.h"

namespace arcmend {

enum class Ink { Outline, Contour, Section, Faint };

/// A drawing in millimetres, with Y upward, that prints at true size on as many sheets as it needs.
class TrueSizeDrawing {
 public:
  void draw(const Polyline& line, Ink ink);
  /// \pre The text has no markup.
  void label(Vec2 place, const std::string& text, double size);

  /// One piece of the drawing as SVG.
  struct Tile {
    int column = 0;  ///< From 1, as is the row.
    int row = 0;
    std::string svg;
  };

  /// The pieces that are not empty, row by row from the top. Each fits A4 and Letter, has a bar of 50 mm, and
  /// shares its crosses with its neighbours.
  std::vector<Tile> tiles() const;

 private:
  struct Item {
    Box box;
    std::string svg;
  };

  std::vector<Item> items_;
};

}  // namespace arcmend
