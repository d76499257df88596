#include "io/file.h"

#include <cerrno>
#include <fstream>

#include "base/numbers.h"
#include "base/problem.h"
#include "platform/flush.h"
#include "platform/folder_lock.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

Phrase last_error() { return phrase(std::generic_category().message(errno)); }

}  // namespace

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
  if (!file) throw unreadable(last_error());
  require_size_within(path, most_megabytes);
  std::string bytes(fs::file_size(path), '\0');
  if (bytes.empty()) throw InputError(ProblemCode::FileEmpty, {path.string()});
  if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) throw unreadable(last_error());
  return bytes;
}

StagedFile::StagedFile(fs::path destination, std::string_view bytes)
    : destination_(std::move(destination)),
      draft_(destination_.parent_path() / ("." + destination_.filename().string() + ".part")) {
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

void StagedFile::commit() {
  std::error_code error;
  fs::rename(draft_, destination_, error);
  if (error) throw InputError(ProblemCode::CannotWrite, {destination_.string(), phrase(error.message())});
}

void write_file(const fs::path& path, std::string_view bytes) {
  const FolderLock lock(path.parent_path());
  StagedFile(path, bytes).commit();
  flush_folder(path.has_parent_path() ? path.parent_path() : ".");
}

}  // namespace arcmend
