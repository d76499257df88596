#pragma once

#include "finish/finishing.h"
#include "finish/inspection.h"
#include "job/suggest.h"
#include "report/repair.h"

// What the commands print.
namespace arcmend {

/// " (at X, Y, Z on the scan)", or nothing.
std::string place_text(const Problem& problem);

std::string survey_summary(const Survey& survey);
std::string repair_summary(const Repair& repair);
std::string check_summary(const Repair& repair, const ProgramMetrics& metrics);
std::string bead_summary(const BeadModel& model, WeldSetting setting);
std::string mesh_summary(const Mesh& mesh);
std::string mesh_json(const Mesh& mesh);
std::string suggestions_table(const std::vector<Suggestion>& suggestions);
std::string suggestions_json(const std::vector<Suggestion>& suggestions);

std::string finish_summary(const Finishing& finishing);
std::string inspection_summary(const Job& job, const Inspection& inspection);
std::string gear_summary(const GearData& gear);
std::string teeth_table(const std::vector<ToothMetrics>& teeth);

}  // namespace arcmend
