#include "proof/sweep.h"

#include "base/parallel.h"

namespace arcmend {
namespace {

/// mm. No point of the torch moves further between two tests. The nozzle's swept side is then right to 0.1
/// mm.
constexpr double longest_step = 2;
/// mm. The wire is taken so thick that its places overlap, and nothing passes between them.
constexpr double wire_radius = longest_step / 2;
/// mm. The nozzle is shrunk by this, for the scan's noise.
constexpr double grazing = 0.5;
/// mm. On its way on or off the work, this much of the wire may be in the metal.
constexpr double wire_dip = 4;
constexpr std::size_t strokes_per_task = 256;

struct Sweep {
  TorchSize size;
  const TriangleSearch& metal;
  const Progress& progress;

  bool wire_strikes(Vec3 tip, Vec3 torch, StrokeKind kind) const {
    if (kind == StrokeKind::Travel) return metal.touches(Cylinder{tip, torch, size.stick_out, wire_radius});
    return kind == StrokeKind::OnOrOff &&
           metal.first_hit(tip + wire_dip * torch, torch, size.stick_out - wire_dip);
  }

  std::optional<Phrase> striking_body(Vec3 tip, Vec3 torch, StrokeKind kind) const {
    const auto meets = [&](double from, double to, double radius) {
      return metal.touches(Cylinder{tip + from * torch, torch, to - from, radius});
    };
    if (meets(size.stick_out + grazing, size.nozzle_end, size.nozzle_radius - grazing))
      return phrase("nozzle");
    if (meets(size.nozzle_end, size.neck_end, size.neck_radius)) return phrase("torch's neck");
    if (wire_strikes(tip, torch, kind)) return phrase("wire");
    return std::nullopt;
  }

  std::optional<Problem> between(const Stroke& from, const Stroke& to) const {
    const double way = std::max(distance(from.to, to.to), distance(from.to + size.neck_end * from.torch,
                                                                   to.to + size.neck_end * to.torch));
    const int steps = std::max(1, ceil_to_int(way / longest_step));
    for (int step = 1; step <= steps; ++step) {
      const double t = 1.0 * step / steps;
      const Vec3 tip = mix(from.to, to.to, t);
      if (const auto body = striking_body(tip, unit(mix(from.torch, to.torch, t)), to.kind))
        return Problem{ProblemCode::TorchStrikes, {1.0 * to.layer, 1.0 * to.bead, *body}, tip};
    }
    return std::nullopt;
  }

  std::optional<Problem> along(std::span<const Stroke> strokes) const {
    std::vector<std::optional<Problem>> strikes(strokes.size() / strokes_per_task + 1);
    parallel_for(strikes.size(), [&](std::size_t task) {
      progress.check();
      const std::size_t end = std::min(strokes.size(), (task + 1) * strokes_per_task);
      for (std::size_t k = task * strokes_per_task; k < end && !strikes[task]; ++k)
        strikes[task] = between(strokes[k > 0 ? k - 1 : 0], strokes[k]);
    });
    const auto first = std::ranges::find_if(strikes, [](const auto& strike) { return strike.has_value(); });
    return first == strikes.end() ? std::nullopt : *first;
  }
};

}  // namespace

std::vector<Problem> torch_strikes(const ProofInput& input, const TriangleSearch& metal,
                                   const Progress& progress) {
  const Sweep sweep{input.torch, metal, progress};
  std::optional<Problem> strike = sweep.along(input.strokes);
  for (const std::vector<Stroke>& way : input.other_ways) {
    if (!strike) strike = sweep.along(way);
  }
  if (!strike) return {};
  return {*strike};
}

}  // namespace arcmend
