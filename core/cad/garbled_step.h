#pragma once

#include <string_view>

class Interface_InterfaceModel;  // NOLINT(readability-identifier-naming): OpenCASCADE's own name.

// OpenCASCADE continues after a garbled number or a missing line, and builds a different shape from the rest,
// or the same shape at another scale.
namespace arcmend {

/// Whether the reader misread a shape or a unit. Faults elsewhere, such as a stray quote in a product's name,
/// do no harm.
bool has_garbled_entity(const Interface_InterfaceModel& model);

/// Whether a STEP file has a number with two points, no digit or an absurd exponent. OpenCASCADE reads what
/// it can of it, with no complaint.
bool has_garbled_number(std::string_view text);

}  // namespace arcmend
