#include "ui/face_pictures.h"

#include "base/parallel.h"
#include "ui/face_cover.h"

namespace arcmend {
namespace {

template <class Colour>
QImage picture_of(const Grid& field_grid, Colour colour_at) {
  const Grid grid = picture_grid(field_grid);
  QImage picture(grid.columns, grid.rows, QImage::Format_RGB32);
  parallel_for(grid.rows, [&, pixels = reinterpret_cast<QRgb*>(picture.bits())](std::size_t row) {
    for (Cell c{0, static_cast<int>(row)}; c.i < grid.columns; ++c.i)
      pixels[grid.index(c)] = colour_at(c).rgb();
  });
  return picture;
}

}  // namespace

ColourScale depth_scale(const Survey& survey) {
  double deepest = 0;
  for (const Damage& damage : survey.damages) deepest = std::max(deepest, damage.max_depth);
  return scale_for(ColourMap::Depth, deepest);
}

QImage depth_picture(const Face& face, const std::vector<DamageId>& left_out, ColourScale scale) {
  return picture_of(face.worn.grid(), [&](Cell c) {
    if (face.labels[c] == DamageId::None) return colours::steel;
    if (std::ranges::count(left_out, face.labels[c]) == 0) return scale.at(face.nominal[c] - face.worn[c]);
    return (c.i + c.j) / 5 % 2 == 0 ? colours::left_out : colours::steel;
  });
}

QImage stock_picture(const Face& face, const HeightField& surface, double allowance, ColourScale scale) {
  const HeightField nominal = face.nominal.cropped(surface.grid(), no_metal);
  const Field<DamageId> labels = face.labels.cropped(surface.grid(), DamageId::None);
  return picture_of(surface.grid(), [&](Cell c) {
    const double stock =
        is_metal(surface[c] + nominal[c]) ? (surface[c] - nominal[c]) / slant_at(nominal, *face.chart, c) : 0;
    return labels[c] != DamageId::None && stock < allowance ? colours::too_low : scale.at(stock);
  });
}

}  // namespace arcmend
