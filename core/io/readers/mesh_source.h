#pragma once

#include <string>
#include <string_view>

#include "base/problem.h"
#include "base/progress.h"
#include "io/text.h"

namespace arcmend {

/// Points or triangles in a scan.
inline constexpr std::size_t most_records = 30'000'000;

/// Whether a word stands for a coordinate that the scanner did not get: nan or inf, in any spelling.
bool is_unmeasured(std::string_view word);

/// What a mesh reader works from, and the ways in which it may give up.
struct MeshSource {
  std::string name;
  std::string_view bytes;
  Progress progress;

  InputError truncated(const Phrase& where) const { return {ProblemCode::FileTruncated, {name, where}}; }
  InputError malformed(const Phrase& what) const { return {ProblemCode::FileMalformed, {name, what}}; }

  /// The reader's next word, which must be a number.
  double number(WordReader& reader) const;

  /// Throws InputError if a scan may not have so many points or triangles.
  void require_room_for(std::size_t count) const;

  /// Call for each record; reports progress now and then.
  void tick(std::size_t record, std::size_t position) const {
    if (record % 65536 == 0) {
      require_room_for(record);
      progress.report(Stage::Reading, static_cast<double>(position) / static_cast<double>(bytes.size()));
    }
  }
};

}  // namespace arcmend
