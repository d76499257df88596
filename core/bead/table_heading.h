#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/problem.h"

namespace arcmend {

enum class Quantity {
  Current,
  Voltage,
  Speed,
  Width,
  Height,
  WireFeed,
  Wire,
  Diameter,
  Transfer,
  Polarity,
  Measured
};

/// What a column holds, from its heading in English, Spanish or Portuguese.
std::optional<Quantity> quantity_of(std::string_view heading);

/// The factor that converts the unit named in `text` to A, V, m/min or mm. Nothing if `text` names no unit of
/// `quantity`.
std::optional<double> unit_factor(std::string_view text, Quantity quantity);

/// What a heading says besides its quantity. It tells apart several columns of one quantity.
struct HeadingDetail {
  bool is_mean = false;
  bool is_extreme = false;  ///< A least or greatest value.
  bool has_spread = false;  ///< It has a plus-or-minus sign.
  bool names_bead = false;
  std::string reading;  ///< What marks one of several readings, such as "2" or "start". It may be empty.
  std::string rest;     ///< The words that are none of the above, nor a quantity or a unit.
};

HeadingDetail detail_of(std::string_view heading);

/// Whether a cell such as "2", "Mean" or "SD" makes sense only with a heading above it.
bool is_subheading(std::string_view cell);

/// A cell's value in A, V, m/min or mm. The cell may have a spread, which is dropped, and its own unit, as in
/// "7,2 ± 0,1 mm". Otherwise `factor` converts it. Nothing if it is not such a number.
std::optional<double> value_of_cell(std::string_view cell, Quantity quantity, double factor);

/// The quantity's name in messages.
Phrase word_for(Quantity quantity);

}  // namespace arcmend
