#pragma once

#include "ui/common/banner.h"
#include "ui/model/session.h"

class QMenu;

namespace arcmend {

bool is_cell_file(const std::filesystem::path& file);

/// Applies a cell file to the job, as an edit that can be undone.
void load_cell(Session& session, const std::filesystem::path& file);

/// Adds the commands that load a cell, save it, and write the DTPS test program.
void add_cell_commands(QMenu& menu, Session& session, Banner& banner);

}  // namespace arcmend
