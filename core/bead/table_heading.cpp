#include "bead/table_heading.h"

#include <algorithm>
#include <array>

#include "base/numbers.h"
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
    const std::string_view pair = heading.substr(k, 2);
    const bool is_micro = pair == "\u00B5" || pair == "\u03BC";
    parted += is_micro ? 'u' : heading[k];
    if (is_micro) ++k;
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

/// A heading with one of these is about something else, whatever its other words.
constexpr std::string_view foreign_words =
    "gas|base|pitch|layer|capa|camada|stick|stickout|standoff|stand off|ctwd|dbcp|extension|extensao|"
    "nozzle|boquilla|tobera|bocal|bico|contact|contacto|contato|ratio|relacion|relacao|razao";
/// With these, a length is not the bead's or the wire's. But a torch's speed is the travel speed.
constexpr std::string_view torch_words =
    "torch|gun|tip|arc|antorcha|torcha|pistola|punta|arco|tocha|ponta|haz|zac|zat|zta";
/// With these, a length or a speed is not the bead's, unless the heading also names the bead.
constexpr std::string_view setup_words =
    "weave|weaving|oscillation|oscilacion|oscilacao|tejido|tecimento|plate|placa|chapa|plancha|groove|ranura|"
    "chanfro";
constexpr std::string_view spread_words =
    "std|sd|stdev|stddev|dev|deviation|sigma|error|erro|desv|desvest|desviacion|desvio|desvpad|dp|"
    "variance|varianza|variancia|"
    "tol|tolerance|tolerancia|uncertainty|incertidumbre|incerteza";
constexpr std::string_view bead_words = "bead|weld|cordon|cordao|solda|soldadura";
constexpr std::string_view mean_words = "mean|average|avg|ave|media|medio|promedio|prom";
constexpr std::string_view extreme_words = "min|max|minimum|maximum|minimo|maximo|minima|maxima";
constexpr std::string_view place_words =
    "a|b|c|d|left|right|izquierda|derecha|esquerda|direita|start|middle|mid|centre|center|end|inicio|centro|"
    "meio|fin|final|fim";
constexpr std::string_view filler_words =
    "of|the|at|de|del|do|da|en|em|per|por|no|n|reading|lectura|leitura|medicion|medicao|rep|w|h|i|u|v";
constexpr std::array<std::string_view, 4> plus_or_minus{"\u00B1", "+/-", "+/\u2212", "+-"};
constexpr std::string_view digits = "0123456789";

struct Synonyms {
  Quantity quantity;
  std::string_view words;
};

