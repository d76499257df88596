#pragma once

#include <gtest/gtest.h>

#include "base/random.h"

namespace arcmend {

/// Tries a property with the same 60 seeds every time, and stops at the first that fails.
inline void for_each_seed(void (*property)(std::uint64_t)) {
  Random seeds(1);
  for (int trial = 0; trial < 60 && !testing::Test::HasFailure(); ++trial) {
    const std::uint64_t seed = seeds.next();
    SCOPED_TRACE("seed " + std::to_string(seed));
    property(seed);
  }
}

}  // namespace arcmend

/// A test whose body is given `seed`.
#define PROPERTY(suite, name)                              \
  struct suite##name {                                     \
    static void check(std::uint64_t seed);                 \
  };                                                       \
  TEST(suite, name) { for_each_seed(suite##name::check); } \
  void suite##name::check(std::uint64_t seed)
