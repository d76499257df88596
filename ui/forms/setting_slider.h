#pragma once

#include "ui/forms/setting_field.h"

namespace arcmend {

/// Adds the field of a number with a slider beside it, named by the key and "-slider". `range` gives the
/// slider's ends after each change of the job. One drag is one edit to undo.
void add_slider_row(QFormLayout& form, std::string_view key, double step, const std::function<Range()>& range,
                    Session& session);

}  // namespace arcmend
