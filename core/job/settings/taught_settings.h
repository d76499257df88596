#pragma once

#include "job/settings/setting.h"

namespace arcmend {

/// The setting for taught beads, such as "line:0,0,0,60,0,0:passes=4".
Setting taught_beads(SettingGroup group, Setting::Text text);

/// The setting for edits of beads, such as "reverse:2,1".
Setting bead_edits(SettingGroup group, Setting::Text text);

/// One "key=value" option of a taught bead or of a correction. Empty text means that the value is unset.
template <class Owner>
struct Option {
  Setting::Text text;
  std::vector<std::string_view> words;  ///< The allowed words, if it is a choice.
  std::function<std::string(const Owner&)> get;
  /// Throws InputError if the value is not allowed.
  std::function<void(Owner&, std::string_view)> set;
};

/// Every option of a taught bead, and of a correction.
const std::vector<Option<TaughtBead>>& taught_options();
const std::vector<Option<Correction>>& correction_options();

/// Parses X,Y,Z of each point. Throws InputError unless the number of points is right for the shape.
std::vector<Vec3> taught_points(TaughtShape shape, std::string_view text);

}  // namespace arcmend
