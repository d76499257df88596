#include "ui/views/part_view.h"

#include "base/numbers.h"
#include "damage/detect/marks.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"
#include "ui/model/face_cover.h"
#include "ui/scene/face_pictures.h"

namespace arcmend {
namespace {

/// Just after a layer, its last crater is about this many °C hotter than any metal that an arc met.
constexpr double temperature_headroom_c = 100;
/// mm. A drawn crack is shown this far over the surface.
constexpr double crack_lift = 0.3;

/// The damages that are left out, or still in doubt.
std::vector<DamageId> unwelded_in(const Session& session) {
  std::vector<DamageId> ids = session.job().plan.left_out;
  if (!session.part()) return ids;
  for (const Damage& damage : session.part()->survey.damages) {
    if (session.job().plan.is_undecided(damage)) ids.push_back(damage.id);
  }
  return ids;
}

}  // namespace

Vec3 as_saved(Vec3 point) { return {rounded(point.x, 2), rounded(point.y, 2), rounded(point.z, 2)}; }

PartView::PartView(Session& session, QWidget* parent)
    : RenderWidget(parent),
      session_(session),
      scene_(renderer()),
      legend_(new Legend(this)),
      preview_mark_(make_label(tr("Preview: not checked, and not for export"))) {
  preview_mark_->setParent(this);
  preview_mark_->setObjectName("preview-mark");
  preview_mark_->setWordWrap(false);
  preview_mark_->hide();
  setObjectName("view");
  legend_->setObjectName("legend");
  connect(&session, &Session::part_changed, this, &PartView::on_part_changed);
  // While a slider is dragged, the last preview stays until the next one comes.
  connect(&session, &Session::repair_changed, this, [this] {
    if (!session_.preview()) refresh();
  });
  connect(&session, &Session::preview_changed, this, &PartView::refresh);
  connect(&session, &Session::busy_changed, this, [this] { set_hurried(session_.busy()); });
  connect(this, &RenderWidget::clicked, this, &PartView::on_click);
  connect(this, &RenderWidget::hovered, this, &PartView::on_hover);
}

void PartView::show_view(const PlanLook& look) {
  if (std::exchange(look_, look) != look) refresh();
}

void PartView::highlight(DamageId damage) {
  if (std::exchange(highlighted_, damage) == damage) return;
  scene_.highlight(damage);
  update();
}

void PartView::show_cut(const Lines& lines) {
  scene_.show_cut(lines);
  update();
}

void PartView::look_from(Viewpoint viewpoint) {
  scene_.look_from(viewpoint, on_top_);
  update();
}

void PartView::turn_to(DamageId damage) {
  on_top_ = damage;
  look_from(Viewpoint::Oblique);
}

void PartView::show_place(Vec3 place) {
  scene_.bring_into_sight(place);
  show_marks({place});
}

void PartView::set_parallel(bool parallel) {
  scene_.set_parallel(parallel);
  update();
}

void PartView::show_marks(const std::vector<Vec3>& points, MarkStyle style) {
  scene_.show_marks(points, style);
  update();
}

void PartView::show_uncut(bool uncut) {
  if (std::exchange(shows_uncut_, uncut) != uncut && source_ && source_ == session_.part() && source_->uncut)
    take_part();
}

void PartView::take_part() {
  const bool is_uncut = shows_uncut_ && source_->uncut;
  part_ = is_uncut ? source_->uncut : source_;
  painted_.reset();
  scene_.set_part(part_, is_uncut ? session_.shown_part()->uncut : session_.shown_part());
  refresh();
}

Lines PartView::drawn_cracks() const {
  Lines lines;
  if (part_->uncut || part_->first || !part_->is_surveyed) return lines;
  for (const Mark& mark : session_.job().survey.marks) {
    for (const Face& face : part_->survey.faces) {
      const Polyline line = mark.kind == MarkKind::Crack ? line_on(face, mark) : Polyline{};
      if (line.size() < std::max<std::size_t>(2, mark.points.size())) continue;
      std::vector<Vec3>& points = lines.emplace_back();
      for (const Vec2 place : subdivided(line, 1)) {
        if (const float height = face.worn.value_or(place, no_metal); is_metal(height))
          points.push_back(face.chart->to_space(at_height(place, height + crack_lift)));
      }
    }
  }
  return lines;
}

void PartView::on_part_changed() {
  source_ = session_.part();
  overlay_.reset();  // It is on the faces of the part before.
  highlighted_ = on_top_ = DamageId::None;
  // The camera does not move while the user paints, crops or changes the threshold.
  Job job = session_.job();
  job.survey.marks.clear();
  job.survey.sound.clear();
  job.selection = {};
  job.survey.threshold.reset();
  job.plan.taught.clear();
  job.prepare = {};
  job.cut_scan.clear();
  const bool is_same = same_part(looked_at_, job) && looked_at_.scan_fingerprint == job.scan_fingerprint;
  looked_at_ = job;
  if (!is_same) scene_.set_frame(upright_frame(*source_, DamageId::None));
  set_axes(scene_.frame().inverse());
  if (!picking_) scene_.show_marks({});
  take_part();
  if (is_same) return;
  const std::vector<Damage>& damages = part_->survey.damages;
  const auto cladding = std::ranges::find_if(damages, &Damage::is_cladding);
  turn_to(damages.empty() ? DamageId::None : (cladding != damages.end() ? *cladding : damages[0]).id);
}

std::vector<Legend::Mark> PartView::marks_for(Showing showing, const BeadDrawing& drawing) const {
  std::vector<Legend::Mark> marks;
  const auto add_if = [&](bool shown, QColor colour, const QString& meaning) {
    if (shown) marks.emplace_back(colour, meaning);
  };
  const bool is_plain = !drawing.starts.empty() && look_.colouring == Colouring::Plain;
  for (const auto& [colour, name] : drawing.patterns) marks.emplace_back(colour, word_for(name));
  add_if(showing != Showing::Temperature, colours::steel,
         part_->is_surveyed ? tr("Sound") : tr("Not examined"));
  add_if(!part_->set_aside.triangles.empty(), colours::set_aside, tr("Set aside"));
  add_if(showing == Showing::Damage && !session_.job().survey.sound.empty(), colours::marked_sound,
         tr("Marked as sound"));
  add_if(showing == Showing::Damage && !part_->survey.rejected.empty(), colours::not_wear, tr("Not wear"));
  const std::size_t unwelded = unwelded_in(session_).size();
  const bool has_erased = std::ranges::count(session_.job().survey.marks, MarkKind::Erase, &Mark::kind) > 0;
  add_if(unwelded > 0 || has_erased, colours::left_out,
         unwelded > session_.job().plan.left_out.size() ? tr("Left out or in doubt") : tr("Left out"));
  add_if(showing == Showing::Weld, colours::too_low, tr("Under allowance"));
  add_if(showing == Showing::WorstCase, colours::too_low, tr("May not clean up"));
  add_if(is_plain, colours::path, tr("This layer"));
  add_if(is_plain && showing == Showing::Beads, colours::weld.darker(125), tr("Earlier layers"));
  add_if(!drawing.earlier.empty(), colours::earlier_path, tr("Earlier layers"));
  add_if(drawing.has_taught && look_.colouring == Colouring::Plain, colours::taught,
         tr("Taught, in another layer"));
  add_if(!drawing.starts.empty(), colours::start, tr("Arc start"));
  add_if(!drawing.starts.empty(), colours::crater, tr("Crater"));
  add_if(!drawing.travel.empty(), colours::travel,
         showing == Showing::Damage ? tr("Drawn crack") : tr("Travel"));
  add_if(!drawing.torches.empty() || !drawing.tip.empty(), colours::torch, tr("Torch"));
  return marks;
}

void PartView::paint_faces(ColourScale scale) {
  const std::pair wanted(unwelded_in(session_), scale.map);
  if (std::exchange(painted_, wanted) == wanted) return;
  const std::vector<Face>& faces = part_->survey.faces;
  for (std::size_t k = 0; k < faces.size(); ++k)
    scene_.paint_face(
        k,
        depth_picture(faces[k], wanted.first,
                      erased_wear_on(faces[k], session_.job().survey.marks, part_->survey.threshold), scale));
}

ColourScale PartView::show_weld(const Validation& validation) {
  const ColourScale scale = scale_for(ColourMap::Stock, validation.stock.value_or(Stock{}).greatest);
  for (std::size_t k = 0; k < validation.surfaces.size(); ++k) {
    const HeightField& surface = validation.surfaces[k];
    if (surface.size() > 0)
      scene_.show_weld(k, surface,
                       stock_picture(part_->survey.faces[k], surface, session_.job().plan.allowance, scale));
  }
  return scale;
}

ColourScale PartView::show_worst_case(const Validation& validation) {
  if (validation.worst_stocks.empty()) return show_weld(validation);
  const ColourScale scale = scale_for(ColourMap::Stock, validation.stock.value_or(Stock{}).mean);
  for (std::size_t k = 0; k < validation.worst_stocks.size(); ++k) {
    const HeightField& stock = validation.worst_stocks[k];
    if (stock.size() > 0)
      scene_.show_weld(k, validation.surfaces[k], value_picture(stock, scale, clean_up_stock));
  }
  return scale;
}

std::optional<ColourScale> PartView::show_temperature(const HeatEstimate& heat) {
  if (look_.layer < 1 || look_.layer > std::ssize(heat.after_layers)) return std::nullopt;
  // One scale serves every layer, so that they can be compared.
  const double hottest_c =
      std::max(heat.peak_ahead_c, heat.temperatures.greatest_interpass_c) + temperature_headroom_c;
  const ColourScale scale{ColourMap::Temperature, 100 * std::ceil(hottest_c / 100)};
  painted_.reset();
  const std::vector<Face>& faces = part_->survey.faces;
  for (std::size_t k = 0; k < faces.size(); ++k)
    scene_.paint_face(
        k, temperature_picture(heat.after_layers[look_.layer - 1], k, faces[k].worn.grid(), scale));
  return scale;
}

void PartView::show_overlay(std::optional<Overlay> overlay) {
  if (!overlay && !overlay_) return;
  overlay_ = std::move(overlay);
  refresh();
}

void PartView::draw_overlay(const Overlay& overlay) {
  painted_.reset();
  scene_.show_remarks(false);
  scene_.hide_weld();
  for (std::size_t k = 0; k < std::min(overlay.faces.size(), part_->survey.faces.size()); ++k) {
    const QImage picture = value_picture(overlay.faces[k].values, overlay.scale, overlay.least);
    scene_.paint_face(k, picture);
    scene_.show_weld(k, overlay.faces[k].surface, picture);
  }
  scene_.show_beads({.travel = seen_from(scene_.frame(), overlay.lines)});
  if (overlay.lines.empty()) {
    legend_->show_key(overlay.scale,
                      std::vector<Legend::Mark>(overlay.least > -infinity ? 1 : 0,
                                                {colours::too_low, tr("Too low; darker is lower")}));
  } else {
    legend_->show_key(std::nullopt, {{colours::travel, tr("Path")}});
  }
  update();
}

PlanLook PartView::look_in_force() const {
  const std::shared_ptr<const Repair>& repair = session_.drawn();
  if (!repair || repair->plan.beads.empty() || part_ != source_ || overlay_) return {};
  PlanLook look = look_;
  // A preview has no simulated surfaces.
  if (!session_.repair() && !look.shows_beads() && look.showing != Showing::Damage)
    look.showing = Showing::Paths;
  return look;
}

void PartView::refresh() {
  if (!part_ || source_ != session_.part()) return;
  if (overlay_) {
    draw_overlay(*overlay_);
    return;
  }
  const std::shared_ptr<const Repair>& repair = session_.drawn();
  const PlanLook look = look_in_force();
  const Showing showing = look.showing;
  const bool has_beads = look.shows_beads();
  preview_mark_->adjustSize();
  preview_mark_->move((width() - preview_mark_->width()) / 2, 12);
  preview_mark_->setVisible(has_beads && !session_.repair());
  const bool is_coloured = has_beads && look_.colouring != Colouring::Plain;
  BeadDrawing drawing = has_beads ? draw_beads(part_->survey, *repair, look, scene_.frame()) : BeadDrawing{};
  if (showing == Showing::Damage) drawing.travel = seen_from(scene_.frame(), drawn_cracks());
  ColourScale scale = depth_scale(part_->survey);
  paint_faces({is_coloured ? ColourMap::Shade : ColourMap::Depth, scale.top});
  scene_.show_remarks(showing == Showing::Damage);
  scene_.hide_weld();
  if (showing == Showing::Weld) scale = show_weld(repair->validation);
  if (showing == Showing::WorstCase) scale = show_worst_case(repair->validation);
  if (showing == Showing::Temperature) scale = show_temperature(repair->heat).value_or(scale);
  scene_.show_beads(drawing);
  const std::optional<ColourScale> key = is_coloured ? drawing.scale : scale;
  legend_->show_key(part_->is_surveyed ? key : std::nullopt, marks_for(showing, drawing));
  update();
}

Vec2 PartView::pixel_at(QPointF position) const {
  return devicePixelRatioF() * Vec2{position.x(), height() - position.y()};
}

std::optional<Vec3> PartView::point_at(QPointF position) const {
  return scene_.point_under(pixel_at(position));
}

QPointF PartView::position_of(Vec3 point) const {
  const Vec2 pixel = (1 / devicePixelRatioF()) * scene_.pixel_of(point);
  return {pixel.x, height() - pixel.y};
}

/// The exact point of the whole scan, with what is set aside.
std::optional<Vec3> PartView::scan_point_at(QPointF position) const {
  if (!part_) return std::nullopt;
  const std::optional<Vec3> own = scene_.point_under(pixel_at(position), &part_->mesh);
  const std::optional<Vec3> aside = scene_.point_under(pixel_at(position), &part_->set_aside);
  return !own || (aside && dot(*aside - *own, line_of_sight()) < 0) ? aside : own;
}

void PartView::show_bead(const Lines& line) {
  scene_.show_chosen_bead(line);
  update();
}

void PartView::on_click(QPointF position) {
  if (const PlanLook look = look_in_force(); look.showing != Showing::Damage && !picking_) {
    const Axis ray = ray_at(position);
    Q_EMIT looked_along({scene_.frame().to_parent(ray.point), scene_.frame().turn(ray.direction)},
                        look.follows_layer() ? look.layer : session_.drawn()->plan.layer_count());
  }
  const std::optional<Vec3> point = scan_point_at(position);
  if (!point) return;
  if (!toggles()) {
    Q_EMIT picked(*point);
  } else if (const std::optional<Spot> spot = spot_at(part_->survey, *point)) {
    session_.toggle(spot->damage);
  }
}

void PartView::on_hover(QPointF position) {
  const std::optional<Vec3> point = point_at(position);
  const Spot spot = point ? spot_at(part_->survey, *point).value_or(Spot{}) : Spot{};
  const bool is_damage = spot.damage != DamageId::None;
  const Qt::CursorShape pointing = is_damage && toggles() ? Qt::PointingHandCursor : Qt::ArrowCursor;
  setCursor(point && picking_ ? Qt::CrossCursor : pointing);
  QString text = point ? place_text(*point, 1) : QString();
  if (is_damage) {
    text = said("Damage %1, %2 mm deep here.", {QString::number(number_of(spot.damage)), {spot.depth, 1}}) +
           "  " + text;
    if (toggling_) Q_EMIT damage_pointed_at(spot.damage);
  }
  Q_EMIT pointed_at(text);
}

}  // namespace arcmend
