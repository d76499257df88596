#include "ui/scene/face_pictures.h"

#include "geometry/planar/field_filters.h"
#include "ui/model/face_cover.h"

namespace arcmend {
namespace {

template <class Colour>
QImage picture_of(const Grid& field_grid, int longest_side, Colour colour_at) {
  const Grid grid = picture_grid(field_grid);
  const int width = std::min(grid.columns, longest_side);
  const int height = std::min(grid.rows, longest_side);
  QImage picture(width, height, QImage::Format_RGB32);
  for (int y = 0; y < height; ++y) {
    auto* pixels = reinterpret_cast<QRgb*>(picture.scanLine(y));
    for (int x = 0; x < width; ++x)
      pixels[x] =
          colour_at(Cell{(2 * x + 1) * grid.columns / (2 * width), (2 * y + 1) * grid.rows / (2 * height)})
              .rgb();
  }
  return picture;
}

}  // namespace

ColourScale depth_scale(const Survey& survey) {
  double deepest = 0;
  for (const Damage& damage : survey.damages) deepest = std::max(deepest, damage.max_depth);
  return scale_for(ColourMap::Depth, deepest);
}

QImage depth_picture(const Face& face, const std::vector<DamageId>& left_out, const Mask& erased,
                     ColourScale scale) {
  constexpr int longest_side = 520;
  const Grid& grid = face.worn.grid();
  const int cells_in_a_pixel = 1 + std::max(grid.columns, grid.rows) / longest_side;
  const auto meets_another = [&](Cell c, Cell step) {
    const DamageId other = face.labels.value_or(c + step, DamageId::None);
    return other != DamageId::None && other != face.labels[c];
  };
  return picture_of(grid, longest_side, [&](Cell c) {
    const QColor hatching = (c.i + c.j) / 5 % 2 == 0 ? colours::left_out : colours::steel;
    if (erased.value_or(c, 0) != 0) return hatching;
    if (face.labels[c] == DamageId::None || meets_another(c, {cells_in_a_pixel, 0}) ||
        meets_another(c, {0, cells_in_a_pixel}))
      return colours::steel;
    if (std::ranges::count(left_out, face.labels[c]) == 0) return scale.at(face.nominal[c] - face.worn[c]);
    return hatching;
  });
}

QImage stock_picture(const Face& face, const HeightField& surface, double allowance, ColourScale scale) {
  const HeightField nominal = face.nominal.cropped(surface.grid(), no_metal);
  const Field<DamageId> labels = face.labels.cropped(surface.grid(), DamageId::None);
  // One pixel for each cell, so that no low spot is missed.
  return picture_of(surface.grid(), std::numeric_limits<int>::max(), [&](Cell c) {
    const double stock =
        is_metal(surface[c] + nominal[c]) ? (surface[c] - nominal[c]) / slant_at(nominal, *face.chart, c) : 0;
    return labels[c] != DamageId::None && stock < allowance ? colours::too_low : scale.at(stock);
  });
}

QImage temperature_picture(const TemperatureModel& model, std::size_t face, const Grid& grid,
                           ColourScale scale) {
  constexpr int longest_side = 200;
  const Box box = picture_grid(grid).bounds();
  const Field<float> map =
      model.map_of(face, Grid::covering(box, std::max(box.size().x, box.size().y) / longest_side));
  return picture_of(grid, 2 * longest_side, [&](Cell c) { return scale.at(height_at(map, grid.centre(c))); });
}

QImage value_picture(const HeightField& values, ColourScale scale, double least) {
  constexpr double darkest_pct = 330;
  double lowest = least - 1;
  for (const float value : values.values()) lowest = std::fmin(lowest, value);
  return picture_of(values.grid(), 2000, [&](Cell c) {
    if (values[c] < least)
      return colours::too_low.darker(
          round_to_int(std::lerp(100, darkest_pct, (least - values[c]) / (least - lowest))));
    return is_metal(values[c]) ? scale.at(values[c]) : colours::steel;
  });
}

}  // namespace arcmend
