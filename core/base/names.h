#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace arcmend {

/// The word for an enum's value in flags and files. Each such enum has an overload `names(Enum)` that lists
/// its words in the order of its values.
template <class Enum>
std::string_view name_of(Enum value) {
  return names(Enum{})[static_cast<std::size_t>(value)];
}

/// The enum value whose word is exactly `name`, or nothing if there is none.
template <class Enum>
std::optional<Enum> named(std::string_view name) {
  const std::span<const std::string_view> words = names(Enum{});
  for (std::size_t k = 0; k < words.size(); ++k) {
    if (words[k] == name) return static_cast<Enum>(k);
  }
  return std::nullopt;
}

using Names = std::span<const std::string_view>;

}  // namespace arcmend
