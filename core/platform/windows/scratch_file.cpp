#include "platform/scratch_file.h"

#include <array>
#include <fstream>

#include "platform/windows/win32.h"

namespace arcmend {

ScratchFile::ScratchFile(std::string_view bytes) {
  const std::wstring folder =
      win32::text_from([](wchar_t* text, DWORD room) { return GetTempPathW(room, text); });
  std::array<wchar_t, MAX_PATH> name{};
  if (GetTempFileNameW(folder.c_str(), L"arc", 0, name.data()) == 0) return;
  path_ = name.data();
  std::ofstream file(path_, std::ios::binary);
  file << bytes;
  file.close();
  if (!file) DeleteFileW(path_.c_str());  // A part of a file could be read as a smaller model.
}

ScratchFile::~ScratchFile() { DeleteFileW(path_.c_str()); }

}  // namespace arcmend
