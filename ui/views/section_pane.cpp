#include "ui/views/section_pane.h"

#include <QComboBox>
#include <QSlider>
#include <QVBoxLayout>

#include "prepare/preparation.h"
#include "report/bead_facts.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

constexpr int slider_steps = 200;
constexpr double rim = 12;
constexpr int most_stations = 1500;

PlotSection section_of(const Face& face, DamageId damage, const HeightField& uncut, const HeightField& welded,
                       const SectionLine& line) {
  PlotSection section{{{}}, {{}}, uncut.size() > 0};
  const auto& [number, from, to, count] = line;
  double along = 0;
  for (int k = 0; k <= count; ++k) {
    const Vec2 place = line.at(k);
    const Vec2 stretch = face.chart->stretch(at_height(place, 0));
    along += norm(Vec2{stretch.x * (to.x - from.x), stretch.y * (to.y - from.y)}) / count;
    section.alongs.push_back(along);
    const double worn = face.worn.value_or(place, no_metal);
    const double nominal = face.nominal.value_or(place, no_metal);
    if (!is_metal(worn + nominal)) {
      if (section.runs.back().empty()) continue;
      section.runs.emplace_back();
      section.in_space.emplace_back();
      continue;
    }
    const double top = std::fmax(worn, welded.size() > 0 ? welded.value_or(place, no_metal) : no_metal);
    section.runs.back().push_back({along, worn - nominal,
                                   std::fmax(worn, uncut.value_or(place, no_metal)) - nominal, top - nominal,
                                   face.labels.value_or(place, DamageId::None) == damage});
    section.in_space.back().push_back(face.chart->to_space(at_height(place, top + 0.5)));
  }
  std::erase_if(section.runs, [](const std::vector<PlotStation>& run) { return run.empty(); });
  return section;
}

QString metrics_of(const PlotSection& section) {
  double depth = 0;
  Range stock{infinity, -infinity};
  for (const std::vector<PlotStation>& run : section.runs) {
    for (const PlotStation& station : run) {
      if (!station.is_damaged) continue;
      depth = std::max(depth, -station.uncut);
      stock = stock.with(station.welded);
    }
  }
  if (stock.low > stock.high) return {};
  return said("Worn by %1 mm; stock %2 to %3 mm", {{depth, 1}, {stock.low, 1}, {stock.high, 1}});
}

}  // namespace

