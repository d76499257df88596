#pragma once

// Checks of the program's own logic. Bad input is an InputError, and never one of these.
namespace arcmend {

/// Throws std::logic_error, naming the condition and its place in the source.
[[noreturn]] void fail_invariant(const char* condition, const char* file, int line);

}  // namespace arcmend

/// Checked in every build. Use it for a precondition that is cheap compared with the work that follows.
#define ARCMEND_REQUIRE(condition) \
  ((condition) ? void() : ::arcmend::fail_invariant(#condition, __FILE__, __LINE__))

/// Checked only by the "checked", "sanitize" and "fuzz" presets. For inner loops.
#ifdef ARCMEND_CHECKED
#define ARCMEND_ASSERT(condition) ARCMEND_REQUIRE(condition)
#else
#define ARCMEND_ASSERT(condition) void(sizeof(condition))
#endif
