#include "io/file.h"

#include <cerrno>
#include <fstream>

#include "base/numbers.h"
#include "base/problem.h"
#include "platform/files.h"
#include "platform/folder_lock.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

/// Windows denies access to a file that a spreadsheet, or a scanner's software, keeps for itself.
InputError failure_to_read(const fs::path& path) {
  const std::error_code error(errno, std::generic_category());
  if (why_held(path) == std::errc::device_or_resource_busy) return {ProblemCode::FileInUse, {path.string()}};
  return {ProblemCode::FileUnreadable, {path.string(), phrase(error.message())}};
}

}  // namespace

void require_written(const std::error_code& error, const fs::path& path) {
  if (error == std::errc::device_or_resource_busy) throw InputError(ProblemCode::FileInUse, {path.string()});
  if (error && has_device_name(path))
    throw InputError(ProblemCode::CannotWrite,
                     {path.string(), phrase("Windows keeps that name for a device")});
  if (error) throw InputError(ProblemCode::CannotWrite, {path.string(), phrase(error.message())});
}

void require_size_within(const fs::path& path, double most_megabytes) {
  if (const double megabytes = static_cast<double>(fs::file_size(path)) / 1e6; megabytes > most_megabytes)
    throw InputError(ProblemCode::OverLimit,
                     {path.string(), fixed(megabytes, 0) + " MB", fixed(most_megabytes, 0) + " MB"});
}

std::string read_file(const fs::path& path, double most_megabytes) {
  const auto unreadable = [&](const Phrase& why) {
    return InputError(ProblemCode::FileUnreadable, {path.string(), why});
  };
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) throw InputError(ProblemCode::FileMissing, {path.string()});
  if (error) throw unreadable(phrase(error.message()));
  if (fs::is_directory(status)) throw unreadable(phrase("it is a folder"));
  if (!fs::is_regular_file(status)) throw unreadable(phrase("it is not an ordinary file"));
  std::ifstream file(path, std::ios::binary);
  if (!file) throw failure_to_read(path);
  require_size_within(path, most_megabytes);
  std::string bytes(fs::file_size(path), '\0');
  if (bytes.empty()) throw InputError(ProblemCode::FileEmpty, {path.string()});
  if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) throw failure_to_read(path);
  return bytes;
}

StagedFile::StagedFile(fs::path destination, std::string_view bytes)
    : destination_(std::move(destination)),
      draft_(destination_.parent_path() / ("." + destination_.filename().string() + ".part")) {
  require_written(why_held(destination_), destination_);
  std::ofstream file(draft_, std::ios::binary);
  file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  file.close();
  const std::error_code error =
      file ? flush_to_disk(draft_) : std::error_code(errno, std::generic_category());
  if (file && !error) return;
  std::error_code ignored;
  fs::remove(draft_, ignored);
  throw InputError(ProblemCode::CannotWrite, {destination_.string(), phrase(error.message())});
}

StagedFile::~StagedFile() {
  std::error_code ignored;
  fs::remove(draft_, ignored);
}

void StagedFile::commit() { require_written(replace_file(draft_, destination_), destination_); }

void write_file(const fs::path& path, std::string_view bytes) {
  const FolderLock lock(path.parent_path());
  StagedFile(path, bytes).commit();
  flush_folder(path.has_parent_path() ? path.parent_path() : ".");
}

}  // namespace arcmend
