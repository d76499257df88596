#include "job/settings/job_changes.h"

#include <limits>

#include "job/post_processors.h"

namespace arcmend {
namespace {

/// The job with only those settings that the beads depend on.
Job bead_inputs(const Job& job) {
  Job inputs{.nominal = job.nominal,
             .units = job.units,
             .survey = job.survey,
             .bead = job.bead,
             .plan = job.plan,
             .is_gear = job.is_gear,
             .gear = job.is_gear ? job.gear : GearData{},
             .top_up = job.top_up,
             .selection = job.selection};
  // These do not change the beads: they only turn the work frame, or set the limit of a check.
  inputs.survey.orientation.clear();
  inputs.survey.steep_wall_deg = 0;
  inputs.bead.own.mode = {};
  // It gives the metal only with a wire feed. That of a table is covered by the table's fingerprint.
  if (!job.bead.own.feed_m_min) inputs.bead.efficiency_pct = 0;
  if (job.prepare.is_on()) {
    inputs.prepare = {job.prepare.usual, job.prepare.damages};
    inputs.cell.neck_diameter = job.cell.neck_diameter;
  }
  if (job.plan.heat_breaks) inputs.heat = job.heat;
  inputs.plan.weave.acceleration_mm_s2 = 0;
  if (!job.plan.skin_core.is_on) inputs.plan.skin_core = {};
  if (!job.plan.weave.is_on() && job.plan.taught.empty()) inputs.plan.weave = {};
  return inputs;
}

/// Copies the settings of `after` one by one, and returns the first that changes `key_of`. Settings are
/// compared as text, so a job equals itself after it has been saved and opened.
template <class KeyOf>
const Setting* first_change(const Job& before, const Job& after, KeyOf key_of) {
  const auto key = key_of(before);
  Job trial = before;
  const Setting* first = nullptr;
  for (const Setting& setting : all_settings()) {
    const std::string value = setting.get(after);
    if (value == setting.get(before)) continue;
    setting.set(trial, value);
    if (first == nullptr && key_of(trial) != key) first = &setting;
  }
  return key_of(trial) != key ? first : nullptr;
}

}  // namespace

Job settings_only(Job job) {
  job.scan.clear();
  job.scan_fingerprint.clear();
  job.nominal.clear();
  job.rescan.clear();
  job.cut_scan.clear();
  job.top_up.scan.clear();
  job.bead.table.clear();
  job.bead.rows.clear();
  job.bead.top_table.clear();
  job.bead.butter_table.clear();
  job.kept.reset();
  job.replan = false;
  return job;
}

const Setting* setting_that_changes_beads(const Job& before, const Job& after,
                                          std::optional<std::size_t> longest_bead) {
  // A bead that is split to fit the limit keeps more than a quarter of the points that the limit allows. So a
  // limit of four times the longest bead, or more, has split no bead.
  const std::size_t ample = longest_bead ? 4 * *longest_bead : std::numeric_limits<std::size_t>::max();
  return first_change(before, after, [&](const Job& job) {
    return std::pair(bead_inputs(job), std::min(program_limits(job).most_points_in_a_bead, ample));
  });
}

const Setting* setting_that_moves_part(const Job& before, const Job& after) {
  return first_change(before, after, [](const Job& job) {
    PlacementSettings placement = job.placement;
    placement.greatest_twist_deg = 0;
    return std::tuple(placement, job.survey.orientation, job.cell.table, job.cell.positioner_at,
                      job.cell.positioner_axis, job.cell.positioner_kind, job.cell.tilt_axis,
                      job.cell.positioner_file.filename());
  });
}

const Setting* setting_that_changes_cell(const Job& before, const Job& after) {
  return first_change(before, after,
                      [](const Job& job) { return std::pair(job.cell, job.placement.greatest_twist_deg); });
}

}  // namespace arcmend
