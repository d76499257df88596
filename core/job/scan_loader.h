#pragma once

#include "job/settings/job.h"
#include "job/stage_cache.h"
#include "platform/files.h"

namespace arcmend {

/// How it is known which side of a surface is metal.
enum class Side {
  AsWound,  ///< From the winding of the file's triangles.
  AsSeen,   ///< From a cloud's normals or viewpoint, or because it is a height map or was cut from a solid.
  Assumed,  ///< The file does not say.
};

/// A file's surface, in millimetres.
struct Surface {
  Mesh mesh;
  bool is_cloud = false;         ///< The mesh was made through the file's points.
  std::optional<Problem> doubt;  ///< A warning if the unit seems wrong.
  std::string fingerprint;       ///< The fingerprint of the file.
  Side side = Side::AsWound;
  bool is_cleaned = false;              ///< The clean-up ran, so the survey may also turn the surface over.
  std::optional<Problem> if_shapeless;  ///< A likelier cause to report if no shape fits.
  std::vector<Problem> problems;        ///< What the reader assumed, and what the clean-up changed.
  bool is_turned_over = false;          ///< Since it was loaded.
};

/// Loads the job's scan, cleans it up unless it is a solid to build, and meshes it if it is a cloud. Throws
/// InputError if the file cannot be read, or its size is not credible.
Surface load_scan(const Job& job, const Progress& progress);

/// Loads a scan that was made after welding, in its own frame. It throws as `load_scan` does.
Surface load_later_scan(const Job& job, const std::filesystem::path& file, const Progress& progress);

/// Loads the job's nominal shape. Unless the file declares a unit, it is taken as millimetres, or as the
/// scan's unit if it would be far too small for the scan. Throws InputError if the file cannot be read.
Surface load_nominal(const Job& job, const Mesh& scan, const Progress& progress);

/// Caches the three loaders above. A file is read again only when it has changed, or a setting that affects
/// reading it has.
class ScanCache {
 public:
  std::shared_ptr<const Surface> scan(const Job& job, const Progress& progress);
  std::shared_ptr<const Surface> top_up_scan(const Job& job, const Progress& progress);
  /// \pre `scan` is the job's, reduced to its selection.
  std::shared_ptr<const Surface> nominal(const Job& job, const Surface& scan, const Progress& progress);

 private:
  /// A file, its size and time of change, and its unit.
  using FileKey = std::tuple<std::filesystem::path, FileStamp, Units>;
  static FileKey key_of(const std::filesystem::path& file, Units units);

  // The flags say whether it is a solid to build, and whether it is cleaned up.
  StageCache<std::tuple<FileKey, bool, bool>, Surface> scan_;
  StageCache<std::tuple<FileKey, std::string, Selection>, Surface> nominal_;  // With the scan's fingerprint.
  StageCache<std::pair<FileKey, bool>, Surface> top_up_;  // The flag says whether it is cleaned up.
};

}  // namespace arcmend
