#pragma once

#include <concepts>
#include <optional>

#include "base/language.h"

namespace arcmend {

/// A metric unit, as a system shows it.
struct ShownUnit {
  std::string_view metric;
  std::string_view symbol;
  double scale = 1;
  double offset = 0;
  int decimals = 0;

  bool converts() const { return symbol != metric; }
  double shown(double value) const { return scale * value + offset; }
  double in_metric(double value) const { return (value - offset) / scale; }

  /// The figure alone. `metric_decimals` says how fine it is.
  std::string figure(double value, int metric_decimals) const;
  /// The figure with its symbol.
  std::string amount(double value, int metric_decimals) const;
  /// For a field: the shortest figure that gives this value again, once it is rounded to `metric_decimals`.
  std::string exact_figure(double value, int metric_decimals) const;
};

/// A unit that both systems share, or that is unknown, stays as it is. The result may refer to `metric`.
ShownUnit shown_unit(std::string_view metric, UnitSystem system);

/// The label with each unit in brackets replaced, as in "Depth (mm)".
std::string label_in(UnitSystem system, std::string label);

/// What fills a placeholder. A figure also keeps its value, so that it is not rounded twice if it is
/// converted.
struct Word {
  template <std::convertible_to<std::string> Text>
  Word(Text own) : text(std::move(own)) {}  // NOLINT(google-explicit-constructor): most words are plain text.
  Word(double number, int decimals);

  std::string text;
  std::optional<double> value;
};

/// Translates a form and fills its placeholders, which are {0} to {9} or %1 to %9. Every figure that the
/// English form gives a unit is converted, be it a word or a part of the form. Other words are never touched.
/// X, Y and Z stay in millimetres, as on a pendant, and say so.
std::string worded(std::string_view english, std::vector<Word> words, Wording wording);

/// What was typed into a field for that unit, as a metric number. It may name a unit of either system, and be
/// a fraction such as 1/16. Returns nothing if it is no such amount.
std::optional<double> typed_amount(std::string_view text, const ShownUnit& unit);

}  // namespace arcmend
