#pragma once

#include "finish/machining.h"
#include "report/json_parts.h"
#include "report/operations.h"

namespace arcmend {

/// The work zero, the tools and the time of one set-up.
Json machining_json(const Machining& machining);

/// Null if the part is not cut before the weld.
Json preparation_json(const Survey& survey, const Repair& repair);

Json operations_json(const std::vector<ShopOperation>& operations);

}  // namespace arcmend
