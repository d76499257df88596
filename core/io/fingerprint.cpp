#include "io/fingerprint.h"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <sstream>
#include <vector>

namespace arcmend {
namespace {

/// FNV-1a on 64-bit words. The hash's high half is mixed into its low half at each step, so that the high
/// bytes of a word count too. Job files store the result, so the algorithm must not change.
std::string fingerprint_of(std::istream& stream) {
  std::uint64_t hash = 0xcbf29ce484222325;
  std::vector<std::uint64_t> words(8192);
  while (stream) {
    std::ranges::fill(words, 0);
    stream.read(reinterpret_cast<char*>(words.data()), 8 * std::ssize(words));
    for (const std::uint64_t word : words) hash = (hash ^ (hash >> 32) ^ word) * 0x100000001b3;
  }
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[(hash >> shift) & 15];
  return digits;
}

}  // namespace

std::string fingerprint_of_file(const std::filesystem::path& file) {
  std::ifstream stream(file, std::ios::binary);
  return fingerprint_of(stream);
}

std::string fingerprint_of_text(const std::string& text) {
  std::istringstream stream(text);
  return fingerprint_of(stream);
}

}  // namespace arcmend
