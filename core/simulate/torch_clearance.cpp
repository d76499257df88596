#include "simulate/torch_clearance.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

constexpr double greatest_tip_error = 4;
constexpr double longest_run_astray = 12;

/// The nozzle's face, of radius one, as points on its rim and half way in.
const std::array<Vec2, 24>& nozzle_face() {
  static const std::array<Vec2, 24> points = [] {
    std::array<Vec2, 24> face{};
    for (int k = 0; k < 16; ++k) face[k] = heading(k * pi / 8);
    for (int k = 0; k < 8; ++k) face[16 + k] = 0.5 * heading(k * pi / 4);
    return face;
  }();
  return points;
}

}  // namespace

Vec3 torch_at(const Chart& chart, Vec3 tip, Vec2 lean) {
  return lean == Vec2{} ? chart.up(tip) : unit(frame_at(chart, tip).turn(at_height(lean, 1)));
}

std::optional<Vec2> nozzle_contact(Nozzle nozzle, Vec3 tip, Vec2 lean, const HeightField& surface,
                                   const Chart& chart, double margin) {
  constexpr std::array levels{0.0, 8.0, 16.0, 25.0};
  const Frame level = frame_at(chart, tip);
  const Frame torch = level.after(Frame::facing({}, at_height(lean, 1)));
  std::optional<Vec2> away;
  // An upright nozzle that clears at its face clears all the way up.
  for (const double up : std::span(levels).first(lean == Vec2{} ? 1 : levels.size())) {
    for (const Vec2 offset : nozzle_face()) {
      const Vec3 point = chart.to_chart(
          torch.to_parent(at_height((nozzle.radius() + margin) * offset, nozzle.stick_out + up - margin)));
      if (surface.value_or(point.xy(), no_metal) > point.z) away = away.value_or(Vec2{}) - offset;
    }
  }
  return away ? std::optional(unit(*away)) : away;
}

TorchLog lay_and_check_clearance(const std::vector<Drop>& drops, HeightField& surface, const Chart& chart,
                                 std::optional<Nozzle> nozzle) {
  TorchLog log;
  Depositor depositor(surface, chart);
  double run = 0;
  double worst = 0;
  std::size_t watched = 0;
  double lead = 0;  // How far the watch is ahead of the metal.
  for (std::size_t k = 0; k < drops.size(); ++k) {
    for (; lead <= drops[k].reach + drops[k].length && watched < drops.size();
         lead += drops[watched++].length) {
      const Vec3 tip = drops[watched].at;
      if (nozzle && !log.nozzle_hit && nozzle_contact(*nozzle, tip, drops[watched].lean, surface, chart))
        log.nozzle_hit = tip;
      const double error = std::abs(log.tip_clearances.emplace_back(tip.z - height_at(surface, tip.xy())));
      run = error > greatest_tip_error ? run + drops[watched].length : 0;
      worst = run > 0 ? std::max(worst, error) : 0;
      if (run <= longest_run_astray || worst <= log.tip_error) continue;
      log.tip_astray = tip;
      log.tip_error = worst;
    }
    depositor.lay(drops[k]);
    lead -= drops[k].length;
  }
  return log;
}

}  // namespace arcmend
