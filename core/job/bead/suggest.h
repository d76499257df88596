#pragma once

#include "job/settings/job.h"

namespace arcmend {

/// A weld setting, and what planning the job with it gave.
struct Suggestion {
  WeldSetting setting;
  double mean_stock = 0;
  double arc_minutes = 0;
  double wire_kg = 0;
  int arc_starts = 0;
  bool measured = false;     ///< Whether the setting lies among measured beads.
  bool recommended = false;  ///< True for the one suggestion with the best balance of stock and time.
};

/// The job at another weld setting. A fixed speed stays fixed, at the new speed. With skin and core,
/// it is the skin's setting.
Job with_setting(Job job, WeldSetting setting);

/// Plans the job at settings spread over its bead table. Returns those that pass and that no other beats in
/// both stock and arc time, with the least stock first. Throws InputError for settings that cannot be used,
/// and Cancelled when asked to stop.
std::vector<Suggestion> suggest_settings(const Job& job, const Survey& survey, const Progress& progress = {});

}  // namespace arcmend
