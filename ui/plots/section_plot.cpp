#include "ui/plots/section_plot.h"

#include <QMouseEvent>
#include <ranges>

#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"
#include "ui/plots/graph.h"

namespace arcmend {
namespace {

void fill(Graph& graph, const std::vector<PlotStation>& run, double PlotStation::* height, QColor colour) {
  QPolygonF outline{graph.at({run.front().along, graph.shown().low.y})};
  for (const PlotStation& station : run) outline << graph.at({station.along, station.*height});
  graph.setBrush(colour);
  graph.drawPolygon(outline << graph.at({run.back().along, graph.shown().low.y}));
}

}  // namespace

void SectionPlot::show_section(PlotSection section, double allowance) {
  section_ = std::move(section);
  allowance_ = allowance;
  update();
}

void SectionPlot::show_slices(std::optional<std::vector<ShownSlice>> slices, int layer) {
  slices_ = std::move(slices);
  layer_ = layer;
  update();
}

void SectionPlot::highlight(std::optional<std::size_t> bead) {
  highlighted_ = bead;
  update();
}

QString SectionPlot::title() const {
  if (slices_)
    return tr("Height (mm). Each bead has its layer and number. Dashed: nominal. Dotted: allowance.");
  return section_.is_cut
             ? tr("Height (mm). Grey: kept. Red: cut away. Brown: weld, down to the grey. Dashed: nominal.")
             : tr("Height (mm). Grey: worn. Brown: weld. Dashed: nominal. Dotted: allowance.");
}

void SectionPlot::paintEvent(QPaintEvent* /*event*/) {
  outlines_.clear();
  if (section_.runs.empty()) return;
  std::vector<Vec2> corners{{0, allowance_}};
  for (const std::vector<PlotStation>& run : section_.runs) {
    for (const PlotStation& station : run)
      corners.insert(corners.end(), {{station.along, station.worn - 1}, {station.along, station.welded}});
  }
  Graph graph(*this, bounds_of(corners), unit_label(title()), unit_text("mm"), "mm", "mm");
  graph.setPen(Qt::NoPen);
  for (const std::vector<PlotStation>& run : section_.runs) {
    if (!slices_) fill(graph, run, &PlotStation::welded, colours::weld);
    if (!slices_ && section_.is_cut) fill(graph, run, &PlotStation::uncut, colours::crater.lighter(130));
    fill(graph, run, &PlotStation::worn, colours::steel.darker(115));
  }
  if (slices_) paint_slices(graph, *slices_);
  for (const auto& [height, style] : {std::pair(0.0, Qt::DashLine), {allowance_, Qt::DotLine}}) {
    graph.setPen(QPen(theme_colours().text, 1.2, style));
    graph.drawLine(graph.at({graph.shown().low.x, height}), graph.at({graph.shown().high.x, height}));
  }
  if (slices_) paint_numbers(graph, *slices_);
}

void SectionPlot::paint_slices(Graph& graph, const std::vector<ShownSlice>& slices) {
  graph.setPen(QPen(colours::weld.darker(230), 0.8));
  for (const auto& [slice, layer, number] : slices) {
    const std::span alongs = std::span(section_.alongs).subspan(slice.first_station, slice.heights.size());
    QPolygonF outline;
    for (std::size_t k = 0; k < alongs.size(); ++k) outline << graph.at({alongs[k], slice.heights[k].high});
    for (std::size_t k = alongs.size(); k-- > 0;) outline << graph.at({alongs[k], slice.heights[k].low});
    const QColor earlier = colours::weld.lighter(layer % 2 == 0 ? 100 : 120);
    graph.setBrush(layer == layer_ ? colours::path.lighter(125) : earlier);
    if (slice.bead == highlighted_) graph.setBrush(Qt::white);
    graph.drawPolygon(outline);
    outlines_.emplace_back(slice.bead, std::move(outline));
  }
}

/// Where there is not room for all, the latest beads get theirs.
void SectionPlot::paint_numbers(Graph& graph, const std::vector<ShownSlice>& slices) const {
  QFont small = font();
  small.setPointSizeF(0.8 * small.pointSizeF());
  graph.setFont(small);
  graph.setPen(Qt::black);
  std::vector<QRectF> taken;
  for (const auto& [slice, layer, number] : slices | std::views::reverse) {
    const auto thickest =
        std::ranges::max_element(slice.heights, {}, [](Range own) { return own.high - own.low; });
    const double along = section_.alongs[slice.first_station + (thickest - slice.heights.begin())];
    const QString text = QString("%1.%2").arg(layer).arg(number);
    QRectF place = graph.fontMetrics().tightBoundingRect(text).adjusted(-1, -1, 1, 1);
    place.moveCenter(graph.at({along, (thickest->low + thickest->high) / 2}));
    const bool is_thick =
        graph.at({0, thickest->low}).y() - graph.at({0, thickest->high}).y() > place.height() / 2;
    if (!is_thick || std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(place); }))
      continue;
    graph.drawText(taken.emplace_back(place), Qt::AlignCenter | Qt::TextDontClip, text);
  }
}

void SectionPlot::mousePressEvent(QMouseEvent* event) {
  const auto hit = std::ranges::find_if(outlines_, [&](const auto& own) {
    return own.second.containsPoint(event->position(), Qt::OddEvenFill);
  });
  Q_EMIT bead_clicked(hit == outlines_.end() ? std::nullopt : std::optional(hit->first));
}

}  // namespace arcmend
