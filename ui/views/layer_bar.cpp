#include "ui/views/layer_bar.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>
#include <QToolButton>

#include "report/findings.h"
#include "ui/common/translator.h"
#include "ui/common/widgets.h"

namespace arcmend {
namespace {

int layer_of_largest_cap(const Plan& plan) {
  int layer = plan.layer_count();
  double largest = 0;
  for (const PlannedRegion& region : plan.regions) {
    if (region.kind != LayerKind::Cap || area_of(region.outline) < largest) continue;
    largest = area_of(region.outline);
    layer = region.layer;
  }
  return layer;
}

}  // namespace

LayerBar::LayerBar(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      showing_(new QComboBox),
      colouring_(new QComboBox),
      travel_(new QCheckBox(tr("Travel"))),
      along_(new QSlider(Qt::Horizontal)),
      stepper_(new QWidget),
      slider_(new QSlider(Qt::Horizontal)),
      caption_(make_label()) {
  fill_stepper();
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(8, 6, 8, 2);
  column->addWidget(stepper_);
  column->addLayout(make_choices());

  connect(along_, &QSlider::valueChanged, this, &LayerBar::refresh);
  connect(slider_, &QSlider::valueChanged, this, &LayerBar::refresh);
  connect(&session, &Session::part_changed, this, [this] { cap_layer_ = layer(); });
  connect(&session, &Session::repair_changed, this, &LayerBar::on_repair_changed);
  connect(&session, &Session::preview_changed, this, &LayerBar::on_repair_changed);
  on_repair_changed();
}

void LayerBar::fill_stepper() {
  along_->setObjectName("along");
  along_->setToolTip(tr("How far along this layer's path"));
  along_->setRange(0, 1000);
  along_->setSingleStep(5);
  along_->setPageStep(100);
  along_->setValue(along_->maximum());
  slider_->setObjectName("layer");
  slider_->setPageStep(1);
  slider_->setMinimumWidth(120);

  const auto arrow = [this](Qt::ArrowType type, int layers, const QString& tip) {
    auto* button = new QToolButton;
    button->setArrowType(type);
    button->setToolTip(tip);
    connect(button, &QToolButton::clicked, this, [this, layers] { step(layers); });
    return button;
  };
  auto* steps = new QHBoxLayout(stepper_);
  steps->setContentsMargins({});
  steps->addWidget(new QLabel(tr("Layer")));
  steps->addWidget(arrow(Qt::LeftArrow, -1, tr("Layer below (Page Down)")));
  steps->addWidget(slider_, 2);
  steps->addWidget(arrow(Qt::RightArrow, 1, tr("Layer above (Page Up)")));
  steps->addSpacing(12);
  steps->addWidget(new QLabel(tr("Along the path")));
  steps->addWidget(along_, 3);
}

QLayout* LayerBar::make_choices() {
  // In the order of Showing and of Colouring.
  showing_->addItems({tr("Paths"), tr("True size"), tr("Damage only"), tr("Simulated weld"), tr("Worst case"),
                      tr("Temperature")});
  colouring_->addItems(
      {tr("Plain colour"), tr("By layer"), tr("By speed"), tr("By pattern"), tr("By heat input")});
  showing_->setObjectName("showing");
  colouring_->setObjectName("colouring");
  travel_->setObjectName("travel");
  travel_->setToolTip(tr("The moves with the arc off"));
  caption_->setObjectName("layer-caption");
  caption_->setWordWrap(false);
  caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* section = new QCheckBox(tr("Section"));
  section->setObjectName("section");
  section->setToolTip(tr("A section through the worn, nominal and welded surfaces"));
  auto* row = new QHBoxLayout;
  for (QWidget* widget : std::initializer_list<QWidget*>{showing_, colouring_, travel_, section})
    row->addWidget(widget);
  row->addSpacing(12);
  row->addWidget(caption_, 1);
  connect(showing_, &QComboBox::currentIndexChanged, this, &LayerBar::refresh);
  connect(colouring_, &QComboBox::currentIndexChanged, this, &LayerBar::refresh);
  connect(travel_, &QCheckBox::toggled, this, &LayerBar::refresh);
  connect(section, &QCheckBox::toggled, this, &LayerBar::section_toggled);
  return row;
}

PlanLook LayerBar::look() const {
  return {static_cast<Showing>(showing_->currentIndex()), layer(), 1.0 * along_->value() / along_->maximum(),
          static_cast<Colouring>(colouring_->currentIndex()), travel_->isChecked()};
}

void LayerBar::go_to(int layer) { slider_->setValue(layer); }

int LayerBar::layer() const { return slider_->value(); }

void LayerBar::step(int layers) {
  if (!look().follows_layer()) showing_->setCurrentIndex(static_cast<int>(Showing::Paths));
  slider_->setValue(layer() + layers);
}

void LayerBar::on_repair_changed() {
  const int count = session_.drawn() ? session_.drawn()->plan.layer_count() : 0;
  setEnabled(count > 0);
  if (count > 0) {
    const QSignalBlocker quiet(slider_);
    // The largest cap is the most informative, so it is shown unless the user has chosen another layer.
    const bool was_on_cap = layer() == cap_layer_;
    cap_layer_ = layer_of_largest_cap(session_.drawn()->plan);
    slider_->setRange(1, count);
    if (was_on_cap) slider_->setValue(cap_layer_);
  }
  refresh();
}

void LayerBar::refresh() {
  const bool shows_beads = look().shows_beads();
  for (QWidget* widget : std::initializer_list<QWidget*>{along_, colouring_, travel_})
    widget->setEnabled(shows_beads);
  stepper_->setEnabled(look().follows_layer());
  caption_->setText(shows_beads ? describe_layer() : describe_map());
  caption_->setToolTip(caption_->text());
  Q_EMIT look_changed();
}

QString LayerBar::describe_map() const {
  if (!isEnabled() || !session_.repair()) return {};
  const Repair& repair = *session_.repair();
  if (look().showing == Showing::WorstCase) return qt_text(text_in(ui_wording(), worst_case_of(repair)));
  if (look().showing != Showing::Temperature || repair.heat.after_layers.empty()) return {};
  return tr("Estimate for 3 s after layer %1 of %2").arg(layer()).arg(slider_->maximum());
}

QString LayerBar::describe_layer() const {
  if (!isEnabled() || !session_.repair()) return {};
  const Repair& repair = *session_.repair();
  const auto [starts, wire, seconds, cooling_s] = repair.metrics_of(layer());
  QStringList patterns;
  for (const PlannedRegion& region : repair.plan.regions) {
    if (region.layer != layer()) continue;
    const QString name =
        word_for(region.kind == LayerKind::TouchUp || region.kind == LayerKind::Core ? name_of(region.kind)
                                                                                     : region.pattern_name());
    patterns << (region.layering == Layering::Conformal ? tr("conformal %1").arg(name) : name);
  }
  patterns.removeDuplicates();
  if (wire != Wire::Base) patterns << (wire == Wire::Top ? tr("top wire") : tr("butter"));
  const QString beads = starts == 1 ? tr("1 bead") : tr("%1 beads").arg(starts);
  if (repair.program) patterns << tr("as programmed");
  if (patterns.empty()) patterns << tr("taught");
  return tr("Layer %1 of %2: %3, %4 min, %5")
      .arg(layer())
      .arg(slider_->maximum())
      .arg(beads, figure(seconds / 60, 1), patterns.join(", "));
}

}  // namespace arcmend
