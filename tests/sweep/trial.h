#pragma once

#include <filesystem>

#include "sweep/random_case.h"

namespace arcmend {

enum class Outcome {
  Repaired,   ///< Rightly, and with no question. A sound part is left alone.
  Asked,      ///< It was refused, or a check failed.
  WrongPass,  ///< Programs would be written for a repair that is not one, or wear is passed over.
};

struct Verdict {
  Outcome outcome{};
  std::string reason;
};

/// Writes the scan into `folder`, plans it with default settings, and holds the result against the truth.
Verdict trial_of(const SweepCase& truth, const std::filesystem::path& folder);

}  // namespace arcmend
