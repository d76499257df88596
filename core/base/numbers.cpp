#include "base/numbers.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/invariant.h"

namespace arcmend {
namespace {

std::optional<double> parse_with_point(std::string_view text) {
  double value = 0;
  const char* end = text.end();
  const auto [stop, error] = std::from_chars(text.begin(), end, value);
  if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (const auto value = parse_with_point(text)) return value;
  constexpr std::string_view typeset_minus = "\u2212";
  std::string pointed(text);
  if (text.starts_with(typeset_minus)) pointed.replace(0, typeset_minus.size(), "-");
  std::ranges::replace(pointed, ',', '.');
  return parse_with_point(pointed);
}

double rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  const double result = std::round(value * scale) / scale;
  if (!std::isfinite(result)) return value;
  return result == 0 ? 0.0 : result;
}

double median_of(std::vector<double> values) {
  ARCMEND_REQUIRE(!values.empty());
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

std::string fixed(double value, int decimals) {
  return fmt::format("{:.{}f}", rounded(value, decimals), decimals);
}

std::string brief(double value, int decimals) { return fmt::format("{}", rounded(value, decimals)); }

}  // namespace arcmend
