#pragma once

#include "post/program/program_set.h"
#include "report/repair.h"

namespace arcmend {

inline constexpr std::string_view prepared_name = "prepared.stl";
inline constexpr std::string_view grinding_map_name = "prepare.html";

/// prepare.ngc for the first set-up, which is 0, and then prepare-2.ngc and so on.
std::string preparation_program_name(std::size_t setup);

enum class WorkKind { Prepare, Weld, Inspect, Finish };

Names names(WorkKind /*tag*/);

/// One operation of a repair in the shop.
struct ShopOperation {
  WorkKind kind{};
  Phrase stock;   ///< What it starts from.
  Phrase result;  ///< What it must leave.
  std::vector<std::string> files;
};

/// The operations in their order. Empty if nothing is welded.
std::vector<ShopOperation> operations_of(const Survey& survey, const Repair& repair,
                                         const ProgramSet& programs);

}  // namespace arcmend
