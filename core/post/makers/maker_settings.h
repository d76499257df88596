#pragma once

#include <map>
#include <string>

#include "base/names.h"

namespace arcmend {

/// The axis of the controller's tool that runs out along the wire.
enum class WireAxis { PlusZ, MinusZ, PlusX };

Names names(WireAxis /*tag*/);

/// The first word of Fanuc's arc instructions, which depends on the age of ArcTool.
enum class ArcTool { Weld, Arc };

Names names(ArcTool /*tag*/);

/// The number of the controller's weld schedule for each current in amperes.
using Schedules = std::map<int, int>;

/// What programs for makes other than Panasonic must know of the shop's controller.
struct MakerSettings {
  std::optional<WireAxis> wire_axis;  ///< Unset: as is usual for the make.
  Schedules schedules;                ///< Empty: numbered from 1, in the order of use.
  ArcTool arc_tool = ArcTool::Weld;
  std::string seam_data = "smShop";
  std::string routine_on = "ShopArcOn";
  std::string routine_set = "ShopArcSet";
  std::string routine_off = "ShopArcOff";
  bool operator==(const MakerSettings&) const = default;
};

}  // namespace arcmend
