#pragma once

#include "job/settings/setting.h"

namespace arcmend {

Setting taught_beads(SettingGroup group, Setting::Text text);
Setting bead_edits(SettingGroup group, Setting::Text text);

/// One "key=value" of a taught bead or of a correction. Empty text is a value that is unset.
template <class Owner>
struct Option {
  Setting::Text text;
  std::vector<std::string_view> words;  ///< If it is a choice.
  std::function<std::string(const Owner&)> get;
  /// Throws InputError.
  std::function<void(Owner&, std::string_view)> set;
};

const std::vector<Option<TaughtBead>>& taught_options();
const std::vector<Option<Correction>>& correction_options();

/// From X,Y,Z of each point. Throws InputError unless the shape has that many.
std::vector<Vec3> taught_points(TaughtShape shape, std::string_view text);

}  // namespace arcmend
