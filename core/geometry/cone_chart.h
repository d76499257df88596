#pragma once

#include <memory>

#include "geometry/axis.h"
#include "geometry/chart.h"

namespace arcmend {

/// The chart of a cone, cylinder or bore, unrolled. u runs along it and v round it.
class ConeChart final : public Chart {
 public:
  enum class Layout {
    /// Unrolled like a sheet, so that lengths at h = 0 are true. The seam is opposite the origin.
    Patch,
    /// v is the arc length at the origin's radius, and is periodic.
    Round,
  };

  /// `origin` becomes the chart point (0, 0, 0). `normal` points out of the metal, as (radial, axial).
  /// \pre `origin` is not on the axis.
  ConeChart(const Axis& axis, Vec3 origin, Vec2 normal, Layout layout);
  explicit ConeChart(const ChartDefinition& definition);

  ChartDefinition definition() const override;

  Vec3 to_space(Vec3 chart_point) const override;
  Vec3 to_chart(Vec3 point) const override;
  Vec3 up(Vec3 chart_point) const override;
  Vec2 stretch(Vec3 chart_point) const override;
  bool is_flat() const override { return false; }
  double period() const override { return layout_ == Layout::Round ? 2 * pi * radius_ : 0; }
  double ceiling(Vec2 place) const override;

 private:
  struct Polar {
    double along;
    double angle;
  };

  Polar polar_of(Vec2 place) const;
  double radius_at(double along, double height) const;

  Frame frame_;  // On the axis, level with the origin: z along the axis, x towards the origin.
  double radius_;
  Vec2 normal_;
  Layout layout_;
  double apex_ = 0;  // The distance along -u to the apex of the unrolled sheet; 0 if it is a rectangle.
};

/// Rebuilds the chart that gave this definition.
std::shared_ptr<const Chart> chart_from(const ChartDefinition& definition);

}  // namespace arcmend
