#pragma once

#include <memory>

#include "geometry/axis.h"
#include "geometry/chart.h"

namespace arcmend {

/// A cone, cylinder or bore, unrolled. u runs along it and v round it.
class ConeChart final : public Chart {
 public:
  enum class Layout {
    Patch,  ///< As a sheet would unroll, so that lengths at h = 0 are true. It has a seam opposite its
            ///< origin.
    Round,  ///< v is the arc at the origin's radius, and wraps round.
  };

  /// The origin is at `origin`, off the axis. `normal` points out of the metal, as (radial, axial).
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
  double apex_ = 0;  // How far back along u the sheet fans out from; 0 if it does not fan.
};

std::shared_ptr<const Chart> chart_from(const ChartDefinition& definition);

}  // namespace arcmend
