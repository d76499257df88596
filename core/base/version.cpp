#include "base/version.h"

namespace arcmend {

std::string_view version() { return ARCMEND_VERSION; }

}  // namespace arcmend
