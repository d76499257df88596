#include "ui/panels/result_panel.h"

#include <QVBoxLayout>

#include "ui/common/theme.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

QString stock_row(const Stock& stock) {
  return figure_row(ResultPanel::tr("Stock"),
                    said("%1 to %2 mm, mean <b>%3</b>",
                         {{stock.least, 2}, {stock.greatest, 2}, figure(stock.mean, "mm", 2)}));
}

QString margin_row(const Repair& repair) {
  const std::optional<Margin> margin = repair.motion.least_margin;
  if (!margin) return {};
  const QString joint = qt_text(repair.cell->arm()->robot().joints[margin->joint].name).toHtmlEscaped();
  return figure_row(ResultPanel::tr("Joint margin"),
                    ResultPanel::tr("least %1°, at %2").arg(figure(degrees(margin->angle), 0), joint));
}

}  // namespace

ResultPanel::ResultPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), verdict_(make_label()), figures_(make_label()) {
  verdict_->setObjectName("verdict");
  figures_->setObjectName("figures");

  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});

  column->addWidget(verdict_);
  figures_->setTextFormat(Qt::RichText);
  figures_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  column->addWidget(figures_);

  connect(&session, &Session::repair_changed, this, &ResultPanel::refresh);
  connect(&session, &Session::busy_changed, this, &ResultPanel::refresh);
  refresh();
}

std::pair<QString, Tone> ResultPanel::verdict() const {
  const std::shared_ptr<const Repair>& repair = session_.repair();
  if (!session_.part() && !repair) return {tr("Open a scan to plan its repair."), Tone::Wait};
  if (const std::optional<Problem>& why = session_.refusal(); why && !repair && !session_.busy())
    return {message_for(*why), Tone::Fail};
  if (!repair) return {session_.busy() ? tr("Planning…") : tr("Not planned."), Tone::Wait};
  if (!repair->passes()) return {tr("Fails a check"), Tone::Fail};
  if (repair->plan.beads.empty() && !repair->program) return {tr("Nothing to weld."), Tone::Wait};
  const auto warnings = std::ranges::count(repair->problems, Severity::Warning, severity_of);
  if (warnings == 1) return {tr("Passes in simulation, with 1 warning"), Tone::Pass};
  if (warnings > 1) return {tr("Passes in simulation, with %1 warnings").arg(warnings), Tone::Pass};
  return {tr("Passes in simulation"), Tone::Pass};
}

QString ResultPanel::metrics_of(const Repair& repair) {
  const Validation& validation = repair.validation;
  const Estimate& estimate = repair.estimate;
  if (repair.plan.beads.empty()) return {};
  QString rows = validation.stock ? stock_row(*validation.stock) : QString();
  const auto add = [&](const QString& name, const QString& value) { rows += figure_row(name, value); };
  if (const std::optional<Stock> stock = validation.lean_stock) {
    const double least = validation.worst ? validation.worst->stock : stock->least;
    // Rounded down, as on the sheet, so that a near miss does not read as the limit.
    const SaidWord size(std::abs(std::floor(100 * least) / 100), 2);
    add(validation.worst ? tr("Worst case") : tr("10% less metal"),
        least < 0 ? "<span style='color:" + theme_colours().fail.name() + "'>" +
                        said("<b>%1 mm under</b> nominal", {size}) + "</span>"
                  : said("least stock %1 mm", {size}));
  }
  add(tr("Path"), tr("%1 layers, %2 starts, %3 points")
                      .arg(repair.plan.layer_count())
                      .arg(repair.plan.beads.size())
                      .arg(repair.point_count()));
  if (repair.toolpath.preheat_c)
    add(tr("Preheat"), "<b>" + amount(*repair.toolpath.preheat_c, "°C", 0) + "</b>");
  add(tr("Wire"), amount(estimate.wire_kg, "kg", 3));
  if (repair.wires.top) add(tr("Of it top wire"), amount(estimate.top_wire_kg, "kg", 3));
  if (repair.wires.butter) add(tr("Of it butter"), amount(estimate.butter_wire_kg, "kg", 3));
  add(tr("Heat input"), said("%1 to %2 kJ/mm", {{validation.least_heat_input_kj_mm, 2},
                                                {validation.greatest_heat_input_kj_mm, 2}}));
  add(tr("Interpass, estimated"), said("up to %1 °C", {{repair.heat.peak_interpass_c, 0}}));
  add(tr("Arc time"), QString("%1 min").arg(figure(estimate.arc_s / 60, 1)));
  if (repair.all_skin)
    add(tr("With skin alone"), QString("%1 min").arg(figure(repair.all_skin->arc_s / 60, 1)));
  add(tr("Cycle, estimated"),
      tr("%1 min, %2 of them cooling")
          .arg(figure(estimate.cycle_s() / 60, 0), figure(estimate.cooling_s / 60, 0)));
  if (estimate.cost) add(tr("Cost"), figure(*estimate.cost, 2));
  return "<table>" + rows + margin_row(repair) + "</table>";
}

QString ResultPanel::metrics_of(const Repair& repair, const ProgramMetrics& program) {
  return "<table>" +
         figure_row(tr("Program"), tr("%1 poses, %2 starts").arg(program.poses).arg(program.arc_starts)) +
         figure_row(tr("Weld"),
                    said("%1 m in %2 min", {{program.weld_length / 1000, 2}, {program.arc_s / 60, 1}})) +
         (repair.validation.stock ? stock_row(*repair.validation.stock) : QString()) + margin_row(repair) +
         "</table>";
}

void ResultPanel::refresh() {
  const auto [text, tone] = verdict();
  verdict_->setText(text);
  set_tone(*verdict_, tone);
  const std::shared_ptr<const Repair>& repair = session_.repair();
  figures_->clear();
  const std::optional<ProgramMetrics> program = repair ? repair->program : std::nullopt;
  if (repair) figures_->setText(program ? metrics_of(*repair, *program) : metrics_of(*repair));
}

}  // namespace arcmend
