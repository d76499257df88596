#pragma once

#include <QFormLayout>

#include "ui/model/session.h"

namespace arcmend {

inline constexpr const char* shape_patterns =
    "*.stl *.ply *.obj *.off *.3mf *.gltf *.glb *.pcd *.ptx *.las *.xyz *.asc *.pts *.csv *.txt *.step *.stp "
    "*.iges *.igs";

/// A field that edits the setting and shows its current value. Its object name is the setting's key.
QWidget* make_setting_field(const Setting& setting, Session& session);

/// The label of that field, and the value that it shows for a job.
QString label_of(const Setting& setting);
QString shown_value_of(const Setting& setting, const Job& job);

/// Adds such a field with its label.
void add_setting_row(QFormLayout& form, const Setting& setting, Session& session);

/// A form of the settings with these keys.
/// \pre Every key exists.
QFormLayout* make_settings_form(std::initializer_list<std::string_view> keys, Session& session);

/// A form of all the settings of a group.
QFormLayout* make_group_form(SettingGroup group, Session& session);

/// Asks for a file; empty if none was chosen.
QString choose_file_of(FileKind kind, const QString& title, QWidget* parent, const Job& job);

}  // namespace arcmend
