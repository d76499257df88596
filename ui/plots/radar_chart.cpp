#include "ui/plots/radar_chart.h"

#include <QPainter>
#include <numbers>

#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

constexpr std::size_t spokes = 5;

/// A candidate's value on one spoke, signed so that more is better.
double merit(const Candidate& candidate, std::size_t spoke) {
  const FillMetrics& metrics = candidate.metrics;
  return std::array{metrics.covered_pct, -metrics.outside_pct, -metrics.overlap_pct, -1.0 * metrics.passes,
                    candidate.score}[spoke];
}

}  // namespace

RadarChart::RadarChart(QWidget* parent) : QWidget(parent) {
  setObjectName("radar");
  setMinimumSize(340, 270);
  setToolTip(tr("Further out is better."));
}

void RadarChart::show_candidates(std::vector<Candidate> candidates, Pattern planned, Pattern selected) {
  candidates_ = std::move(candidates);
  planned_ = planned;
  selected_ = selected;
  update();
}

QPointF RadarChart::point_at(std::size_t spoke, double share) const {
  const double angle = 2 * std::numbers::pi * static_cast<double>(spoke) / spokes;
  const double radius = share * std::min(width() / 2.0 - 75, height() / 2.0 - 36);
  return {width() / 2.0 + radius * std::sin(angle), height() / 2.0 - 6 - radius * std::cos(angle)};
}

QPolygonF RadarChart::outline_of(const Candidate& candidate) const {
  QPolygonF outline;
  for (std::size_t spoke = 0; spoke < spokes; ++spoke) {
    double worst = infinity;
    double best = -infinity;
    for (const Candidate& other : candidates_) {
      worst = std::min(worst, merit(other, spoke));
      best = std::max(best, merit(other, spoke));
    }
    outline << point_at(spoke, 1 - 0.8 * (best - merit(candidate, spoke)) / std::max(best - worst, 1.0));
  }
  return outline;
}

void RadarChart::paint_web(QPainter& painter) const {
  const QStringList names{tr("Covered"), tr("Little outside"), tr("Little overlap"), tr("Few starts"),
                          tr("Score")};
  for (std::size_t spoke = 0; spoke < spokes; ++spoke) {
    painter.setPen(theme_colours().line);
    painter.drawLine(point_at(spoke, 0), point_at(spoke, 1));
    for (const double share : {0.2, 0.6, 1.0})
      painter.drawLine(point_at(spoke, share), point_at(spoke + 1, share));
    const bool is_beside = spoke == 1 || spoke == spokes - 1;
    QRectF place(0, 0, is_beside ? 84 : 130, 40);
    place.moveCenter(point_at(spoke, is_beside ? 1.42 : 1.16));
    painter.setPen(theme_colours().hint);
    painter.drawText(place, Qt::AlignCenter | Qt::TextWordWrap, names[static_cast<int>(spoke)]);
  }
}

void RadarChart::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  paint_web(painter);
  for (const Candidate& candidate : candidates_) {
    const bool is_planned = candidate.pattern == planned_;
    if (!is_planned && candidate.pattern != selected_) continue;
    QColor colour = is_planned ? theme_colours().accent : colours::path;
    painter.setPen(QPen(colour, 2, is_planned ? Qt::SolidLine : Qt::DashLine));
    painter.drawText(rect(), Qt::AlignBottom | (is_planned ? Qt::AlignLeft : Qt::AlignRight),
                     (is_planned ? "━ " : "╍ ") + word_for(name_of(candidate.pattern)));
    colour.setAlpha(50);
    painter.setBrush(colour);
    painter.drawPolygon(outline_of(candidate));
  }
}

}  // namespace arcmend
