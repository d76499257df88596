#include "bead/table_heading.h"

#include <algorithm>
#include <array>

#include "io/text.h"

namespace arcmend {
namespace {

/// The words of a heading in lower case without accents, with a space on each side of every word: "WireFeed
/// [m/min]" gives " wire feed m min ".
std::string spaced_words(std::string_view heading) {
  std::string parted;
  for (std::size_t k = 0; k < heading.size(); ++k) {
    const bool hump =
        k > 0 && heading[k - 1] >= 'a' && heading[k - 1] <= 'z' && heading[k] >= 'A' && heading[k] <= 'Z';
    if (hump) parted += ' ';
    parted += heading[k];
  }
  std::string words = " ";
  for (const char c : folded(parted) + " ") {
    if (c >= 'a' && c <= 'z') {
      words += c;
    } else if (words.back() != ' ') {
      words += ' ';
    }
  }
  return words;
}

/// Whether `words` contains one of the terms, which are separated by '|'.
bool has(const std::string& words, std::string_view terms) {
  return std::ranges::any_of(split(terms, '|'), [&](std::string_view term) {
    return words.find(" " + std::string(term) + " ") != std::string::npos;
  });
}

constexpr std::string_view wire_words =
    "wire|alambre|hilo|arame|fio|electrode|electrodo|eletrodo|filler|aporte";
constexpr std::string_view speed_words = "speed|velocidad|velocidade|vel|velocity|avance|avanco|travel|ts|vs";

struct Synonyms {
  Quantity quantity;
  std::string_view words;
};

// The first match wins: "measured width" is a width, and "wire diameter" is not the wire's name.
constexpr std::array<Synonyms, 9> synonyms{{
    {Quantity::WireFeed, "feed|wfs|alimentacion|alimentacao"},
    {Quantity::Diameter, "diameter|diametro|dia|diam"},
    {Quantity::Speed, speed_words},
    {Quantity::Voltage, "voltage|volts|volt|voltaje|voltios|voltagem|tension|tensao"},
    {Quantity::Current,
     "current|amps|amp|amperes|amperage|amperaje|amperios|amperagem|corriente|corrente|intensidad"},
    {Quantity::Width, "width|ancho|anchura|largura|bw"},
    {Quantity::Height, "height|alto|altura|bh|reinforcement|refuerzo|reforco|sobremonta"},
    {Quantity::Measured, "measured|medido|medida"},
    {Quantity::Wire, "material|consumable|consumible|consumivel"},
}};

// A symbol matches only if it is the whole heading.
constexpr std::array<Synonyms, 5> symbols{{
    {Quantity::Current, "i|i a|a"},
    {Quantity::Voltage, "u|u v|v|v v"},
    {Quantity::Speed, "v m min|v cm min|v mm min|v mm s"},
    {Quantity::Width, "w|w mm"},
    {Quantity::Height, "h|h mm"},
}};

struct Unit {
  std::string_view words;
  double factor;
};

constexpr std::array<Unit, 7> speed_units{{
    {"m min|m per min|mpm", 1},
    {"cm min|cm per min|cpm", 0.01},
    {"mm min|mm per min", 0.001},
    {"mm s|mm sec|mm seg", 0.06},
    {"cm s|cm sec|cm seg", 0.6},
    {"m s", 60},
    {"in min|inch min|ipm|pulg min|pol min", 0.0254},
}};

constexpr std::array<Unit, 4> length_units{
    {{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in|inch|inches|pulg|pol", 25.4}}};

template <class Units>
std::optional<double> factor_among(const std::string& words, const Units& units) {
  for (const Unit& unit : units) {
    if (has(words, unit.words)) return unit.factor;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Quantity> quantity_of(std::string_view heading) {
  const std::string words = spaced_words(heading);
  if (has(words, "gas|base|pitch|layer|capa|camada|std|sd|error|desv")) return std::nullopt;
  if (has(words, wire_words) && has(words, speed_words)) return Quantity::WireFeed;
  for (const Synonyms& entry : synonyms) {
    if (has(words, entry.words)) return entry.quantity;
  }
  if (has(words, wire_words)) return Quantity::Wire;
  for (const Synonyms& entry : symbols) {
    if (std::ranges::count(split(entry.words, '|'), trimmed(words)) > 0) return entry.quantity;
  }
  return std::nullopt;
}

std::optional<double> unit_factor(std::string_view text, Quantity quantity) {
  const std::string words = spaced_words(text);
  switch (quantity) {
    case Quantity::Speed:
    case Quantity::WireFeed:
      return factor_among(words, speed_units);
    case Quantity::Width:
    case Quantity::Height:
    case Quantity::Diameter:
      return factor_among(words, length_units);
    case Quantity::Current:
      return factor_among(words, std::array{Unit{"a|amp|amps", 1}});
    case Quantity::Voltage:
      return factor_among(words, std::array{Unit{"v|volts", 1}});
    default:
      return std::nullopt;
  }
}

Phrase word_for(Quantity quantity) {
  constexpr std::array words{"current",   "voltage", "travel speed", "width",   "height",
                             "wire feed", "wire",    "diameter",     "measured"};
  return phrase(words[static_cast<std::size_t>(quantity)]);
}

}  // namespace arcmend
