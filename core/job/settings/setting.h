#pragma once

#include <functional>
#include <variant>

#include "job/settings/job.h"

namespace arcmend {

enum class SettingGroup {
  Part,
  Bead,
  OwnSetting,
  Weave,
  Fill,
  SkinCore,
  Cladding,
  Path,
  Heat,
  Procedure,
  Cell,
  Placement,
  Program,
  Csr,
  Gcode,
  Cost,
  Gear,
  Finish,
  Inspection,
  Prepare,
  Lathe,
  Cnc,
  Maker,
  Errands
};

Names names(SettingGroup /*tag*/);

/// Whether a cell file holds the group.
constexpr bool belongs_to_cell(SettingGroup group) {
  return group == SettingGroup::Cell || group == SettingGroup::Csr || group == SettingGroup::Gcode ||
         group == SettingGroup::Maker || group == SettingGroup::Errands;
}

struct NumberForm {
  Range range;
  int decimals = 0;             ///< Values are rounded to these.
  std::string_view unset_word;  ///< "auto" or "none", if the number may be left unset.
};

struct ChoiceForm {
  std::vector<std::string_view> words;
  bool is_flag = false;  ///< On the command line, --key means "on" and --no-key means "off".
};

struct SwitchForm {};

enum class FileKind { Table, Shape, Robot, Positioner };

struct FileForm {
  FileKind kind{};
  std::string_view when_empty;
};

struct TextForm {
  std::string_view example;
  bool lists_shapes = false;  ///< Some of them may be files, which a job must find again after it is moved.
};

/// Describes one setting. Its flag, its entry in a job file, its field in the window and its validation all
/// come from this. Values are passed as text, in the form used on the command line.
struct Setting {
  struct Text {
    std::string_view key;  ///< The flag without its dashes.
    std::string_view label;
    std::string_view unit;
    std::string_view help;
  };

  SettingGroup group;
  Text text;
  std::variant<NumberForm, ChoiceForm, SwitchForm, FileForm, TextForm> form;
  std::function<std::string(const Job&)> get;

  /// Throws InputError, and leaves the job as it was, if the value is not allowed.
  std::function<void(Job&, std::string_view)> set;
};

/// Whether a shop profile holds the setting.
bool belongs_to_shop(const Setting& setting);

/// Every setting, group by group.
const std::vector<Setting>& all_settings();

/// The setting with this key, or null if there is none.
const Setting* find_setting(std::string_view key);

}  // namespace arcmend
