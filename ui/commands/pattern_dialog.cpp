#include "ui/commands/pattern_dialog.h"

#include <QComboBox>
#include <QHBoxLayout>

#include "ui/common/wording.h"
#include "ui/plots/radar_chart.h"

namespace arcmend {

PatternDialog::PatternDialog(Session& session, int layer, QWidget* parent)
    : QDialog(parent),
      session_(session),
      layer_(layer),
      region_(new QComboBox),
      table_(make_table({tr("Pattern"), tr("Covered (%)"), tr("Outside (%)"), tr("Overlap (%)"), tr("Starts"),
                         tr("Score"), tr("Simulated cost")},
                        "candidates")),
      radar_(new RadarChart) {
  setWindowTitle(tr("Compare patterns"));
  auto* column = new QVBoxLayout(this);
  column->addWidget(region_);
  auto* middle = new QHBoxLayout;
  middle->addWidget(table_, 1);
  middle->addWidget(radar_);
  column->addLayout(middle, 1);
  column->addWidget(make_label(
      tr("The pattern in bold is in the plan. The best few by score are simulated, and the lowest cost wins: "
         "surplus or unevenness in millimetres, plus a price for each start and point."),
      Role::Hint));
  column->addLayout(make_buttons());
  connect(region_, &QComboBox::currentIndexChanged, this, &PatternDialog::list_candidates);
  connect(&session, &Session::repair_changed, this, &PatternDialog::list_regions);
  connect(table_, &QTreeWidget::currentItemChanged, this, &PatternDialog::chart_candidates);
  list_regions();
  resize(1160, 400);
}

QLayout* PatternDialog::make_buttons() {
  auto* buttons = new QHBoxLayout;
  buttons->addWidget(new QLabel(tr("Use the selected pattern for")));
  const auto add = [&](QPushButton* button, const std::function<void()>& action) {
    buttons->addWidget(button);
    connect(button, &QPushButton::clicked, this, action);
  };
  add(make_button(tr("This layer"), "force-layer"), [this] { force(Scope::Layer); });
  add(make_button(tr("This damage"), "force-damage"), [this] { force(Scope::Damage); });
  add(make_button(tr("The whole job"), "force-job"), [this] { force(Scope::Job); });
  buttons->addStretch();
  add(make_button(tr("All automatic"), "automatic"), [this] { clear_overrides(); });
  add(make_button(tr("Close"), "close"), [this] { accept(); });
  return buttons;
}

void PatternDialog::list_regions() {
  table_->setEnabled(session_.repair() != nullptr);
  region_->setEnabled(table_->isEnabled());
  if (!session_.repair()) return;
  regions_ = session_.repair()->plan.regions;
  std::erase_if(regions_, [](const PlannedRegion& region) { return region.candidates.empty(); });
  {
    const QSignalBlocker quiet(region_);
    region_->clear();
    for (const PlannedRegion& region : regions_) {
      region_->addItem(
          said("Layer %1, damage %2: %3 of %4 cm², %5 (%6)", {QString::number(region.layer),
                                                              QString::number(number_of(region.damage)),
                                                              word_for(name_of(region.kind)),
                                                              {area_of(region.outline) / 100, 1},
                                                              word_for(region.pattern_name()),
                                                              word_for(name_of(region.choice))}));
    }
    auto place = std::ranges::find_if(regions_, [this](const PlannedRegion& region) {
      return region.layer == layer_ && region.damage == damage_;
    });
    if (place == regions_.end())
      place = std::ranges::lower_bound(regions_, layer_, {}, &PlannedRegion::layer);
    const auto first = place - regions_.begin();
    region_->setCurrentIndex(std::min(static_cast<int>(first), region_->count() - 1));
  }
  list_candidates();
}

void PatternDialog::list_candidates() {
  table_->clear();
  if (region_->currentIndex() < 0) return;
  const PlannedRegion& region = regions_[region_->currentIndex()];
  layer_ = region.layer;
  damage_ = region.damage;
  for (const Candidate& candidate : region.candidates) {
    const FillMetrics& metrics = candidate.metrics;
    QString name = word_for(name_of(candidate.pattern));
    if (has_pass_angle(candidate.pattern))
      name = tr("%1 at %2°").arg(name, figure(degrees(candidate.angle), 0));
    QTreeWidgetItem* row = add_row(
        *table_, {name, figure(metrics.covered_pct, 1), figure(metrics.outside_pct, 1),
                  figure(metrics.overlap_pct, 1), QString::number(metrics.passes), figure(candidate.score, 1),
                  candidate.simulated_cost ? figure(*candidate.simulated_cost, 2) : QString()});
    if (candidate.pattern != region.pattern) continue;
    set_bold(*row);
    table_->setCurrentItem(row);
  }
}

void PatternDialog::chart_candidates() {
  if (table_->currentItem() == nullptr || region_->currentIndex() < 0) return;
  const PlannedRegion& region = regions_[region_->currentIndex()];
  const auto row = static_cast<std::size_t>(table_->indexOfTopLevelItem(table_->currentItem()));
  if (row < region.candidates.size())
    radar_->show_candidates(region.candidates, region.pattern, region.candidates[row].pattern);
}

void PatternDialog::force(Scope scope) {
  if (!table_->isEnabled() || table_->currentItem() == nullptr) return;
  const PlannedRegion& region = regions_[region_->currentIndex()];
  PatternOverride rule{.pattern =
                           region.candidates[table_->indexOfTopLevelItem(table_->currentItem())].pattern};
  if (scope == Scope::Layer) rule.layer = region.layer;
  if (scope == Scope::Damage) rule.damage = region.damage;
  session_.edit([&](Job& job) {
    std::erase_if(job.plan.overrides, [&](const PatternOverride& old) {
      return scope == Scope::Job ||
             (scope == Scope::Layer ? old.layer == rule.layer : old.damage == rule.damage);
    });
    if (scope == Scope::Job) {
      job.plan.pattern = rule.pattern;
    } else {
      job.plan.overrides.push_back(rule);
    }
  });
}

void PatternDialog::clear_overrides() {
  session_.edit([](Job& job) {
    job.plan.pattern.reset();
    job.plan.overrides.clear();
  });
}

}  // namespace arcmend
