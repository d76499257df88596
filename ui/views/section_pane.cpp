#include "ui/views/section_pane.h"

#include <QComboBox>
#include <QSlider>
#include <QVBoxLayout>

#include "prepare/preparation.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/plots/graph.h"

namespace arcmend {
namespace {

constexpr int slider_steps = 200;
constexpr double rim = 12;

/// Heights are above the nominal surface.
struct Station {
  double along = 0;
  double worn = 0;
  double uncut = 0;  ///< The same as `worn`, unless the part is cut before the weld.
  double welded = 0;
  bool is_damaged = false;
};

/// A cross-section, as unbroken runs of metal.
struct Section {
  std::vector<std::vector<Station>> runs;
  Lines in_space;
  bool is_cut = false;
};

Section section_of(const Face& face, DamageId damage, const HeightField& uncut, const HeightField& welded,
                   Vec2 from, Vec2 to) {
  Section section{{{}}, {{}}, uncut.size() > 0};
  const int count = std::clamp(ceil_to_int(distance(from, to) / face.worn.grid().cell), 1, 1500);
  double along = 0;
  for (int k = 0; k <= count; ++k) {
    const Vec2 place = mix(from, to, 1.0 * k / count);
    const Vec2 stretch = face.chart->stretch(at_height(place, 0));
    along += norm(Vec2{stretch.x * (to.x - from.x), stretch.y * (to.y - from.y)}) / count;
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
  std::erase_if(section.runs, [](const std::vector<Station>& run) { return run.empty(); });
  return section;
}

QString metrics_of(const Section& section) {
  double depth = 0;
  Range stock{infinity, -infinity};
  for (const std::vector<Station>& run : section.runs) {
    for (const Station& station : run) {
      if (!station.is_damaged) continue;
      depth = std::max(depth, -station.uncut);
      stock = {std::min(stock.low, station.welded), std::max(stock.high, station.welded)};
    }
  }
  if (stock.low > stock.high) return {};
  return QObject::tr("Worn by %1 mm; stock %2 to %3 mm")
      .arg(figure(depth, 1), figure(stock.low, 1), figure(stock.high, 1));
}

}  // namespace

/// Draws a section's profile.
class SectionPane::Plot : public QWidget {
 public:
  void show_section(Section section, double allowance) {
    section_ = std::move(section);
    allowance_ = allowance;
    update();
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    if (section_.runs.empty()) return;
    std::vector<Vec2> corners{{0, allowance_}};
    for (const std::vector<Station>& run : section_.runs) {
      for (const Station& station : run)
        corners.insert(corners.end(), {{station.along, station.worn - 1}, {station.along, station.welded}});
    }
    Graph graph(
        *this, bounds_of(corners),
        section_.is_cut
            ? SectionPane::tr(
                  "Height (mm). Grey: kept. Red: cut away. Brown: weld, down to the grey. Dashed: nominal.")
            : SectionPane::tr("Height (mm). Grey: worn. Brown: weld. Dashed: nominal. Dotted: allowance."),
        "mm");
    graph.setPen(Qt::NoPen);
    for (const std::vector<Station>& run : section_.runs) {
      fill(graph, run, &Station::welded, colours::weld);
      if (section_.is_cut) fill(graph, run, &Station::uncut, colours::crater.lighter(130));
      fill(graph, run, &Station::worn, colours::steel.darker(115));
    }
    for (const auto& [height, style] : {std::pair(0.0, Qt::DashLine), {allowance_, Qt::DotLine}}) {
      graph.setPen(QPen(theme_colours().text, 1.2, style));
      graph.drawLine(graph.at({graph.shown().low.x, height}), graph.at({graph.shown().high.x, height}));
    }
  }

 private:
  static void fill(Graph& graph, const std::vector<Station>& run, double Station::* height, QColor colour) {
    QPolygonF outline{graph.at({run.front().along, graph.shown().low.y})};
    for (const Station& station : run) outline << graph.at({station.along, station.*height});
    graph.setBrush(colour);
    graph.drawPolygon(outline << graph.at({run.back().along, graph.shown().low.y}));
  }

  Section section_;
  double allowance_ = 0;
};

SectionPane::SectionPane(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(view),
      damages_(new QComboBox),
      direction_(new QComboBox),
      place_(new QSlider(Qt::Horizontal)),
      figures_(new QLabel),
      plot_(new Plot) {
  damages_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  direction_->addItems({tr("Lengthwise"), tr("Crosswise")});
  place_->setObjectName("section-place");
  place_->setToolTip(tr("Moves the section across the damage"));
  place_->setRange(0, slider_steps);
  figures_->setObjectName("section-figures");
  figures_->setFixedWidth(fontMetrics().horizontalAdvance('0') * 48);
  plot_->setFixedHeight(9 * fontMetrics().height() + 10);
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

void SectionPane::refresh() {
  if (!isVisible()) return;
  Section section;
  if (const Damage* cut = damage()) {
    const Box around = cut->bounds.grown(rim);
    const Vec2 at = mix(cut->bounds.low, cut->bounds.high, 1.0 * place_->value() / slider_steps);
    const std::shared_ptr<const Repair>& repair = session_.repair();
    const std::shared_ptr<const Preparation>& preparation = session_.part()->survey.preparation;
    const HeightField none;
    const bool is_welded = repair && cut->face < repair->validation.surfaces.size();
    section = section_of(session_.part()->survey.faces[cut->face], cut->id,
                         preparation ? preparation->faces[cut->face].worn : none,
                         is_welded ? repair->validation.surfaces[cut->face] : none,
                         runs_along_u() ? Vec2{around.low.x, at.y} : Vec2{at.x, around.low.y},
                         runs_along_u() ? Vec2{around.high.x, at.y} : Vec2{at.x, around.high.y});
  }
  figures_->setText(session_.repair() ? metrics_of(section) : QString());
  view_.show_cut(section.in_space);
  plot_->show_section(std::move(section), session_.job().plan.allowance);
}

}  // namespace arcmend
