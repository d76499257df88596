#pragma once

#include <string>
#include <string_view>

#include "base/problem.h"
#include "base/progress.h"
#include "io/text.h"

namespace arcmend {

/// The most points or triangles that a scan may have.
inline constexpr std::size_t most_records = 30'000'000;

/// Whether a word marks a coordinate that the scanner did not measure: nan or inf, in any spelling.
bool is_unmeasured(std::string_view word);

/// The input of a mesh reader, with helpers that make its errors.
struct MeshSource {
  std::string name;
  std::string_view bytes;
  Progress progress;

  /// The error for a file that ends too early. `where` completes the sentence "it ends ...".
  InputError truncated(const Phrase& where) const { return {ProblemCode::FileTruncated, {name, where}}; }
  /// The error for a file whose contents are wrong.
  InputError malformed(const Phrase& what) const { return {ProblemCode::FileMalformed, {name, what}}; }

  /// Reads the next word as a number. Throws InputError if it is not one.
  double number(WordReader& reader) const;

  /// As `number`, but a word such as "nan" gives NaN.
  double reading(WordReader& reader) const;

  /// The number in a word of the line that `line` is at, or NaN for a word such as "nan". Throws InputError
  /// for any other word, and for none.
  double reading(std::string_view word, const WordReader& line) const;

  /// The error for the line that `line` is at, which ends before all its numbers.
  InputError short_line(WordReader line) const;

  /// Throws InputError if `count` is more than `most_records`.
  void require_room_for(std::size_t count) const;

  /// Call this for each record. At intervals, it checks the record limit and reports progress. `position` is
  /// in bytes.
  void tick(std::size_t record, std::size_t position) const {
    if (record % 65536 == 0) {
      require_room_for(record);
      progress.report(Stage::Reading, static_cast<double>(position) / static_cast<double>(bytes.size()));
    }
  }
};

}  // namespace arcmend
