#pragma once

#include "job/settings/job.h"
#include "job/stage_cache.h"

namespace arcmend {

/// A file's surface, in millimetres.
struct Surface {
  Mesh mesh;
  bool is_cloud = false;         ///< The mesh was made through the file's points.
  std::optional<Problem> doubt;  ///< About the unit.
  std::string fingerprint;       ///< Of the file's bytes.
};

/// These throw InputError if the file cannot be read, or its size is not credible.
Surface load_scan(const Job& job, const Progress& progress);
/// A scan after welding, in its own frame.
Surface load_later_scan(const Job& job, const std::filesystem::path& file, const Progress& progress);
/// The job's nominal shape. It is taken as millimetres, unless that makes it far too small for the scan.
Surface load_nominal(const Job& job, const Mesh& scan, const Progress& progress);

/// Does the same, but reads a file again only when it, or a setting that affects reading it, has changed.
class ScanCache {
 public:
  std::shared_ptr<const Surface> scan(const Job& job, const Progress& progress);
  std::shared_ptr<const Surface> top_up_scan(const Job& job, const Progress& progress);
  /// \pre `scan` is the job's.
  std::shared_ptr<const Surface> nominal(const Job& job, const Surface& scan, const Progress& progress);

 private:
  /// A file, its size and time of change, and its unit.
  using FileKey = std::tuple<std::filesystem::path, std::uintmax_t, std::filesystem::file_time_type, Units>;
  static FileKey key_of(const std::filesystem::path& file, Units units);

  StageCache<std::pair<FileKey, bool>, Surface> scan_;            // And whether it is a solid to build.
  StageCache<std::pair<FileKey, std::string>, Surface> nominal_;  // And the scan's fingerprint.
  StageCache<FileKey, Surface> top_up_;
};

}  // namespace arcmend
