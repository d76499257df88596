#include "ui/plots/joint_plot.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

constexpr int margin = 8;
constexpr int scale_width = 34;
constexpr int columns = 400;

double angle_deg_of(const TrajectorySample& sample, std::size_t joint) {
  if (joint < joint_count) return degrees(sample.joints[joint]);
  return degrees(joint == joint_count ? sample.axes.g1 : sample.axes.g2);
}

}  // namespace

JointPlot::JointPlot(QWidget* parent) : QWidget(parent) {
  setObjectName("joint-plot");
  setFixedWidth(210);
  setCursor(Qt::PointingHandCursor);
  setToolTip(tr("Joint angles over the whole job. Red is beyond a limit. Click to go there."));
}

/// The curve keeps the extremes of each column, so that no brief excursion is lost.
void JointPlot::add_lane(Lane lane, const Motion& motion) {
  std::vector<Range> spans(columns + 1, {infinity, -infinity});
  lane.shown = lane.limits.value_or(Range{-10, 10});
  for (const TrajectorySample& sample : motion.samples) {
    if (!sample.is_reached && lane.joint < joint_count) continue;
    const double angle_deg = angle_deg_of(sample, lane.joint);
    for (Range* range : {&spans[round_to_int(columns * sample.seconds / seconds_)], &lane.shown})
      *range = {std::min(range->low, angle_deg), std::max(range->high, angle_deg)};
  }
  for (int k = 0; k <= columns; ++k) {
    if (spans[k].low <= spans[k].high)
      lane.curve << QPointF(1.0 * k / columns, spans[k].low) << QPointF(1.0 * k / columns, spans[k].high);
  }
  const double border = 0.1 * (lane.shown.high - lane.shown.low);
  lane.shown = {lane.shown.low - border, lane.shown.high + border};
  lanes_.push_back(std::move(lane));
}

void JointPlot::set_repair(const Repair& repair) {
  lanes_.clear();
  seconds_ = std::max(repair.motion.seconds(), 1e-3);
  for (std::size_t k = 0; k < joint_count && repair.cell->arm() != nullptr; ++k) {
    const Joint& joint = repair.cell->arm()->robot().joints[k];
    add_lane({.name = qt_text(joint.name),
              .limits = Range{degrees(joint.limits.low), degrees(joint.limits.high)},
              .joint = k},
             repair.motion);
  }
  const auto add_axis = [&](const char* name, std::size_t joint, const Drive& drive) {
    Lane lane{.name = name, .joint = joint};
    if (drive.travel) lane.limits = {degrees(drive.travel->low), degrees(drive.travel->high)};
    add_lane(lane, repair.motion);
  };
  if (const std::optional<Positioner>& positioner = repair.toolpath.setup.positioner) {
    const PositionerModel& model = repair.cell->positioner(positioner->kind);
    add_axis("G1", joint_count, model.turn);
    if (positioner->tilt) add_axis("G2", joint_count + 1, model.tilt);
  }
  setVisible(!lanes_.empty());
}

void JointPlot::show_sample(const TrajectorySample& sample) {
  now_ = sample;
  update();
}

void JointPlot::paint_lane(QPainter& painter, const Lane& lane, const QRectF& place) const {
  const QRectF plot = place.adjusted(scale_width, fontMetrics().height(), 0, -4);
  const auto y_of = [&](double angle_deg) {
    return plot.bottom() - plot.height() * (angle_deg - lane.shown.low) / (lane.shown.high - lane.shown.low);
  };
  painter.setFont(font());
  painter.setPen(palette().color(QPalette::Text));
  painter.drawText(place.adjusted(scale_width, 0, 0, 0), Qt::AlignLeft, lane.name);
  painter.drawText(
      place, Qt::AlignRight,
      now_.is_reached || lane.joint == joint_count ? figure(angle_deg_of(now_, lane.joint), 1) + "°" : "–");
  painter.fillRect(plot, theme_colours().fail_ground);
  const Range allowed = lane.limits.value_or(lane.shown);
  painter.fillRect(QRectF(QPointF(plot.left(), y_of(allowed.high)), QPointF(plot.right(), y_of(allowed.low))),
                   theme_colours().paper);

  QFont small = font();
  small.setPointSizeF(0.78 * small.pointSizeF());
  painter.setFont(small);
  painter.setPen(theme_colours().hint);
  for (const double limit : lane.limits ? std::vector{allowed.low, allowed.high} : std::vector<double>{})
    painter.drawText(QRectF(place.left(), y_of(limit) - 8, scale_width - 3, 16),
                     Qt::AlignRight | Qt::AlignVCenter, figure(limit, 0));

  QPolygonF curve = lane.curve;
  for (QPointF& point : curve) point = {plot.left() + point.x() * plot.width(), y_of(point.y())};
  painter.setPen(theme_colours().accent);
  painter.drawPolyline(curve);
  const double x = plot.left() + plot.width() * now_.seconds / seconds_;
  painter.setPen(colours::path);
  painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
}

void JointPlot::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const double step = (height() - margin) / std::max(6.0, static_cast<double>(lanes_.size()));
  QRectF place(0, margin / 2.0, width() - margin, step);
  for (const Lane& lane : lanes_) {
    paint_lane(painter, lane, place);
    place.translate(0, step);
  }
}

void JointPlot::mousePressEvent(QMouseEvent* event) {
  Q_EMIT time_chosen(seconds_ * (event->position().x() - scale_width) / (width() - margin - scale_width));
}

void JointPlot::mouseMoveEvent(QMouseEvent* event) { mousePressEvent(event); }

}  // namespace arcmend