SectionPane::SectionPane(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(view),
      damages_(new QComboBox),
      direction_(new QComboBox),
      place_(new QSlider(Qt::Horizontal)),
      figures_(new QLabel),
      plot_(new SectionPlot) {
  damages_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  direction_->addItems({tr("Lengthwise"), tr("Crosswise")});
  place_->setObjectName("section-place");
  place_->setToolTip(tr("Moves the section across the damage"));
  place_->setRange(0, slider_steps);
  figures_->setObjectName("section-figures");
  figures_->setFixedWidth(fontMetrics().horizontalAdvance('0') * 48);
  plot_->setFixedHeight(12 * fontMetrics().height());
  auto* row = new QHBoxLayout;
  row->addWidget(damages_);
  row->addWidget(direction_);
  row->addWidget(place_, 1);
  row->addWidget(figures_);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(8, 6, 8, 0);
  column->setSpacing(2);
  column->addLayout(row);
  column->addWidget(plot_);

  connect(&session, &Session::part_changed, this, &SectionPane::list_damages);
  connect(&session, &Session::repair_changed, this, &SectionPane::refresh);
  connect(damages_, &QComboBox::activated, this, &SectionPane::go_to_deepest);
  connect(direction_, &QComboBox::activated, this, &SectionPane::go_to_deepest);
  connect(plot_, &SectionPlot::bead_clicked, this, &SectionPane::bead_clicked);
  connect(place_, &QSlider::valueChanged, this, &SectionPane::refresh);
}

void SectionPane::showEvent(QShowEvent* /*event*/) { refresh(); }

void SectionPane::hideEvent(QHideEvent* /*event*/) { view_.show_cut({}); }

const Damage* SectionPane::damage() const {
  const int k = damages_->currentIndex();
  return k >= 0 && k < std::ssize(session_.part()->survey.damages) ? &session_.part()->survey.damages[k]
                                                                   : nullptr;
}

bool SectionPane::runs_along_u() const { return direction_->currentIndex() == 0; }

void SectionPane::list_damages() {
  damages_->clear();
  for (const Damage& listed : session_.part()->survey.damages)
    damages_->addItem(tr("Damage %1").arg(number_of(listed.id)));
  if (const std::shared_ptr<const Preparation>& preparation = session_.part()->survey.preparation) {
    const Damage& first = session_.part()->survey.damage(preparation->cuts[0].damage);
    damages_->setCurrentIndex(number_of(first.id) - 1);
    // A cut shows its walls best in a section across the damage.
    direction_->setCurrentIndex(first.bounds.size().x > first.bounds.size().y ? 1 : 0);
  }
  go_to_deepest();
}

void SectionPane::go_to_deepest() {
  if (const Damage* cut = damage()) {
    const Vec2 offset = cut->deepest.xy() - cut->bounds.low;
    const Vec2 size = cut->bounds.size() + Vec2{1e-6, 1e-6};
    const double period = session_.part()->survey.faces[cut->face].chart->period();
    const double round = offset.y < 0 ? offset.y + period : offset.y;
    place_->setValue(round_to_int(slider_steps * (runs_along_u() ? round / size.y : offset.x / size.x)));
  }
  refresh();
}

void SectionPane::show_layer(std::optional<int> layer) {
  if (std::exchange(layer_, layer) == layer) return;
  if (slices_) {
    show_slices();
  } else {
    refresh();
  }
}

void SectionPane::highlight(std::optional<std::size_t> bead) { plot_->highlight(bead); }

SectionLine SectionPane::line_through(const Damage& cut) const {
  const Box around = cut.bounds.grown(rim);
  const Vec2 at = mix(cut.bounds.low, cut.bounds.high, 1.0 * place_->value() / slider_steps);
  const Vec2 from = runs_along_u() ? Vec2{around.low.x, at.y} : Vec2{at.x, around.low.y};
  const Vec2 to = runs_along_u() ? Vec2{around.high.x, at.y} : Vec2{at.x, around.high.y};
  const double cell = session_.part()->survey.faces[cut.face].worn.grid().cell;
  return {cut.face, from, to, std::clamp(ceil_to_int(distance(from, to) / cell), 1, most_stations)};
}

void SectionPane::refresh() {
  slices_.reset();
  worker_.cancel();
  if (!isVisible()) return;
  PlotSection section;
  if (const Damage* cut = damage()) {
    const std::shared_ptr<const Repair>& repair = session_.repair();
    const std::shared_ptr<const Preparation>& preparation = session_.part()->survey.preparation;
    const HeightField none;
    const bool is_welded = repair && cut->face < repair->validation.surfaces.size();
    section = section_of(session_.part()->survey.faces[cut->face], cut->id,
                         preparation ? preparation->faces[cut->face].worn : none,
                         is_welded ? repair->validation.surfaces[cut->face] : none, line_through(*cut));
    if (is_welded && layer_) slice_beads(line_through(*cut));
  }
  figures_->setText(session_.repair() ? metrics_of(section) : QString());
  view_.show_cut(section.in_space);
  plot_->show_section(std::move(section), session_.job().plan.allowance);
  show_slices();
}

void SectionPane::slice_beads(const SectionLine& line) {
  worker_.start([this, line, part = session_.part(),
                 repair = session_.repair()](const Progress& progress) -> Worker::Delivery {
    std::vector<ShownSlice> shown;
    for (BeadSlice& slice :
         bead_slices(line, part->survey, repair->plan, repair->wires, repair->settings.dwell, progress)) {
      const std::size_t bead = slice.bead;
      shown.push_back(
          {std::move(slice), repair->plan.beads[bead].layer, number_in_layer(repair->plan, bead)});
    }
    return [this, shown = std::move(shown)] {
      slices_ = shown;
      show_slices();
    };
  });
}

void SectionPane::show_slices() {
  std::vector<ShownSlice> shown = slices_.value_or(std::vector<ShownSlice>{});
  std::erase_if(shown, [&](const ShownSlice& slice) { return slice.layer > layer_; });
  plot_->show_slices(layer_ ? std::optional(std::move(shown)) : std::nullopt, layer_.value_or(0));
}

}  // namespace arcmend
