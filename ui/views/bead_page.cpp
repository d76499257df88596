#include "ui/views/bead_page.h"

#include <QVBoxLayout>

#include "base/numbers.h"
#include "ui/common/wording.h"
#include "ui/forms/table_editor.h"
#include "ui/plots/fit_plot.h"

namespace arcmend {

BeadPage::BeadPage(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), key_(make_label()) {
  key_->setTextFormat(Qt::RichText);
  key_->setAlignment(Qt::AlignCenter);
  auto* plots = new QHBoxLayout;
  for (const Fitted fitted : {Fitted::Width, Fitted::Height, Fitted::Voltage})
    plots->addWidget(plots_.emplace_back(new FitPlot(fitted)));
  auto* column = new QVBoxLayout(this);
  column->addLayout(plots, 4);
  column->addWidget(key_);
  column->addWidget(make_label(tr("Test beads"), Role::Heading));
  column->addWidget(new TableEditor(session), 5);
  connect(&session, &Session::job_changed, this, &BeadPage::refresh);
  refresh();
}

void BeadPage::refresh() {
  const std::optional<ChosenBead>& bead = session_.bead();
  for (FitPlot* plot : plots_)
    plot->show_fits(bead ? std::optional(bead->model.calibration) : std::nullopt,
                    session_.effective_plan_settings().weld);
  key_->clear();
  if (!bead) return;
  const Calibration& calibration = bead->model.calibration;
  QString key = unit_label(tr("Speed (m/min)"));
  for (const SpeedFit& fit : calibration.fits()) {
    key += QString(" &nbsp; <span style='color:%1'>●</span>&nbsp;%2")
               .arg(FitPlot::colour_of(calibration, fit.speed_m_min).name(),
                    field_text(qt_text(brief(fit.speed_m_min)), "m/min", 2));
  }
  key_->setText(key);
}

}  // namespace arcmend
