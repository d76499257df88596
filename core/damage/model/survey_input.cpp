#include "damage/model/survey_input.h"

#include "base/numbers.h"

namespace arcmend {
namespace {

/// In mm. The threshold for a scan with no noise. Empirical.
constexpr double base_threshold = 0.45;
/// The threshold rises by this many standard deviations of the noise. Empirical.
constexpr double threshold_sigmas = 4;

}  // namespace

double threshold_for(const SurveySettings& settings, double noise, double sag) {
  return settings.threshold.value_or(rounded(base_threshold + threshold_sigmas * noise + sag, 2));
}

}  // namespace arcmend
