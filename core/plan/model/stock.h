#pragma once

#include "damage/model/survey.h"

namespace arcmend {

/// Metal above nominal, square to it, over the damaged area.
struct Stock {
  double least = 0;
  double mean = 0;
  double greatest = 0;
  Vec3 least_at;  ///< In the scan's frame.
  double area_mm2 = 0;
};

/// Over the given damages of the face; nothing if there are none.
std::optional<Stock> stock_of(const HeightField& surface, const Face& face, std::span<const Damage> damages);

/// Over both areas.
std::optional<Stock> combined(const std::optional<Stock>& a, const std::optional<Stock>& b);

}  // namespace arcmend
