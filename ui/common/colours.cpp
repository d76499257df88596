#include "ui/common/colours.h"

namespace arcmend {
namespace {

using Ramp = std::array<Vec3, 5>;

const Ramp& ramp_of(ColourMap map) {
  static constexpr Ramp depth{
      {{240, 247, 180}, {135, 208, 185}, {45, 160, 195}, {36, 90, 170}, {24, 36, 110}}};
  static constexpr Ramp stock{
      {{255, 250, 215}, {253, 215, 130}, {240, 150, 55}, {185, 80, 25}, {95, 38, 15}}};
  static constexpr Ramp shade{
      {{160, 166, 174}, {146, 152, 160}, {132, 138, 146}, {118, 124, 132}, {104, 110, 118}}};
  static constexpr Ramp beads{
      {{60, 40, 190}, {140, 30, 175}, {210, 70, 120}, {248, 149, 64}, {245, 240, 50}}};
  static constexpr Ramp deviation{
      {{33, 102, 172}, {146, 197, 222}, {247, 247, 247}, {253, 184, 99}, {179, 88, 6}}};
  if (map == ColourMap::Depth) return depth;
  if (map == ColourMap::Stock) return stock;
  if (map == ColourMap::Shade) return shade;
  return map == ColourMap::Deviation ? deviation : beads;
}

}  // namespace

QColor ColourScale::at(double value) const {
  const Ramp& ramp = ramp_of(map);
  const double along = std::clamp((value - bottom) / (top - bottom), 0.0, 0.9999) * 4;
  const int stop = floor_to_int(along);
  const Vec3 rgb = mix(ramp[stop], ramp[stop + 1], along - stop);
  return {round_to_int(rgb.x), round_to_int(rgb.y), round_to_int(rgb.z)};
}

ColourScale scale_for(ColourMap map, double greatest) {
  const double step = greatest > 4 ? 2 : 1;
  return {map, std::max(1.0, step * std::ceil(greatest / step))};
}

}  // namespace arcmend
