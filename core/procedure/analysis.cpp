#include "procedure/analysis.h"

#include <numeric>
#include <utility>

#include "base/numbers.h"
#include "base/problem.h"
#include "io/text.h"

namespace arcmend {
namespace {

using enum Element;

/// The most of each element, in percent, that any steel holds. With more carbon it is a cast iron.
constexpr Analysis richest{{2.1, 6, 30, 32, 40, 10, 6, 5, 3, 0.1, 0.3, 0.5, 1, 5, 3, 20, 20}};
/// In percent. With less iron, the alloy is no steel.
constexpr double least_iron = 45;
/// In percent: the least chromium of a stainless steel, and the least manganese of a Hadfield steel.
constexpr double stainless_chromium = 10.5;
constexpr double hadfield_manganese = 8;
/// A stainless steel with this much chromium and nickel, in percent, is austenitic or duplex.
constexpr double austenitic_chromium = 16;
constexpr double austenitic_nickel = 3.5;

[[noreturn]] void refuse(const Phrase& why) { throw InputError(ProblemCode::AnalysisImpossible, {why}); }

/// Takes the characters of this kind off the front of `text`.
std::string_view take(std::string_view& text, std::string_view kind) {
  const std::string_view taken = text.substr(0, text.find_first_not_of(kind));
  text.remove_prefix(taken.size());
  return taken;
}

Element element_named(std::string_view symbol, std::string_view rest) {
  const Names symbols = names(Element{});
  const auto found = std::ranges::find(symbols, folded(symbol), folded);
  if (found == symbols.end())
    refuse(
        phrase("\"{0}\" is not an element that ArcMend knows", std::string(symbol.empty() ? rest : symbol)));
  return static_cast<Element>(found - symbols.begin());
}

double percent_of(Element element, std::string_view digits) {
  while (digits.ends_with(',')) digits.remove_suffix(1);
  const std::string symbol(name_of(element));
  const std::optional<double> percent = parse_number(digits);
  if (!percent) refuse(phrase("{0} has no number", symbol));
  if (*percent < 0 || *percent > richest[element])
    refuse(phrase("a steel holds 0 to {1}% of {0}, and not {2}%", symbol, richest[element], *percent));
  return *percent;
}

}  // namespace

Names names(Element /*tag*/) {
  static constexpr std::array<std::string_view, 17> words{"C", "Si", "Mn", "Cr", "Ni", "Mo", "V", "Cu", "Nb",
                                                          "B", "P",  "S",  "N",  "Al", "Ti", "W", "Co"};
  return words;
}

Analysis parse_analysis(std::string_view text) {
  constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  constexpr std::string_view separators = " \t\r\n,;%";
  Analysis analysis;
  std::array<bool, richest.percents.size()> is_given{};
  for (take(text, separators); !text.empty(); take(text, separators)) {
    const std::string_view symbol = take(text, letters);
    const Element element = element_named(symbol, text);
    const auto slot = static_cast<std::size_t>(element);
    if (std::exchange(is_given[slot], true)) refuse(phrase("{0} is given twice", std::string(symbol)));
    take(text, " \t=:");
    analysis.percents[slot] = percent_of(element, take(text, "-0123456789.,"));
  }
  if (analysis[C] <= 0) refuse(phrase("it gives no carbon"));
  const double iron = 100 - std::accumulate(analysis.percents.begin(), analysis.percents.end(), 0.0);
  if (iron < least_iron) refuse(phrase("it leaves only {0}% of iron", std::max(0.0, iron)));
  return analysis;
}

std::string text_of(const Analysis& analysis) {
  std::vector<std::string> items;
  for (std::size_t k = 0; k < analysis.percents.size(); ++k) {
    if (analysis.percents[k] > 0)
      items.push_back(std::string(names(Element{})[k]) + "=" + brief(analysis.percents[k], 6));
  }
  return joined(items, ",");
}

Analysis diluted(const Analysis& filler, const Analysis& base, double base_share) {
  Analysis metal;
  for (std::size_t k = 0; k < metal.percents.size(); ++k)
    metal.percents[k] = std::lerp(filler.percents[k], base.percents[k], base_share);
  return metal;
}

CarbonEquivalents carbon_equivalents_of(const Analysis& steel) {
  const Analysis& a = steel;
  return {a[C] + a[Mn] / 6 + (a[Cr] + a[Mo] + a[V]) / 5 + (a[Ni] + a[Cu]) / 15,
          a[C] + (a[Mn] + a[Mo]) / 10 + (a[Cr] + a[Cu]) / 20 + a[Ni] / 40,
          a[C] + a[Si] / 30 + (a[Mn] + a[Cu] + a[Cr]) / 20 + a[Ni] / 60 + a[Mo] / 15 + a[V] / 10 + 5 * a[B]};
}

SteelFamily family_of(const Analysis& steel) {
  if (steel[Cr] >= austenitic_chromium && steel[Ni] >= austenitic_nickel) return SteelFamily::Austenitic;
  if (steel[Mn] >= hadfield_manganese) return SteelFamily::Manganese;
  return steel[Cr] >= stainless_chromium ? SteelFamily::Martensitic : SteelFamily::Carbon;
}

SchaefflerPoint schaeffler_point_of(const Analysis& metal) {
  return {metal[Cr] + metal[Mo] + 1.5 * metal[Si] + 0.5 * metal[Nb],
          metal[Ni] + 30 * metal[C] + 0.5 * metal[Mn]};
}

}  // namespace arcmend
