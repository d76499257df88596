#include <gtest/gtest.h>

#include <clocale>

#include "platform/system.h"

int main(int argc, char** argv) {
  // Every test runs where the decimal mark is a comma, as most of ArcMend's users do.
  std::setlocale(LC_ALL,
                 arcmend::this_system == arcmend::System::Windows ? "Portuguese_Brazil" : "pt_BR.UTF-8");
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
