#include "procedure/filler.h"

#include <algorithm>
#include <vector>

#include "io/text.h"

namespace arcmend {
namespace {

using enum Filler;

/// In the order of `Filler`. The elements are C, Si, Mn, Cr, Ni and Mo.
constexpr std::array<Analysis, 10> typical_analyses{{{{0.08, 0.9, 1.5}},
                                                     {{0.09, 0.65, 1.8, 0, 0, 0.5}},
                                                     {{0.08, 0.5, 1.6, 0.3, 2.2, 0.45}},
                                                     {{0.08, 0.8, 6.5, 19, 8.5}},
                                                     {{0.02, 0.8, 1.8, 20, 10}},
                                                     {{0.02, 0.8, 1.8, 23.5, 13.5}},
                                                     {{0.1, 0.4, 1.8, 30, 9}},
                                                     {{0.02, 0.8, 1.8, 18.5, 12, 2.6}},
                                                     {{0.03, 0.4, 0.5, 12, 4.5, 0.55}},
                                                     {{0.8, 0.4, 14, 3, 3.5}}}};

struct Clue {
  Filler filler;
  std::string_view words;  ///< Separated by bars.
};

/// The first match wins.
constexpr std::array<Clue, 12> clues{{{Carbide, "carbide|carburo|carboneto|cobalt|stellite"},
                                      {Hardfacing, "hardfac|recargue|revestimientoduro|revestimentoduro"},
                                      {Er70s6, "er70|70s6|g3si|g4si"},
                                      {Er80sD2, "80sd2"},
                                      {Er110s, "er110|er100"},
                                      {Er410NiMo, "410nimo"},
                                      {MnNi, "mnni|femn"},
                                      {Er307, "307"},
                                      {Er308l, "308"},
                                      {Er309l, "309"},
                                      {Er312, "312"},
                                      {Er316l, "316"}}};

/// ER70S-6 is weaker than a steel with a higher CET.
constexpr double strong_cet = 0.54;
/// In percent. An austenitic steel with more molybdenum needs it in the filler too.
constexpr double alloyed_molybdenum = 1;

std::vector<Filler> usual_on(const Analysis& under) {
  switch (family_of(under)) {
    case SteelFamily::Manganese:
      return {MnNi, Er307};
    case SteelFamily::Martensitic:
      return {Er410NiMo, Er309l};
    case SteelFamily::Austenitic:
      return under[Element::Mo] > alloyed_molybdenum ? std::vector{Er316l}
                                                     : std::vector{Er308l, Er316l, Er309l};
    case SteelFamily::Carbon:
      break;
  }
  if (carbon_equivalents_of(under).cet > strong_cet) return {Er80sD2, Er110s, Er312, Hardfacing};
  return {Er70s6, Er80sD2, Er110s, Er309l, Er312, Er307, Hardfacing};
}

}  // namespace

Names names(Filler /*tag*/) {
  static constexpr std::array<std::string_view, 12> words{"er70s-6", "er80s-d2", "er110s",     "307",
                                                          "308l",    "309l",     "312",        "316l",
                                                          "410nimo", "mn-ni",    "hardfacing", "carbide"};
  return words;
}

std::optional<Filler> filler_in(std::string_view wire_name) {
  std::string name = folded(wire_name);
  std::erase_if(name, [](char c) { return c == ' ' || c == '-'; });
  const auto is_in_name = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  for (const Clue& clue : clues) {
    if (std::ranges::any_of(split(clue.words, '|'), is_in_name)) return clue.filler;
  }
  return std::nullopt;
}

std::optional<Analysis> analysis_of(Filler filler) {
  if (is_hardfacing(filler)) return std::nullopt;
  return typical_analyses[static_cast<std::size_t>(filler)];
}

Suitability suitability_of(Filler filler, const Analysis& under) {
  if (std::ranges::count(usual_on(under), filler) > 0) return Suitability::Usual;
  const std::optional<Analysis> own = analysis_of(filler);
  if (!own) return Suitability::Unusual;
  // A mixture of two families is brittle martensite, unless the filler is rich enough to stay austenitic.
  const bool is_rich = family_of(under) == SteelFamily::Carbon
                           ? filler == Er307 || filler == Er309l || filler == Er312
                           : family_of(*own) == SteelFamily::Austenitic;
  return is_rich || family_of(*own) == family_of(under) ? Suitability::Unusual : Suitability::Unsuited;
}

std::string usual_fillers_for(const Analysis& under) {
  std::vector<std::string> words;
  for (const Filler filler : usual_on(under)) {
    if (!is_hardfacing(filler)) words.emplace_back(name_of(filler));
  }
  return joined(words, ", ");
}

}  // namespace arcmend
