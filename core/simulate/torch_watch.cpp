#include "simulate/torch_watch.h"

#include "geometry/field_filters.h"

namespace arcmend {
namespace {

constexpr double stick_out = 15;
constexpr double nozzle_radius = 8;
constexpr double greatest_tip_error = 4;
constexpr double longest_run_astray = 12;

/// The nozzle's face, as points on its rim and half way in.
const std::array<Vec2, 24>& nozzle_face() {
  static const std::array<Vec2, 24> points = [] {
    std::array<Vec2, 24> face{};
    for (int k = 0; k < 16; ++k) face[k] = nozzle_radius * heading(k * pi / 8);
    for (int k = 0; k < 8; ++k) face[16 + k] = (nozzle_radius / 2) * heading(k * pi / 4);
    return face;
  }();
  return points;
}

bool nozzle_hits(Vec3 tip, const HeightField& surface, const Chart& chart) {
  const Frame torch = frame_at(chart, tip);
  return std::ranges::any_of(nozzle_face(), [&](Vec2 offset) {
    const Vec3 point = chart.to_chart(torch.to_parent(at_height(offset, stick_out)));
    return surface.value_or(point.xy(), no_metal) > point.z;
  });
}

}  // namespace

TorchLog lay_and_watch(const std::vector<Drop>& drops, HeightField& surface, const Chart& chart) {
  TorchLog log;
  Depositor depositor(surface, chart);
  double run = 0;
  double worst = 0;
  std::size_t watched = 0;
  for (std::size_t k = 0; k < drops.size(); ++k) {
    const std::size_t ahead = k + 1 + static_cast<std::size_t>(drops[k].reach / drops[k].length);
    for (; watched <= ahead && watched < drops.size(); ++watched) {
      const Vec3 tip = drops[watched].at;
      if (!log.nozzle_hit && nozzle_hits(tip, surface, chart)) log.nozzle_hit = tip;
      const double error = std::abs(log.tip_clearances.emplace_back(tip.z - height_at(surface, tip.xy())));
      run = error > greatest_tip_error ? run + drops[watched].length : 0;
      worst = run > 0 ? std::max(worst, error) : 0;
      if (run <= longest_run_astray || worst <= log.tip_error) continue;
      log.tip_astray = tip;
      log.tip_error = worst;
    }
    depositor.lay(drops[k]);
  }
  return log;
}

}  // namespace arcmend
