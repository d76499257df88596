#pragma once

#include "damage/model/survey.h"
#include "simulate/shop_errors.h"

namespace arcmend {

/// Machining stock: the metal above the nominal surface, measured along its normal, over the damaged area.
struct Stock {
  double least = 0;
  double mean = 0;
  double greatest = 0;
  Vec3 least_at;  ///< In the scan's frame.
  double area_mm2 = 0;
};

/// The stock of `surface` over the given damages; nothing if they have no cells.
/// \pre The damages are on `face`. `surface` shares the face's lattice and covers them.
std::optional<Stock> stock_of(const HeightField& surface, const Face& face, std::span<const Damage> damages);

/// The least stock that each cell can have under the shop's errors, on the grid of `worst`.
/// \pre `worst.count() > 0`, and it was made on this face with these tolerances.
HeightField worst_stock_of(const WorstCase& worst, ShopTolerances tolerances, const Face& face);

struct LowestStock {
  double stock = infinity;
  Vec3 place;  ///< In the scan's frame.
};

/// The lowest cell of a damage in a field of stock.
/// \pre The field shares the face's lattice and covers the damage.
LowestStock lowest_over(const HeightField& stock, const Face& face, const Damage& damage);

/// The stock over both areas together. The mean is weighted by area.
std::optional<Stock> combined(const std::optional<Stock>& a, const std::optional<Stock>& b);

}  // namespace arcmend
