#pragma once

#include <QImage>

#include "plan/model/plan.h"
#include "simulate/temperature.h"
#include "ui/common/colours.h"

// Colour maps of a face, which cover its `picture_grid`.
namespace arcmend {

/// The depth scale that covers all the damages.
ColourScale depth_scale(const Survey& survey);

/// The depth of wear. What is left out or erased is hatched.
QImage depth_picture(const Face& face, const std::vector<DamageId>& left_out, const Mask& erased,
                     ColourScale scale);

/// The stock, over the grid of `surface`, which is the face after welding. Stock under the allowance is
/// marked.
QImage stock_picture(const Face& face, const HeightField& surface, double allowance, ColourScale scale);

/// The temperature of the face with this index and grid.
QImage temperature_picture(const TemperatureModel& model, std::size_t face, const Grid& grid,
                           ColourScale scale);

/// Any field of values. Those under `least` are marked, the darker the lower, and cells without a value have
/// the colour of steel.
QImage value_picture(const HeightField& values, ColourScale scale, double least);

}  // namespace arcmend
