#include "ui/part_view.h"

#include "ui/widgets.h"

namespace arcmend {
namespace {

ColourScale depth_scale(const Survey& survey) {
  double deepest = 0;
  for (const Damage& damage : survey.damages) deepest = std::max(deepest, damage.max_depth);
  return scale_for(ColourMap::Depth, deepest);
}

QImage depth_picture(const Survey& survey, const std::vector<DamageId>& left_out) {
  const Grid& grid = survey.worn.grid();
  const ColourScale scale = depth_scale(survey);
  QImage picture(grid.columns, grid.rows, QImage::Format_RGB32);
  picture.fill(colours::steel);
  grid.for_each([&](Cell c) {
    if (survey.labels[c] == DamageId::None) return;
    const QColor hatching = (c.i + c.j) / 5 % 2 == 0 ? colours::left_out : colours::steel;
    const bool included = std::ranges::count(left_out, survey.labels[c]) == 0;
    picture.setPixelColor(c.i, c.j, included ? scale.at(survey.nominal[c] - survey.worn[c]) : hatching);
  });
  return picture;
}

QImage stock_picture(const Survey& survey, const HeightField& surface, const PlanSettings& settings,
                     ColourScale scale) {
  const Grid& grid = surface.grid();
  const HeightField nominal = survey.nominal.cropped(grid, no_metal);
  const Field<DamageId> labels = survey.labels.cropped(grid, DamageId::None);
  QImage picture(grid.columns, grid.rows, QImage::Format_RGB32);
  grid.for_each([&](Cell c) {
    const double stock = is_metal(surface[c]) ? surface[c] - nominal[c] : 0;
    const bool low = labels[c] != DamageId::None && stock < settings.allowance;
    picture.setPixelColor(c.i, c.j, low ? colours::too_low : scale.at(stock));
  });
  return picture;
}

}  // namespace

PartView::PartView(Session& session, QWidget* parent)
    : RenderWidget(parent), session_(session), scene_(renderer()), legend_(new Legend(this)) {
  setObjectName("view");
  legend_->setObjectName("legend");
  legend_->setAttribute(Qt::WA_TransparentForMouseEvents);
  legend_->move(12, 12);
  connect(&session, &Session::part_changed, this, &PartView::on_part_changed);
  connect(&session, &Session::repair_changed, this, &PartView::refresh);
  connect(this, &RenderWidget::clicked, this, &PartView::on_click);
  connect(this, &RenderWidget::hovered, this, &PartView::on_hover);
}

void PartView::show_view(Showing showing, int layer) {
  if (showing == showing_ && layer == layer_) return;
  showing_ = showing;
  layer_ = layer;
  refresh();
}

void PartView::look_from(Viewpoint viewpoint) {
  scene_.look_from(viewpoint);
  update();
}

void PartView::on_part_changed() {
  part_ = session_.part();
  painted_left_out_.reset();
  scene_.set_part(part_);
  refresh();
  look_from(Viewpoint::Oblique);
}

std::vector<Legend::Mark> PartView::marks_for(Showing showing) const {
  std::vector<Legend::Mark> marks{{colours::steel, tr("Sound")}};
  if (!session_.job().plan.left_out.empty()) marks.push_back({colours::left_out, tr("Left out")});
  if (showing == Showing::Weld) marks.push_back({colours::too_low, tr("Under allowance")});
  if (showing == Showing::Paths) {
    marks.insert(marks.end(), {{colours::path, tr("This layer")},
                               {colours::earlier_path, tr("Earlier layers")},
                               {colours::start, tr("Arc start")},
                               {colours::crater, tr("Crater")}});
  }
  return marks;
}

void PartView::refresh() {
  if (!part_ || part_ != session_.part()) return;
  const PlanSettings& settings = session_.job().plan;
  if (painted_left_out_ != settings.left_out)
    scene_.paint_face(depth_picture(part_->survey, settings.left_out));
  painted_left_out_ = settings.left_out;

  const std::shared_ptr<const Repair>& repair = session_.repair();
  const Showing showing = repair && !repair->plan.beads.empty() ? showing_ : Showing::Damage;
  ColourScale scale = depth_scale(part_->survey);
  scene_.hide_paths();
  scene_.hide_weld();
  if (showing == Showing::Paths) scene_.show_paths(repair->plan, layer_);
  if (showing == Showing::Weld) {
    const Proof& proof = repair->proof;
    scale = scale_for(ColourMap::Stock, proof.stock.value_or(Stock{}).greatest);
    scene_.show_weld(proof.surface, stock_picture(part_->survey, proof.surface, settings, scale));
  }
  legend_->show_key(scale, marks_for(showing));
  update();
}

std::optional<Cell> PartView::cell_at(QPointF position) const {
  return scene_.cell_under(devicePixelRatioF() * Vec2{position.x(), height() - position.y()});
}

QPointF PartView::position_of(Vec3 chart_point) const {
  const Vec2 pixel = (1 / devicePixelRatioF()) * scene_.pixel_of(chart_point);
  return {pixel.x, height() - pixel.y};
}

void PartView::on_click(QPointF position) {
  const std::optional<Cell> cell = cell_at(position);
  if (cell && part_->survey.labels[*cell] != DamageId::None) session_.toggle(part_->survey.labels[*cell]);
}

void PartView::on_hover(QPointF position) {
  const std::optional<Cell> cell = cell_at(position);
  const DamageId id = cell ? part_->survey.labels[*cell] : DamageId::None;
  setCursor(id == DamageId::None ? Qt::ArrowCursor : Qt::PointingHandCursor);
  if (!cell || id == DamageId::None) {
    Q_EMIT pointed_at({});
    return;
  }
  const bool left_out = std::ranges::count(session_.job().plan.left_out, id) > 0;
  const QString text = left_out ? tr("Damage %1, %2 mm deep here. Click to include it.")
                                : tr("Damage %1, %2 mm deep here. Click to leave it out.");
  Q_EMIT pointed_at(
      text.arg(number_of(id)).arg(figure(part_->survey.nominal[*cell] - part_->survey.worn[*cell], 1)));
}

}  // namespace arcmend
