#include "ui/panels/bead_panel.h"

#include <QPainter>

#include "ui/common/colours.h"
#include "ui/common/theme.h"
#include "ui/forms/preset_row.h"
#include "ui/forms/setting_field.h"
#include "ui/forms/setting_slider.h"

namespace arcmend {

BeadSketch::BeadSketch(QWidget* parent) : QWidget(parent) { setFixedHeight(66); }

void BeadSketch::show_bead(std::optional<BeadShape> bead) {
  bead_ = bead;
  update();
}

void BeadSketch::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const double ground = height() - 6;
  painter.fillRect(QRectF(0, ground, width(), 6), colours::steel);
  if (!bead_) return;
  // The scale is fixed unless the beads would not fit, so that a bigger bead looks bigger.
  const double scale = std::min({16.0, (ground - 2) / bead_->height, width() / (3 * bead_->width)});
  painter.setPen(colours::path.darker(160));
  painter.setBrush(colours::path.lighter(135));
  for (const int place : {1, 0, -1}) {
    QPolygonF outline;
    for (int k = -12; k <= 12; ++k) {
      const double x = place * bead_->pitch + k / 24.0 * bead_->width;
      outline << QPointF(width() / 2.0 + scale * x, ground - scale * bead_->height * (1 - square(k / 12.0)));
    }
    painter.drawPolygon(outline);
  }
  painter.setPen(QPen(theme_colours().text, 1, Qt::DashLine));
  const double level = ground - scale * bead_->layer_height();
  painter.drawLine(QLineF(0, level, width(), level));
}

BeadPanel::BeadPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), sketch_(new BeadSketch), size_(make_label({}, Role::Hint)) {
  size_->setObjectName("bead-size");
  sketch_->setToolTip(tr("Beads to scale. The dashed line is the layer height."));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addWidget(new PresetRow(session));
  QFormLayout* form = make_settings_form({"base-steel"}, session);
  const auto range_of = [&session](Range (Calibration::*range)() const) {
    return
        [range, &session] { return session.bead() ? (session.bead()->model.calibration.*range)() : Range{}; };
  };
  add_slider_row(*form, "current", 1, range_of(&Calibration::currents_a), session);
  add_slider_row(*form, "speed", 0.01, range_of(&Calibration::speeds_m_min), session);
  add_slider_row(*form, "allowance", 0.1, [] { return Range{0, 5}; }, session);
  for (const char* key : {"weave", "skin-core"}) add_setting_row(*form, *find_setting(key), session);
  column->addLayout(form);
  column->addWidget(sketch_);
  column->addWidget(size_);
  connect(&session, &Session::job_changed, this, &BeadPanel::refresh);
  refresh();
}

void BeadPanel::refresh() {
  const PlanSettings settings = session_.effective_plan_settings();
  const WeldSetting weld = settings.weld;
  const bool is_fed = session_.job().bead.own.feed_m_min.has_value();
  for (const QString key : {"current", "current-slider", "speed", "speed-slider"})
    findChild<QWidget*>(key)->setEnabled(!settings.skin_core.is_on && !(is_fed && key.startsWith("current")));
  const std::optional<ChosenBead>& chosen = session_.bead();
  if (!chosen || !chosen->model.calibration.covers(weld)) {
    sketch_->show_bead(std::nullopt);
    size_->setText(chosen ? tr("This setting is outside the bead table.") : QString());
    return;
  }
  BeadShape bead = chosen->model.shape(weld);
  try {
    bead = spread_out(bead, spread_of(settings.weave, bead));
  } catch (const InputError& error) {
    sketch_->show_bead(std::nullopt);
    size_->setText(message_for(error.problem()));
    return;
  }
  sketch_->show_bead(bead);
  QString text =
      said("%1 mm wide, %2 mm high, %3 V, %4 kJ/mm\nPitch %5 mm, layer %6 mm", {{bead.width, 2},
                                                                                {bead.height, 2},
                                                                                {bead.voltage_v, 1},
                                                                                {bead.heat_input_kj_mm, 2},
                                                                                {bead.pitch, 2},
                                                                                {bead.layer_height(), 2}});
  if (const std::optional<double> feed = session_.job().bead.own.feed_m_min)
    text += "\n" + said("%1 A, from the wire feed of %2 m/min", {{weld.current_a, 0}, {*feed, 1}});
  if (!chosen->model.calibration.is_measured(weld))
    text += "\n" + tr("Estimated: no such bead was measured.");
  size_->setText(text);
}

}  // namespace arcmend
