#pragma once

#include <ctime>

namespace arcmend {

/// The present date and time, in the computer's time zone.
std::tm local_time_now();

}  // namespace arcmend
