#include "io/zip_archive.h"

#include <zip.h>

#include "io/text.h"

namespace arcmend {
namespace {

constexpr std::size_t bytes_in_megabyte = 1'000'000;
/// How many characters of a part's name are quoted in a message.
constexpr std::size_t longest_part_name = 40;

zip_t* opened(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_t* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
  if (archive != nullptr) return archive;  // It now owns the source.
  zip_source_free(source);
  throw ArchiveError(phrase("it is cut short or damaged"));
}

}  // namespace

ArchiveError damaged_part(const std::string& path) {
  return ArchiveError(phrase("its part {0} is missing or damaged",
                             plain_ascii(path.substr(path.rfind('/') + 1), longest_part_name)));
}

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

ZipArchive::ZipArchive(std::string_view bytes, std::size_t most_megabytes)
    : archive_(opened(bytes), zip_discard), most_megabytes_(most_megabytes) {}

bool ZipArchive::has(const std::string& path) const {
  return zip_name_locate(archive_.get(), path.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string ZipArchive::read(const std::string& path) {
  zip_stat_t entry;
  if (zip_stat(archive_.get(), path.c_str(), ZIP_FL_NOCASE, &entry) != 0) throw damaged_part(path);
  if (entry.encryption_method != ZIP_EM_NONE) throw ArchiveError(phrase("it is protected by a password"));
  if (entry.size > most_megabytes_ * bytes_in_megabyte - unpacked_bytes_)
    throw ArchiveError(phrase("it unpacks to more than {0} MB", most_megabytes_));
  unpacked_bytes_ += entry.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), entry.index, 0), zip_fclose);
  if (!file) throw damaged_part(path);
  std::string bytes(entry.size, '\0');
  // Reading past the end makes libzip test the checksum, and finds a part that is larger than it claims.
  char beyond = 0;
  if (zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) ||
      zip_fread(file.get(), &beyond, 1) != 0)
    throw damaged_part(path);
  return bytes;
}

}  // namespace arcmend
