#pragma once

#include "report/repair.h"

namespace arcmend {

/// Why a damage is not welded, in a word or two.
Phrase why_not_welded(const Damage& damage, const PlanSettings& settings);

/// The share of the scan that was examined, in whole percent, never rounded up.
int examined_percent(const Survey& survey);

/// The number and volume of the hollows that are taken as not wear, if there are any.
std::optional<Phrase> rejected_hollows(const Survey& survey);

/// All the missing metal that is known to stay: damages that get no weld, and erased wear. Nothing if there
/// is none.
std::optional<Figure> not_welded(const Survey& survey, const Repair& repair);

/// Whether the arc, within a bead, runs into metal far hotter than the interpass limit.
bool exceeds_interpass(const Repair& repair);

/// The least stock under the shop's errors, or that it was not tested.
Phrase worst_case_of(const Repair& repair);

/// The estimated temperatures at the weld against the interpass limit.
Phrase peak_heat(const Repair& repair);

/// What a rule of the last check asks.
Phrase demand_of(ProofRule rule);

}  // namespace arcmend
