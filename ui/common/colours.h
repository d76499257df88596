#pragma once

#include <QColor>

#include "damage/model/survey.h"

namespace arcmend {

/// `Shade` is depth in greys, under beads that have colours of their own.
enum class ColourMap { Depth, Stock, Shade, Layer, Speed, HeatInput, Deviation, Temperature };

/// Maps values to colours. Each ramp also varies in lightness, so that colour-blind people can read it.
struct ColourScale {
  ColourMap map = ColourMap::Depth;
  double top = 1;
  double bottom = 0;

  QColor at(double value) const;
};

/// A scale from 0 to a round number at or above `greatest`.
ColourScale scale_for(ColourMap map, double greatest);

namespace colours {
inline constexpr QColor steel{176, 182, 190};
inline constexpr QColor left_out{104, 110, 120};
inline constexpr QColor set_aside{84, 78, 76};
inline constexpr QColor marked_sound{70, 190, 110};
inline constexpr QColor not_wear{255, 214, 60};
inline constexpr QColor too_low{220, 0, 130};
inline constexpr QColor path{255, 128, 0};
inline constexpr QColor taught{0, 225, 210};
inline constexpr QColor earlier_path{240, 240, 240};
inline constexpr QColor start{40, 220, 90};
inline constexpr QColor crater{200, 20, 30};
inline constexpr QColor torch{255, 235, 90};
inline constexpr QColor travel{255, 90, 225};
inline constexpr QColor mark{170, 70, 255};
inline constexpr QColor weld{205, 150, 85};
inline constexpr QColor wide_margin{60, 150, 255};
inline constexpr QColor narrow_margin{255, 225, 60};
inline constexpr QColor no_margin{255, 40, 110};
inline constexpr QColor backdrop{35, 42, 51};
}  // namespace colours

}  // namespace arcmend
