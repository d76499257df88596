#include "platform/local_time.h"

namespace arcmend {

std::tm local_time_now() {
  const std::time_t now = std::time(nullptr);
  std::tm time{};
  localtime_r(&now, &time);
  return time;
}

}  // namespace arcmend
