#include "platform/paths.h"

#include <algorithm>

#include "platform/windows/win32.h"

namespace arcmend {
namespace fs = std::filesystem;
namespace {

bool is_on_network(fs::path path) { return path.make_preferred().native().starts_with(LR"(\\)"); }

/// The drive, or the server and its share.
std::wstring volume_of(const fs::path& path) {
  const std::wstring& text = path.native();
  if (!is_on_network(path)) return path.root_name().native();
  return text.substr(0, text.find(L'\\', text.find(L'\\', 2) + 1));
}

/// Empty if it does not exist.
std::wstring final_name_of(const fs::path& path) {
  const win32::Handle file = win32::open_existing(path, 0);
  if (!file) return {};
  const std::wstring name = win32::text_from(
      [&](wchar_t* text, DWORD room) { return GetFinalPathNameByHandleW(file.get(), text, room, 0); });
  constexpr std::wstring_view network = LR"(\\?\UNC\)";
  constexpr std::wstring_view drive = LR"(\\?\)";
  if (name.starts_with(network)) return LR"(\\)" + name.substr(network.size());
  return name.starts_with(drive) ? name.substr(drive.size()) : name;
}

}  // namespace

fs::path absolute_path(const fs::path& path) {
  const std::wstring whole = win32::text_from(
      [&](wchar_t* text, DWORD room) { return GetFullPathNameW(path.c_str(), room, text, nullptr); });
  return whole.empty() ? path : fs::path(whole);
}

fs::path real_path(const fs::path& path) {
  fs::path whole = absolute_path(path);
  const std::wstring& text = whole.native();
  const std::size_t volume = volume_of(whole).size();
  for (std::size_t end = text.size(); end > volume && end != std::wstring::npos;
       end = text.rfind(L'\\', end - 1)) {
    if (const std::wstring known = final_name_of(text.substr(0, end)); !known.empty())
      return known + text.substr(end);
  }
  // The volume's root opens only with its backslash.
  const fs::path root = final_name_of(text.substr(0, volume) + L'\\');
  if (!root.empty()) whole = root / text.substr(std::min(volume + 1, text.size()));
  return whole;
}

fs::path seen_from(const fs::path& folder, const fs::path& path) {
  return is_on_network(path) ? path : folder / path;
}

std::string way_from(const fs::path& folder, const fs::path& file) {
  const std::wstring from = volume_of(folder);
  const std::wstring to = volume_of(file);
  const auto within = [](const fs::path& path, const std::wstring& volume) {
    return fs::path(L"\\" + path.native().substr(volume.size()));
  };
  const bool is_near = CompareStringOrdinal(from.c_str(), -1, to.c_str(), -1, TRUE) == CSTR_EQUAL;
  std::string way = (is_near ? within(file, to).lexically_proximate(within(folder, from)) : file).string();
  std::ranges::replace(way, '\\', '/');
  return way;
}

fs::path sister_program(const std::string& name) {
  const fs::path own =
      win32::text_from([](wchar_t* text, DWORD room) { return GetModuleFileNameW(nullptr, text, room); });
  return own.parent_path() / (name + ".exe");
}

}  // namespace arcmend
