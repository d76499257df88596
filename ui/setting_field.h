#pragma once

#include <QFormLayout>

#include "ui/session.h"

namespace arcmend {

/// Adds a labelled field, named by the setting's key, that edits the setting and follows it.
void add_setting_row(QFormLayout& form, const Setting& setting, Session& session);

QFormLayout* make_settings_form(std::initializer_list<std::string_view> keys, Session& session);

}  // namespace arcmend
