#pragma once

#include <QImage>

#include "plan/model/plan.h"
#include "ui/common/colours.h"

// Colour maps of a face, which cover its `picture_grid`.
namespace arcmend {

ColourScale depth_scale(const Survey& survey);

QImage depth_picture(const Face& face, const std::vector<DamageId>& left_out, ColourScale scale);

/// Over the grid of `surface`, the face after welding.
QImage stock_picture(const Face& face, const HeightField& surface, double allowance, ColourScale scale);

/// Bare steel where there is no value.
QImage value_picture(const HeightField& values, ColourScale scale, double least);

}  // namespace arcmend
