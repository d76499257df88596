#include "ui/part_view.h"

#include "ui/face_cover.h"
#include "ui/face_pictures.h"
#include "ui/widgets.h"

namespace arcmend {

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
  scene_.look_from(viewpoint, on_top_);
  update();
}

void PartView::turn_to(DamageId damage) {
  on_top_ = damage;
  look_from(Viewpoint::Oblique);
}

void PartView::show_marks(const std::vector<Vec3>& points) {
  scene_.show_marks(points);
  update();
}

void PartView::on_part_changed() {
  part_ = session_.part();
  painted_left_out_.reset();
  scene_.set_part(part_);
  refresh();
  const std::vector<Damage>& damages = part_->survey.damages;
  const auto cladding = std::ranges::find_if(damages, &Damage::is_cladding);
  turn_to(damages.empty() ? DamageId::None : (cladding != damages.end() ? *cladding : damages[0]).id);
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
    const bool tilts = !session_.repair()->toolpath.is_upright();
    if (tilts) marks.push_back({colours::torch, tr("Torch")});
  }
  return marks;
}

void PartView::refresh() {
  if (!part_ || part_ != session_.part()) return;
  const PlanSettings& settings = session_.job().plan;
  const std::vector<Face>& faces = part_->survey.faces;
  ColourScale scale = depth_scale(part_->survey);
  for (std::size_t k = 0; k < faces.size() && painted_left_out_ != settings.left_out; ++k)
    scene_.paint_face(k, depth_picture(faces[k], settings.left_out, scale));
  painted_left_out_ = settings.left_out;

  const std::shared_ptr<const Repair>& repair = session_.repair();
  const Showing showing = repair && !repair->plan.beads.empty() ? showing_ : Showing::Damage;
  scene_.hide_paths();
  scene_.hide_weld();
  if (showing == Showing::Paths) scene_.show_paths(repair->plan, layer_);
  if (showing == Showing::Weld) {
    const Proof& proof = repair->proof;
    scale = scale_for(ColourMap::Stock, proof.stock.value_or(Stock{}).greatest);
    for (std::size_t k = 0; k < faces.size(); ++k) {
      const HeightField& surface = proof.surfaces[k];
      if (surface.size() > 0)
        scene_.show_weld(k, surface, stock_picture(faces[k], surface, settings.allowance, scale));
    }
  }
  legend_->show_key(scale, marks_for(showing));
  update();
}

std::optional<Vec3> PartView::point_at(QPointF position) const {
  return scene_.point_under(devicePixelRatioF() * Vec2{position.x(), height() - position.y()});
}

QPointF PartView::position_of(Vec3 point) const {
  const Vec2 pixel = (1 / devicePixelRatioF()) * scene_.pixel_of(point);
  return {pixel.x, height() - pixel.y};
}

void PartView::on_click(QPointF position) {
  const std::optional<Vec3> point = point_at(position);
  if (!point) return;
  if (clicking_ == Clicking::Picks) {
    Q_EMIT picked(*point);
  } else if (const std::optional<Spot> spot = spot_at(part_->survey, *point)) {
    session_.toggle(spot->damage);
  }
}

void PartView::on_hover(QPointF position) {
  const std::optional<Vec3> point = point_at(position);
  const std::optional<Spot> spot =
      point && clicking_ == Clicking::Toggles ? spot_at(part_->survey, *point) : std::nullopt;
  if (!spot) {
    setCursor(point && clicking_ == Clicking::Picks ? Qt::CrossCursor : Qt::ArrowCursor);
    Q_EMIT pointed_at(
        point ? tr("X %1, Y %2, Z %3").arg(figure(point->x, 1), figure(point->y, 1), figure(point->z, 1))
              : QString());
    return;
  }
  setCursor(Qt::PointingHandCursor);
  const bool left_out = std::ranges::count(session_.job().plan.left_out, spot->damage) > 0;
  const QString text = left_out ? tr("Damage %1, %2 mm deep here. Click to include it.")
                                : tr("Damage %1, %2 mm deep here. Click to leave it out.");
  Q_EMIT pointed_at(text.arg(number_of(spot->damage)).arg(figure(spot->depth, 1)));
}

}  // namespace arcmend
