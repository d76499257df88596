#pragma once

#include "ui/common/banner.h"
#include "ui/model/session.h"

namespace arcmend {

/// Says why a scan or job was not opened, and asks for what would mend it.
void offer_remedies(Session& session, Banner& banner, const Job& job, const Problem& problem);
/// For a scan that has opened, but may not be in millimetres.
void doubt_units(Session& session, QWidget* window);

}  // namespace arcmend
