#pragma once

#include "report/html_page.h"
#include "report/operations.h"

namespace arcmend {

/// The table of the operations, in their order.
void write_operations(HtmlPage& page, const std::vector<ShopOperation>& operations);

/// The table of the cuts: their figures, the metal removed, and the wall that remains.
void write_cuts(HtmlPage& page, const Preparation& preparation);

}  // namespace arcmend
