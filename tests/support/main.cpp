#include <gtest/gtest.h>

#include <clocale>
#include <cstdlib>

int main(int argc, char** argv) {
  // Every test runs where the decimal mark is a comma, as most of ArcMend's users do.
  std::setlocale(LC_ALL, "pt_BR.UTF-8");
  setenv("RC_PARAMS", "seed=1 max_success=60 noshrink=1", 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
