#include "job/settings/job.h"

namespace arcmend {

Names names(Units /*tag*/) {
  static constexpr std::array<std::string_view, 4> words{"mm", "cm", "m", "in"};
  return words;
}

}  // namespace arcmend
