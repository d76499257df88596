#pragma once

#include <QTabWidget>

#include "ui/model/session.h"

namespace arcmend {

/// The tabs of the Bead step. The tab for weaving, or for skin and core, is selected when that is turned on.
/// The first tab is empty, and stands for the view of the paths.
QTabWidget* make_bead_tabs(Session& session);

}  // namespace arcmend
