#include "ui/plots/fit_plot.h"

#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/common/wording.h"
#include "ui/plots/graph.h"

namespace arcmend {

FitPlot::FitPlot(Fitted fitted, QWidget* parent) : QWidget(parent), fitted_(fitted) {
  setMinimumSize(150, 150);
  setToolTip(
      tr("Filled dots were measured, and hollow ones extended from others. The ring is the job's bead."));
}

void FitPlot::show_fits(std::optional<Calibration> calibration, WeldSetting weld) {
  calibration_ = std::move(calibration);
  weld_ = weld;
  update();
}

QColor FitPlot::colour_of(const Calibration& calibration, double speed_m_min) {
  const Range speeds = calibration.speeds_m_min();
  return ColourScale{ColourMap::Speed, speeds.high * 1.15, speeds.low - 0.3 * (speeds.high - speeds.low)}
      .at(speed_m_min)
      .lighter(theme_colours().paper.lightness() < 128 ? 145 : 100);
}

double FitPlot::value_of(const TableRow& row) const {
  return std::array{row.width, row.height, row.voltage_v}[static_cast<std::size_t>(fitted_)];
}

void FitPlot::paintEvent(QPaintEvent* /*event*/) {
  if (!calibration_) return;
  const Calibration& calibration = *calibration_;
  std::vector<Vec2> points;
  for (const TableRow& row : calibration.rows()) points.emplace_back(row.current_a, value_of(row));
  const QStringList titles{unit_label(tr("Width (mm)")), unit_label(tr("Height (mm)")), tr("Voltage (V)")};
  Graph graph(*this, bounds_of(points), titles[static_cast<int>(fitted_)], tr("Current (A)"),
              fitted_ == Fitted::Voltage ? "V" : "mm");

  for (const SpeedFit& fit : calibration.fits()) {
    const LineFit line =
        std::array{fit.width, fit.height, calibration.voltage()}[static_cast<std::size_t>(fitted_)];
    graph.setPen(QPen(
        fitted_ == Fitted::Voltage ? theme_colours().hint : colour_of(calibration, fit.speed_m_min), 1.5));
    const auto [low, high] = fit.currents_a;
    graph.drawLine(graph.at({low, line.at(low)}), graph.at({high, line.at(high)}));
  }
  for (const TableRow& row : calibration.rows()) {
    const QColor colour = colour_of(calibration, row.speed_m_min);
    graph.setPen(colour);
    graph.setBrush(row.measured ? colour : theme_colours().paper);
    graph.drawEllipse(graph.at({row.current_a, value_of(row)}), 2.5, 2.5);
  }
  if (!calibration.covers(weld_)) return;
  const BeadSize size = calibration.size(weld_);
  const TableRow own{
      .voltage_v = calibration.voltage().at(weld_.current_a), .width = size.width, .height = size.height};
  graph.setPen(QPen(theme_colours().text, 2));
  graph.setBrush(Qt::NoBrush);
  graph.drawEllipse(graph.at({weld_.current_a, value_of(own)}), 7, 7);
}

}  // namespace arcmend
