#pragma once

#include <QTabWidget>

#include "ui/model/session.h"

namespace arcmend {

/// What the Bead step looks at. A tab comes forward when its way of welding is turned on.
QTabWidget* make_bead_tabs(Session& session);

}  // namespace arcmend
