#include <algorithm>
#include <locale>

#include "platform/windows/win32.h"

// GCC 12 writes a path as UTF-8, but reads a string into one with the C locale, which garbles every accent
// (GCC bug 95048). It does that through std::codecvt<wchar_t, char>::do_in, and the linker sends those calls
// here: see packaging/windows/options.cmake.

namespace arcmend::win32 {

std::codecvt_base::result read_utf8(
    const void* facet, std::mbstate_t& state, const char* from, const char* from_end, const char*& from_next,
    wchar_t* to, const wchar_t* to_end,
    wchar_t*& to_next) asm("__wrap__ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_");

std::codecvt_base::result read_utf8(const void* /*facet*/, std::mbstate_t& /*state*/, const char* from,
                                    const char* from_end, const char*& from_next, wchar_t* to,
                                    const wchar_t* to_end, wchar_t*& to_next) {
  const std::wstring text = utf16_of({from, from_end});
  if (std::ssize(text) > to_end - to) return std::codecvt_base::error;
  from_next = from_end;
  to_next = std::ranges::copy(text, to).out;
  return std::codecvt_base::ok;
}

}  // namespace arcmend::win32
