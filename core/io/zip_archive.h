#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "base/problem.h"

struct zip;  // NOLINT(readability-identifier-naming): libzip's own name.

namespace arcmend {

/// Thrown for an archive that cannot be read. The caller knows what kind of file it is, and makes the
/// message.
struct ArchiveError : std::exception {
  explicit ArchiveError(Phrase why) : reason(std::move(why)) {}
  Phrase reason;  ///< Such as "it is protected by a password".
};

/// Whether the bytes begin as a ZIP archive does.
bool is_zip(std::string_view bytes);

/// A ZIP archive in memory. Nothing is ever written to disk.
class ZipArchive {
 public:
  /// `most_megabytes` limits the unpacked size of all the parts that are read, together. Throws ArchiveError
  /// if the archive is damaged.
  /// \pre `bytes` outlives the archive.
  ZipArchive(std::string_view bytes, std::size_t most_megabytes);

  /// Whether there is a part with this path, in any case.
  bool has(const std::string& path) const;

  /// The unpacked bytes of a part. Throws ArchiveError if it is missing, damaged or encrypted, or would
  /// exceed the limit. The limit is checked before any memory is taken.
  std::string read(const std::string& path);

 private:
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t most_megabytes_;
  std::size_t unpacked_bytes_ = 0;
};

/// The error for a part that is missing or makes no sense.
ArchiveError damaged_part(const std::string& path);

}  // namespace arcmend
