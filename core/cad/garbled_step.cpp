#include "cad/garbled_step.h"

#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>
#include <algorithm>
#include <limits>

#include "base/numbers.h"

namespace arcmend {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr int greatest_exponent = std::numeric_limits<double>::max_exponent10;

/// What an entity means for the part.
enum class Bearing { None, Geometry, Topology, Unit };

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return text.find(word) != nowhere; });
}

Bearing bearing_of(const Standard_Transient& entity) {
  if (entity.IsKind("StepGeom_GeometricRepresentationItem")) return Bearing::Geometry;
  if (entity.IsKind("StepShape_TopologicalRepresentationItem")) return Bearing::Topology;
  // A complex entity's class is named after all its parts, and derives from only one.
  return mentions(entity.DynamicType()->Name(),
                  {"LengthUnit", "PlaneAngleUnit", "Basic_LengthMeasureWithUnit",
                   "Basic_PlaneAngleMeasureWithUnit", "GlobUnitAss", "GlobalUnitAssigned"})
             ? Bearing::Unit
             : Bearing::None;
}

/// Whether a complaint means that a value was lost. The others are about a writer's habits.
bool loses_value(std::string_view fail, Bearing bearing) {
  return mentions(fail, {"not a Real", "Count of Parameters"}) ||
         (bearing == Bearing::Topology && mentions(fail, {"not an Entity"})) ||
         (bearing == Bearing::Unit && mentions(fail, {"si_prefix", "si_unit_name", "(conversion_factor)",
                                                      "(value_component)", "(unit_component)"}));
}

/// In a file that does not parse cleanly, nothing is put down to habit.
bool is_garbled(const Interface_Check& check, Bearing bearing, bool file_parses) {
  for (int n = 1; n <= check.NbFails(); ++n) {
    const std::string_view fail = check.CFail(n);
    if (file_parses ? loses_value(fail, bearing) : !mentions(fail, {"(name)", "(dimensions)"})) return true;
  }
  // A comma or a letter among a coordinate's digits makes two numbers of it, which is only a warning.
  for (int n = 1; n <= check.NbWarnings(); ++n) {
    if (mentions(check.CWarning(n), {"More than 3"}) || (!file_parses && bearing != Bearing::Unit))
      return true;
  }
  return false;
}

/// The place after the string, comment, word or sign that starts at `at`.
std::size_t end_of_token(std::string_view text, std::size_t at) {
  const auto after = [&](std::string_view end, std::size_t from) {
    return std::min(text.find(end, from), text.size()) + end.size();
  };
  if (text[at] == '\'') return after("'", at + 1);
  if (text.substr(at).starts_with("/*")) return after("*/", at + 2);
  return std::clamp(text.find_first_of("(),;='/ \t\r\n", at), at + 1, text.size());
}

bool is_broken_number(std::string_view token) {
  if (token.find_first_not_of("0123456789.+-Ee") != nowhere) return false;
  if (token.find_first_of("0123456789") == nowhere) return token.starts_with('-') || token.starts_with('+');
  if (std::ranges::count(token, '.') > 1) return true;
  // Too small an exponent is only a writer's zero.
  const std::size_t exponent = token.find_first_of("Ee");
  return exponent != nowhere && parse_number(token.substr(exponent + 1)).value_or(0) > greatest_exponent;
}

}  // namespace

bool has_garbled_entity(const Interface_InterfaceModel& model) {
  const bool file_parses = !model.GlobalCheck()->HasFailed();
  for (int k = 1; k <= model.NbEntities(); ++k) {
    const Bearing bearing = bearing_of(*model.Value(k));
    if (bearing != Bearing::None && is_garbled(*model.Check(k, true), bearing, file_parses)) return true;
  }
  return false;
}

bool has_garbled_number(std::string_view text) {
  std::string_view before;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view token = text.substr(at, end_of_token(text, at) - at);
    at += token.size();
    // After a stray quote, a name's words are read too. So a number counts only where a value begins.
    if ((before == "(" || before == ",") && is_broken_number(token)) return true;
    if (token.find_first_not_of(" \t\r\n") != nowhere) before = token;
  }
  return false;
}

}  // namespace arcmend