// The first match wins: "measured width" is a width, and "wire diameter" is not the wire's name.
constexpr std::array<Synonyms, 11> synonyms{{
    {Quantity::Transfer, "transfer|transferencia"},
    {Quantity::Polarity, "polarity|polaridad|polaridade"},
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
constexpr std::array<Synonyms, 4> symbols{{
    {Quantity::Current, "i|i a|a"},
    {Quantity::Voltage, "u|u v|v|v v"},
    {Quantity::Width, "w|w mm|w mean|w avg|w mean mm|w avg mm"},
    {Quantity::Height, "h|h mm|h mean|h avg|h mean mm|h avg mm"},
}};

struct Unit {
  std::string_view words;
  double factor;
};

/// In mm. The first match wins, so "width in cm" is not in inches.
constexpr std::array<Unit, 6> length_units{{
    {"mm|millimetres|millimeters|milimetros", 1},
    {"cm|centimetres|centimeters|centimetros", 10},
    {"um|microns|micras|micrometres|micrometers|micrometros", 0.001},
    {"m|metres|meters|metros|mts", 1000},
    {"ft|feet|pies|pes", 304.8},
    {"in|inch|inches|pulg|plg|pulgadas|pol|polegadas", 25.4},
}};

/// In minutes.
constexpr std::array<Unit, 3> time_units{{
    {"min|mn|minute|minuto", 1},
    {"s|sec|seg|second|segundo", 1.0 / 60},
    {"h|hr|hour|hora", 60},
}};

/// Speeds that are written as one word, in m/min.
constexpr std::array<Unit, 5> speed_units{
    {{"mpm", 1}, {"cpm", 0.01}, {"ipm", 0.0254}, {"ips", 1.524}, {"fpm", 0.3048}}};

template <class Units>
std::optional<double> factor_among(const std::string& words, const Units& units) {
  for (const Unit& unit : units) {
    if (has(words, unit.words)) return unit.factor;
  }
  return std::nullopt;
}

std::string spaced(std::string_view word) { return " " + std::string(word) + " "; }

/// The factor to m/min of a length followed by a time, as in "m/h" or "inches per minute".
std::optional<double> speed_factor(const std::string& words) {
  constexpr double mm_in_metre = 1000;
  std::optional<double> length;
  for (const std::string_view word : split(words, ' ')) {
    if (word == "per" || word == "por") continue;
    const std::optional<double> time = factor_among(spaced(word), time_units);
    if (length && time) return *length / mm_in_metre / *time;
    length = factor_among(spaced(word), length_units);
  }
  return factor_among(words, speed_units);
}

/// The text before a plus-or-minus sign, and the text after it.
std::optional<std::pair<std::string_view, std::string_view>> parted_at_spread(std::string_view text) {
  for (const std::string_view sign : plus_or_minus) {
    if (const std::size_t at = text.find(sign); at != std::string_view::npos)
      return std::pair(text.substr(0, at), text.substr(at + sign.size()));
  }
  return std::nullopt;
}

std::optional<Quantity> named_quantity(const std::string& words) {
  if (has(words, wire_words) && has(words, speed_words)) return Quantity::WireFeed;
  for (const Synonyms& entry : synonyms) {
    if (has(words, entry.words)) return entry.quantity;
  }
  if (has(words, wire_words)) return Quantity::Wire;
  if (words.starts_with(" v ") && speed_factor(words)) return Quantity::Speed;
  for (const Synonyms& entry : symbols) {
    if (std::ranges::count(split(entry.words, '|'), trimmed(words)) > 0) return entry.quantity;
  }
  return std::nullopt;
}

/// Whether the heading has the quantity's name but means another, as "torch height" and "weave speed" do.
bool is_lookalike(const std::string& words, Quantity quantity) {
  const bool is_length =
      quantity == Quantity::Width || quantity == Quantity::Height || quantity == Quantity::Diameter;
  if (is_length && has(words, torch_words)) return true;
  // A heading with both is their ratio.
  if (quantity == Quantity::Width && has(words, "height|alto|altura|bh")) return true;
  return (is_length || quantity == Quantity::Speed) && has(words, setup_words) && !has(words, bead_words);
}

/// Whether a word adds nothing to the quantity and the unit of its heading.
bool is_plain_word(const std::string& word) {
  return has(word, filler_words) || has(word, bead_words) || has(word, mean_words) ||
         has(word, extreme_words) || has(word, spread_words) || factor_among(word, length_units) ||
         factor_among(word, time_units) || factor_among(word, speed_units) ||
         std::ranges::any_of(synonyms, [&](const Synonyms& entry) { return has(word, entry.words); });
}

/// A number, and whatever follows it.
struct Measure {
  std::optional<double> number;
  std::string_view unit;
};

Measure measure_of(std::string_view text) {
  const std::size_t digits_end = text.find_last_of(digits) + 1;
  const std::string_view unit = trimmed(text.substr(digits_end));
  return {parse_number(trimmed(text.substr(0, digits_end))), unit == "." ? std::string_view() : unit};
}

/// Reads "7.0", "7.0 mm ± 0.2", "7.0 ± 3%" or "(7.0 ± 0.2) mm".
Measure measure_without_spread(std::string_view cell) {
  const auto parts = parted_at_spread(cell);
  if (!parts) return measure_of(cell);
  const bool is_bracketed = cell.starts_with('(');
  std::string_view before = trimmed(parts->first.substr(is_bracketed ? 1 : 0));
  if (before.ends_with('(')) before.remove_suffix(1);
  const Measure value = measure_of(before);
  Measure spread = measure_of(parts->second);
  if (!spread.number) return {};
  if (spread.unit.starts_with('%')) spread.unit.remove_prefix(1);
  if (spread.unit.starts_with(')')) spread.unit.remove_prefix(1);
  return {value.number, value.unit.empty() ? trimmed(spread.unit) : value.unit};
}

}  // namespace

std::optional<Quantity> quantity_of(std::string_view heading) {
  const std::string words = spaced_words(heading);
  // "Width (mean ± SD)" is a width, and "Width SD" is not.
  if (has(words, foreign_words) || (has(words, spread_words) && !parted_at_spread(heading)))
    return std::nullopt;
  const std::optional<Quantity> quantity = named_quantity(words);
  return quantity && is_lookalike(words, *quantity) ? std::nullopt : quantity;
}

HeadingDetail detail_of(std::string_view heading) {
  const std::string words = spaced_words(heading);
  HeadingDetail detail{.is_mean = has(words, mean_words),
                       .is_extreme = has(words, extreme_words) && !speed_factor(words),
                       .has_spread = parted_at_spread(heading).has_value(),
                       .names_bead = has(words, bead_words)};
  for (const char c : heading) {
    if (digits.find(c) != std::string_view::npos) detail.reading += c;
  }
  for (const std::string_view word : split(trimmed(words), ' ')) {
    if (has(spaced(word), place_words)) {
      detail.reading += word;
    } else if (!is_plain_word(spaced(word))) {
      detail.rest += word;
    }
  }
  return detail;
}

bool is_subheading(std::string_view cell) {
  const HeadingDetail detail = detail_of(cell);
  const std::optional<Quantity> quantity = quantity_of(cell);
  // "A" and "Medida 2" are readings here, though they could head a current and the column "measured".
  const bool is_reading = !detail.reading.empty() && (cell.size() == 1 || quantity == Quantity::Measured);
  return !cell.empty() && detail.rest.empty() && (!quantity || is_reading);
}

std::optional<double> value_of_cell(std::string_view cell, Quantity quantity, double factor) {
  if (cell.starts_with('\''))
    cell.remove_prefix(1);  // Spreadsheets mark a number stored as text in this way.
  const auto [number, unit] = measure_without_spread(cell);
  const std::optional<double> own_factor = unit.empty() ? factor : unit_factor(unit, quantity);
  return number && own_factor ? std::optional(*number * *own_factor) : std::nullopt;
}

std::optional<double> unit_factor(std::string_view text, Quantity quantity) {
  const std::string words = spaced_words(text);
  switch (quantity) {
    case Quantity::Speed:
    case Quantity::WireFeed:
      return speed_factor(words);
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
  constexpr std::array words{"current", "voltage",  "travel speed",  "width",    "height",  "wire feed",
                             "wire",    "diameter", "transfer mode", "polarity", "measured"};
  return phrase(words[static_cast<std::size_t>(quantity)]);
}

}  // namespace arcmend
