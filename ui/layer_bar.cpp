#include "ui/layer_bar.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>
#include <QToolButton>

#include "ui/widgets.h"

namespace arcmend {

LayerBar::LayerBar(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(view),
      showing_(new QComboBox),
      stepper_(new QWidget),
      slider_(new QSlider(Qt::Horizontal)),
      caption_(make_label()) {
  showing_->setObjectName("showing");
  showing_->addItems({tr("Paths"), tr("Damage only"), tr("Simulated weld")});  // In the order of Showing.
  slider_->setObjectName("layer");
  slider_->setTickPosition(QSlider::TicksBelow);
  slider_->setPageStep(1);
  slider_->setMinimumWidth(120);
  caption_->setObjectName("layer-caption");
  caption_->setWordWrap(false);
  caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

  const auto arrow = [this](Qt::ArrowType type, int layers, const QString& tip) {
    auto* button = new QToolButton;
    button->setArrowType(type);
    button->setToolTip(tip);
    connect(button, &QToolButton::clicked, this, [this, layers] { step(layers); });
    return button;
  };
  auto* steps = new QHBoxLayout(stepper_);
  steps->setContentsMargins({});
  steps->addWidget(arrow(Qt::LeftArrow, -1, tr("Layer below (Page Down)")));
  steps->addWidget(slider_);
  steps->addWidget(arrow(Qt::RightArrow, 1, tr("Layer above (Page Up)")));
  auto* row = new QHBoxLayout(this);
  row->addWidget(showing_);
  row->addWidget(stepper_, 2);
  row->addWidget(caption_, 5);

  connect(showing_, &QComboBox::currentIndexChanged, this, &LayerBar::refresh);
  connect(slider_, &QSlider::valueChanged, this, &LayerBar::refresh);
  connect(&session, &Session::part_changed, this, [this] { cap_layer_ = layer(); });
  connect(&session, &Session::repair_changed, this, &LayerBar::on_repair_changed);
  on_repair_changed();
}

int LayerBar::layer() const { return slider_->value(); }

void LayerBar::step(int layers) {
  showing_->setCurrentIndex(static_cast<int>(Showing::Paths));
  slider_->setValue(layer() + layers);
}

void LayerBar::on_repair_changed() {
  const int count = session_.repair() ? session_.repair()->plan.layer_count() : 0;
  setEnabled(count > 0);
  if (count > 0) {
    const QSignalBlocker quiet(slider_);
    // The cap says most about a plan, so that is shown unless the engineer has gone to another layer.
    const bool was_on_cap = layer() == cap_layer_;
    cap_layer_ = count;
    for (const PlannedRegion& region : session_.repair()->plan.regions) {
      if (region.kind == LayerKind::Cap) cap_layer_ = region.layer;
    }
    slider_->setRange(1, count);
    if (was_on_cap) slider_->setValue(cap_layer_);
  }
  refresh();
}

void LayerBar::refresh() {
  const auto showing = static_cast<Showing>(showing_->currentIndex());
  stepper_->setEnabled(showing == Showing::Paths);
  caption_->setText(showing == Showing::Paths ? describe_layer() : QString());
  caption_->setToolTip(caption_->text());
  view_.show_view(showing, layer());
}

QString LayerBar::describe_layer() const {
  if (!isEnabled()) return {};
  const Repair& repair = *session_.repair();
  int starts = 0;
  Wire wire = Wire::Base;
  double seconds = 0;
  for (std::size_t k = 0; k < repair.plan.beads.size(); ++k) {
    if (repair.plan.beads[k].layer != layer()) continue;
    ++starts;
    if (repair.plan.beads[k].wire == Wire::Top) wire = Wire::Top;
    seconds += repair.proof.beads[k].seconds;
  }
  QStringList patterns;
  for (const PlannedRegion& region : repair.plan.regions) {
    if (region.layer != layer()) continue;
    const QString name = region.kind == LayerKind::TouchUp ? tr("touch-up") : qt_text(region.pattern_name());
    patterns << (region.layering == Layering::Conformal ? tr("conformal %1").arg(name) : name);
  }
  patterns.removeDuplicates();
  if (wire == Wire::Top) patterns << tr("top wire");
  const QString beads = starts == 1 ? tr("1 bead") : tr("%1 beads").arg(starts);
  if (repair.program) patterns << tr("as programmed");
  return tr("Layer %1 of %2: %3, %4 min, %5")
      .arg(layer())
      .arg(slider_->maximum())
      .arg(beads, figure(seconds / 60, 1), patterns.join(", "));
}

}  // namespace arcmend
