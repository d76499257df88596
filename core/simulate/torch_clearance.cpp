#include "simulate/torch_clearance.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// The tip is astray if it is more than `greatest_tip_error` mm off the surface for more than
/// `longest_run_astray` mm of seam. Empirical.
constexpr double greatest_tip_error = 4;
constexpr double longest_run_astray = 12;

/// The heights in mm above its face at which a leaning nozzle is tested. Empirical.
constexpr std::array nozzle_test_heights{0.0, 8.0, 16.0, 25.0};

/// Test points on a nozzle face of radius one: on its rim, and at half the radius.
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
  const Frame level = frame_at(chart, tip);
  const Frame torch = level.after(Frame::facing({}, at_height(lean, 1)));
  // A window on a periodic chart holds only the turn that the tip is in.
  const bool is_cut_open = chart.period() > 0 && !surface.grid().wraps;
  std::optional<Vec2> away;
  // If the face of an upright nozzle is clear of the surface, so is the rest of it.
  for (const double up :
       std::span(nozzle_test_heights).first(lean == Vec2{} ? 1 : nozzle_test_heights.size())) {
    for (const Vec2 offset : nozzle_face()) {
      Vec3 point = chart.to_chart(
          torch.to_parent(at_height((nozzle.radius() + margin) * offset, nozzle.stick_out + up - margin)));
      if (is_cut_open) point.y = chart.v_near(point.y, tip.y);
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
  std::size_t checked = 0;
  double lead = 0;  // How far the checked drop is ahead of the deposited one.
  for (std::size_t k = 0; k < drops.size(); ++k) {
    for (; lead <= drops[k].reach + drops[k].length && checked < drops.size();
         lead += drops[checked++].length) {
      const Vec3 tip = drops[checked].at;
      if (nozzle && !log.nozzle_hit && nozzle_contact(*nozzle, tip, drops[checked].lean, surface, chart))
        log.nozzle_hit = tip;
      const double error = std::abs(log.tip_clearances.emplace_back(tip.z - height_at(surface, tip.xy())));
      run = error > greatest_tip_error ? run + drops[checked].length : 0;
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
