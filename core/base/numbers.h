#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Conversions between numbers and text. They do not depend on the locale.
namespace arcmend {

/// Parses all of `text` as a finite number, with a decimal point or a decimal comma. Returns nothing if it is
/// not one.
std::optional<double> parse_number(std::string_view text);

/// Formats with exactly `decimals` decimals. It never gives "-0.0".
std::string fixed(double value, int decimals);

/// Formats with at most `decimals` decimals, without trailing zeros.
std::string brief(double value, int decimals = 3);

/// Rounds to `decimals` decimals. It never gives a negative zero.
double rounded(double value, int decimals);

/// The middle value; for an even count, the higher of the two middle values.
/// \pre `values` is not empty.
double median_of(std::vector<double> values);

}  // namespace arcmend
