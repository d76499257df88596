#pragma once

#include "finish/finishing.h"
#include "finish/inspection.h"
#include "job/bead/suggest.h"
#include "report/procedure_json.h"
#include "report/repair.h"

// The text that the commands print. Summaries and tables are in English, and end with a newline.
namespace arcmend {

/// Returns " (at X, Y, Z on the scan)", or an empty string if the problem has no place.
std::string place_text(const Problem& problem);

/// The reference shape, and one line for each damage.
std::string survey_summary(const Survey& survey);
/// The hollows that are taken as not wear, each with the flag that welds it after all.
std::string not_wear_summary(const Survey& survey);

/// The verdict, stock, path, wire, time and cost of a plan.
std::string repair_summary(const Survey& survey, const Repair& repair);

/// The verdict and totals of a program that was read and checked.
std::string check_summary(const Repair& repair, const ProgramMetrics& metrics);

/// The bead's size at `setting`, and the fits of the bead table.
std::string bead_summary(const BeadModel& model, WeldSetting setting);

/// The counts of points and triangles and the size of the mesh, as text or as JSON.
std::string mesh_summary(const Mesh& mesh);
std::string mesh_json(const Mesh& mesh);

/// The suggested settings, as a table or as JSON. The table is empty if there are none.
std::string suggestions_table(const std::vector<Suggestion>& suggestions);
std::string suggestions_json(const std::vector<Suggestion>& suggestions);

/// The verdict, surface quality, time and work zero of a finishing cut.
std::string finish_summary(const Finishing& finishing);

/// The verdict of an inspection, and how much metal it found compared with the prediction.
std::string inspection_summary(const Job& job, const Inspection& inspection);

/// The main dimensions of a gear.
std::string gear_summary(const GearData& gear);

/// One row of errors for each tooth. Empty if there are no teeth.
std::string teeth_table(const std::vector<ToothMetrics>& teeth);

std::string steel_summary(const SteelEstimate& estimate);

}  // namespace arcmend
