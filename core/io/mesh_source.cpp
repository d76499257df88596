#include "io/mesh_source.h"

#include "base/numbers.h"

namespace arcmend {

double MeshSource::number(WordReader& reader) const {
  const std::string_view word = reader.word();
  if (const auto value = parse_number(word)) return *value;
  const std::string line = "line " + std::to_string(reader.line_number());
  if (reader.at_end()) throw truncated("early, at " + line);
  throw malformed(line + " has \"" + decode_text(word.substr(0, 24)) + "\" where a number belongs");
}

}  // namespace arcmend
