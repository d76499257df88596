#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Numbers to and from text, whatever the process's locale.
namespace arcmend {

/// The finite number that is the whole of `text`, with a decimal point or a decimal comma.
std::optional<double> parse_number(std::string_view text);

/// Exactly `decimals` decimals, and never "-0.0".
std::string fixed(double value, int decimals);

/// At most `decimals` decimals, without trailing zeros.
std::string brief(double value, int decimals = 3);

double rounded(double value, int decimals);

/// There must be at least one value.
double median_of(std::vector<double> values);

}  // namespace arcmend
