#include "post/program/external_axes.h"

namespace arcmend {

Names names(FirstAxis /*tag*/) {
  static constexpr std::array<std::string_view, 2> words{"rotation", "tilt"};
  return words;
}

std::vector<double> controller_angles_deg(const Setup& setup, ExternalAxes axes, FirstAxis first) {
  if (!setup.positioner) return {};
  if (!setup.tilts()) return {degrees(axes.g1)};
  if (first == FirstAxis::Tilt) std::swap(axes.g1, axes.g2);
  return {degrees(axes.g1), degrees(axes.g2)};
}

Problem axes_assumed(const Setup& setup, const std::string& letter, FirstAxis first) {
  std::array axes{letter + "1", letter + "2"};
  if (!setup.tilts()) return {ProblemCode::AxesAssumed, {phrase("{0} turns the part", axes[0])}};
  if (first == FirstAxis::Tilt) std::swap(axes[0], axes[1]);
  return {ProblemCode::AxesAssumed, {phrase("{0} turns the part, and {1} tilts it", axes[0], axes[1])}};
}

}  // namespace arcmend
