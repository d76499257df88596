#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The job with no file names, no edited table and no kept plan. Files are compared by their fingerprints
/// instead.
Job settings_only(Job job);

/// The first setting that differs between two jobs in a way that changes the beads; null if there is none.
/// A limit on a program's size counts only if a bead of `longest_bead` points comes near it.
const Setting* setting_that_changes_beads(const Job& before, const Job& after,
                                          std::optional<std::size_t> longest_bead = std::nullopt);

/// The first setting that differs between two jobs and affects where the part lies; null if there is none.
const Setting* setting_that_moves_part(const Job& before, const Job& after);

/// The first setting of the cell, such as the robot or a fixture, that differs; null if there is none.
const Setting* setting_that_changes_cell(const Job& before, const Job& after);

}  // namespace arcmend
