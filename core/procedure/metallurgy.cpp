#include "procedure/metallurgy.h"

#include "base/append.h"
#include "base/numbers.h"
#include "io/text.h"

namespace arcmend {
namespace {

/// Thicker hardfacing cracks and spalls. Usual practice.
constexpr int most_hardfacing_layers = 3;

/// The metal that a wire is laid on.
struct Ground {
  Analysis analysis;
  Figure name;
  bool is_assumed = false;
};

std::string name_of_wire(const WireLayers& wire) {
  const std::string* name = std::get_if<std::string>(&wire.wire);
  return name != nullptr ? *name : "";
}

/// By the usual classes of aluminium, copper, magnesium and titanium wire.
bool is_non_ferrous(const WireLayers& wire) {
  std::string name = folded(name_of_wire(wire));
  std::erase_if(name, [](char c) { return c == ' ' || c == '-'; });
  const auto is_in_name = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  return std::ranges::any_of(
      split("1100|2319|4043|4047|5087|5183|5356|5556|almg|alsi|alumin|ercu|cual|cusi|cusn|eraz|erti", '|'),
      is_in_name);
}

std::vector<Problem> filler_problems(const WireLayers& wire, const Ground& ground,
                                     const ProcedureSettings& settings) {
  using enum ProblemCode;
  const bool may_fail = !settings.fillers_are_qualified && !ground.is_assumed;
  const std::string usual = usual_fillers_for(ground.analysis);
  if (!wire.filler) {
    const std::vector<Figure> figures{wire.wire, ground.name, usual, wire.flag};
    if (is_non_ferrous(wire))
      return {{settings.fillers_are_qualified ? FillerOverruled : FillerMismatch, figures}};
    if (family_of(ground.analysis) != SteelFamily::Carbon)
      return {{may_fail ? FillerUnknown : FillerUnusual, figures}};
    if (ground.is_assumed) return {};
    return {{FillerUnusual, figures}};
  }
  // The sheet and the program name the wire, so a class that was given does not silence what the name says.
  if (const std::optional<Filler> named = filler_in(name_of_wire(wire));
      named && named != wire.filler && suitability_of(*named, ground.analysis) == Suitability::Unsuited)
    return {{FillerOverruled, {wire.wire, ground.name, usual, wire.flag}}};
  const Suitability suitability = suitability_of(*wire.filler, ground.analysis);
  if (suitability == Suitability::Usual) return {};
  const ProblemCode doubt = suitability == Suitability::Unusual ? FillerUnusual : FillerOverruled;
  return {{suitability == Suitability::Unsuited && may_fail ? FillerMismatch : doubt,
           {wire.wire, ground.name, usual, wire.flag}}};
}

std::optional<Problem> structure_problem(const LayerMetal& layer, const WireLayers& wire) {
  if (!layer.analysis || !layer.filler || !needs_ferrite(*layer.filler)) return std::nullopt;
  const SchaefflerPoint point = schaeffler_point_of(*layer.analysis);
  if (!point.has_martensite() && !point.lacks_ferrite()) return std::nullopt;
  return Problem{point.has_martensite() ? ProblemCode::WeldHasMartensite : ProblemCode::WeldLacksFerrite,
                 {wire.wire, rounded(100 * wire.dilution, 0)}};
}

LayerMetal laid_on(const LayerMetal& under, const WireLayers& wire) {
  LayerMetal layer{wire.filler, wire.dilution * under.parent_share};
  const std::optional<Analysis> own = wire.filler ? analysis_of(*wire.filler) : std::nullopt;
  if (own && under.analysis) layer.analysis = diluted(*own, *under.analysis, wire.dilution);
  return layer;
}

/// The problems of a wire on the parent metal, or else on the wire under it.
std::vector<Problem> wire_problems(const WireLayers& wire, const Steel& steel,
                                   const std::optional<Ground>& weld, const ProcedureSettings& settings) {
  std::vector<Problem> problems;
  if (wire.meets_parent)
    problems = filler_problems(wire, {steel.analysis, phrase("the base steel"), steel.is_assumed}, settings);
  const bool is_hard = wire.filler && is_hardfacing(*wire.filler);
  // Hardfacing is usual on any build-up or buffer, and so only its limit of layers is checked.
  if (weld && is_hard) problems.clear();
  if (weld && !is_hard) append(problems, filler_problems(wire, *weld, settings));
  if (is_hard && wire.count > most_hardfacing_layers)
    problems.push_back(
        {ProblemCode::HardfacingTooThick, {wire.wire, 1.0 * wire.count, 1.0 * most_hardfacing_layers}});
  if (wire.filler == Filler::Carbide && weld && family_of(weld->analysis) == SteelFamily::Carbon)
    problems.push_back(
        {ProblemCode::FillerUnusual, {wire.wire, weld->name, usual_fillers_for(weld->analysis), wire.flag}});
  return problems;
}

}  // namespace

Metallurgy metallurgy_of(const Steel& steel, std::span<const WireLayers> wires,
                         const ProcedureSettings& settings) {
  Metallurgy result;
  LayerMetal under{std::nullopt, 1, steel.analysis};
  std::optional<Ground> weld;
  for (const WireLayers& wire : wires) {
    if (wire.count == 0) continue;
    if (result.layers.empty() || wire.filler != under.filler || !wire.filler)
      append(result.problems, wire_problems(wire, steel, weld, settings));
    if (const std::optional<Problem> problem = structure_problem(laid_on(under, wire), wire))
      result.problems.push_back(*problem);
    for (int layer = 0; layer < wire.count; ++layer) under = result.layers.emplace_back(laid_on(under, wire));
    weld.reset();
    if (const std::optional<Analysis> own = wire.filler ? analysis_of(*wire.filler) : std::nullopt)
      weld = {*own, wire.wire, steel.is_assumed};
  }
  return result;
}

}  // namespace arcmend
