#include "ui/plots/weave_plot.h"

#include <QMouseEvent>

#include "base/numbers.h"
#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"
#include "ui/plots/graph.h"

namespace arcmend {

WeavePlot::WeavePlot(QWidget* parent) : QWidget(parent) {
  setObjectName("weave-plot");
  setMinimumSize(300, 200);
  setToolTip(unit_label(
      tr("The figures are the tool's speeds (m/min). A halo marks an output or another current.")));
}

void WeavePlot::show_weave(const WeaveSettings& weave, double seam_speed_m_min) {
  weave_ = weave;
  seam_speed_m_min_ = seam_speed_m_min;
  update();
}

QPointF WeavePlot::position_of(Vec2 place) const {
  return origin_ + QPointF(scale_.x() * place.x, scale_.y() * place.y);
}

Vec2 WeavePlot::place_at(QPointF position) const {
  const QPointF offset = position - origin_;
  return {rounded(std::clamp(offset.x() / scale_.x(), -3.0, 4.0), 2),
          rounded(std::clamp(offset.y() / scale_.y(), -1.0, 1.0), 2)};
}

/// The area to plot, in millimetres, with the widget's aspect ratio.
Box WeavePlot::box_for(const WeaveCycle& cycle) const {
  Box box{{-weave_.advance, -0.6 * weave_.amplitude}, {2 * weave_.advance, 0.6 * weave_.amplitude}};
  for (const WeaveLeg& leg : cycle.legs) {
    for (const int shift : {-1, 1}) box.add(Vec2{(leg.to.x + shift) * weave_.advance, 0});
  }
  const double line = fontMetrics().height();
  const Vec2 room{(width() - 2.6 * line - 10) / 1.1, (height() - 2 * line - 10) / 1.16};
  const Vec2 half = std::max(box.size().x / room.x, box.size().y / room.y) / 2 * room;
  return {box.centre() - half, box.centre() + half};
}

void WeavePlot::draw_cycle(QPainter& painter, const WeaveCycle& cycle, int number) const {
  const double hand = cycle.alternates && number != 0 ? -1 : 1;
  QPointF from = position_of({1.0 * number, 0});
  for (const WeaveLeg& leg : cycle.legs) {
    const QLineF line(from, position_of({leg.to.x + number, hand * leg.to.y}));
    from = line.p2();
    QColor halo = colours::path;
    halo.setAlpha(leg.outputs != 0 || leg.current_a > 0 ? 110 : 0);
    painter.setPen(QPen(halo, 12, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(line);
    painter.setPen(QPen(number == 0 ? theme_colours().accent : theme_colours().hint, number == 0 ? 3 : 1,
                        Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(line);
  }
}

/// Labels each run of legs that share a speed.
void WeavePlot::draw_speeds(QPainter& painter, const WeaveCycle& cycle) const {
  const std::vector<double> speeds =
      leg_speeds(cycle, leg_lengths(cycle, weave_), weave_.advance * 0.06 / seam_speed_m_min_);
  painter.setPen(theme_colours().text);
  for (std::size_t k = 0; k < speeds.size(); ++k) {
    if (k > 0 && speeds[k] == speeds[k - 1]) continue;
    const QLineF leg(position_of(k > 0 ? cycle.legs[k - 1].to : Vec2{}), position_of(cycle.legs[k].to));
    const QLineF side = leg.normalVector().unitVector();
    const QString text = figure(0.06 * speeds[k], "m/min", 2);
    QRectF place = QRectF(fontMetrics().boundingRect(text)).adjusted(-3, 0, 3, 0);
    const double out = leg.center().y() > origin_.y() + 1 && side.dy() < 0 ? -1 : 1;
    place.moveCenter(leg.center() + out * QPointF(24 * side.dx(), 15 * side.dy()));
    painter.fillRect(place, theme_colours().paper);
    painter.drawText(place, Qt::AlignCenter, text);
  }
}

void WeavePlot::paintEvent(QPaintEvent* /*event*/) {
  const WeaveCycle cycle = cycle_of(weave_);
  if (!dragged_) box_ = box_for(cycle);
  Graph graph(*this, box_, unit_label(tr("Across (mm)")), unit_label(tr("Along the seam (mm)")), "mm", "mm");
  origin_ = graph.at({});
  scale_ = graph.at({weave_.advance, weave_.amplitude / 2}) - origin_;
  for (const int number : {-1, 1, 0}) draw_cycle(graph, cycle, number);
  draw_speeds(graph, cycle);
  if (weave_.pattern != WeavePattern::Custom) return;
  graph.setPen(QPen(theme_colours().accent, 2));
  graph.setBrush(theme_colours().paper);
  for (const WeaveEdge& edge : weave_.custom) graph.drawEllipse(position_of(edge.to), 5, 5);
}

void WeavePlot::mousePressEvent(QMouseEvent* event) {
  for (std::size_t k = 0; weave_.pattern == WeavePattern::Custom && k < weave_.custom.size(); ++k) {
    if (QLineF(position_of(weave_.custom[k].to), event->position()).length() < 10) dragged_ = k;
  }
}

void WeavePlot::mouseMoveEvent(QMouseEvent* event) {
  if (!dragged_ || *dragged_ >= weave_.custom.size()) return;
  weave_.custom[*dragged_].to = place_at(event->position());
  update();
}

void WeavePlot::mouseReleaseEvent(QMouseEvent* /*event*/) {
  if (std::exchange(dragged_, std::nullopt)) Q_EMIT drawn(std::vector(weave_.custom));
}

/// Inserts a point into the edge that it lengthens least.
void WeavePlot::mouseDoubleClickEvent(QMouseEvent* event) {
  if (weave_.pattern != WeavePattern::Custom) return;
  std::vector<WeaveEdge> edges = weave_.custom;
  const auto detour = [&](const WeaveEdge& edge) {
    const QLineF line(position_of(&edge == edges.data() ? Vec2{} : (&edge - 1)->to), position_of(edge.to));
    return QLineF(line.p1(), event->position()).length() + QLineF(event->position(), line.p2()).length() -
           line.length();
  };
  edges.insert(std::ranges::min_element(edges, {}, detour), {place_at(event->position())});
  Q_EMIT drawn(edges);
}

}  // namespace arcmend
