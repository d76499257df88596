#pragma once

#include "geometry/box.h"
#include "geometry/frame.h"

namespace arcmend {

enum class ChartKind { Plane, ConePatch, ConeRound };

/// The numbers from which `chart_from` rebuilds a chart.
struct ChartDefinition {
  ChartKind kind{};
  Frame frame;
  double radius = 0;  ///< This and `normal` are used only by a cone.
  Vec2 normal;
};

/// Maps chart points (u, v, h), held in a Vec3, to the scan's frame and back. h is the height out of the
/// metal, in millimetres. The stages after damage detection know a part's shape only through its charts.
class Chart {
 public:
  virtual ~Chart() = default;

  virtual ChartDefinition definition() const = 0;

  virtual Vec3 to_space(Vec3 chart_point) const = 0;
  virtual Vec3 to_chart(Vec3 point) const = 0;

  /// The unit direction in which h grows.
  virtual Vec3 up(Vec3 chart_point) const = 0;

  /// The metric: the millimetres in space that one unit of u, and one of v, cover at this point.
  virtual Vec2 stretch(Vec3 chart_point) const = 0;

  /// Whether lines that are straight in the chart are straight in space.
  virtual bool is_flat() const = 0;

  /// The period of v for a chart that wraps round an axis; 0 for any other.
  virtual double period() const { return 0; }

  /// `v`, shifted by whole periods to be as close to `near` as possible.
  double v_near(double v, double near) const {
    return period() > 0 ? near + std::remainder(v - near, period()) : v;
  }

  /// The greatest valid h over a place. In a bore, it is the height of the axis.
  virtual double ceiling(Vec2 /*place*/) const { return infinity; }
};

/// The chart of a plane: (u, v, h) are the coordinates in a frame.
class PlaneChart final : public Chart {
 public:
  explicit PlaneChart(const Frame& frame = {}) : frame_(frame) {}

  ChartDefinition definition() const override { return {ChartKind::Plane, frame_}; }

  Vec3 to_space(Vec3 chart_point) const override { return frame_.to_parent(chart_point); }
  Vec3 to_chart(Vec3 point) const override { return frame_.to_local(point); }
  Vec3 up(Vec3 /*chart_point*/) const override { return frame_.z; }
  Vec2 stretch(Vec3 /*chart_point*/) const override { return {1, 1}; }
  bool is_flat() const override { return true; }

 private:
  Frame frame_;
};

/// The frame at a chart point, with x along u and z up.
inline Frame frame_at(const Chart& chart, Vec3 chart_point) {
  const Vec3 origin = chart.to_space(chart_point);
  return Frame::facing(origin, chart.up(chart_point), chart.to_space(chart_point + Vec3{0.1, 0, 0}) - origin);
}

}  // namespace arcmend
