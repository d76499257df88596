#pragma once

#include <string>
#include <string_view>

namespace arcmend {

enum class Encoding { Utf8, Utf16Little, Utf16Big, Windows1252 };

struct Conversion {
  std::string text;
  bool clean = true;  ///< False if some bytes had no meaning in the encoding and became '?'.
};

Conversion to_utf8(std::string_view bytes, Encoding encoding);

}  // namespace arcmend
