#pragma once

#include "ui/common/banner.h"
#include "ui/model/session.h"

namespace arcmend {

/// Says why a scan or job was not opened, and offers a remedy such as another unit or file.
void offer_remedies(Session& session, Banner& banner, const Job& job, const Problem& problem);

/// Asks for the unit if the open scan may not be in millimetres.
/// \pre A part is open.
void doubt_units(Session& session, QWidget* window);

}  // namespace arcmend
