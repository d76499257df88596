#include "ui/colours.h"

namespace arcmend {

QColor ColourScale::at(double value) const {
  using Ramp = std::array<Vec3, 5>;
  constexpr Ramp depth{{{240, 247, 180}, {135, 208, 185}, {45, 160, 195}, {36, 90, 170}, {24, 36, 110}}};
  constexpr Ramp stock{{{255, 250, 215}, {253, 215, 130}, {240, 150, 55}, {185, 80, 25}, {95, 38, 15}}};
  const Ramp& ramp = map == ColourMap::Depth ? depth : stock;
  const double along = std::clamp(value / top, 0.0, 0.9999) * 4;
  const int stop = floor_to_int(along);
  const Vec3 rgb = mix(ramp[stop], ramp[stop + 1], along - stop);
  return {round_to_int(rgb.x), round_to_int(rgb.y), round_to_int(rgb.z)};
}

ColourScale scale_for(ColourMap map, double greatest) {
  const double step = greatest > 4 ? 2 : 1;
  return {map, std::max(1.0, step * std::ceil(greatest / step))};
}

}  // namespace arcmend
