#include "ui/tools/cell_arranger.h"

#include "job/move_in_cell.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

/// mm. Near the horizon, a pixel would carry a thing out of the room.
constexpr double farthest_drag = 4000;

}  // namespace

CellArranger::CellArranger(Session& session, RenderWidget& view, CellScene& scene, QObject* parent)
    : QObject(parent), session_(session), view_(view), scene_(scene) {
  view.set_grabber([this](QPointF position) { return grab(position); });
  connect(&view, &RenderWidget::carried, this, &CellArranger::carry);
  connect(&view, &RenderWidget::dropped, this, &CellArranger::drop);
}

bool CellArranger::can_arrange(const Repair& repair) {
  return repair.scene && repair.cell->arm() != nullptr && can_move({Handle::Kind::Table}, repair);
}

void CellArranger::arrange(const std::shared_ptr<const Repair>& repair) {
  worker_.cancel();
  drag_.reset();
  gauge_.reset();
  repair_ = repair;
  if (!repair) {
    scene_.show_map({});
    return;
  }
  gauge_ = std::make_shared<const ReachGauge>(repair->toolpath, *repair->cell, *repair->scene,
                                              session_.job().placement.greatest_twist_deg);
  Q_EMIT said(tr("Drag the part, the table or a fixture. Hold Shift to raise it."));
  worker_.start([this, repair, gauge = gauge_](const Progress& progress) -> Worker::Delivery {
    return [this, tiles = reach_map(repair->toolpath, *repair->cell->arm(), *gauge, progress)] {
      scene_.show_map(tiles);
      view_.update();
    };
  });
}

bool CellArranger::grab(QPointF position) {
  if (!repair_ || repair_ != session_.repair()) return false;
  const Axis ray = view_.ray_at(position);
  const std::optional<std::pair<Handle, Vec3>> picked = scene_.pick(ray.point, ray.direction);
  if (!picked) return false;
  if (!can_move(picked->first, *repair_)) {
    Q_EMIT said(tr("The part was located by touches, so it stays where it is."));
    return false;
  }
  drag_ = {picked->first, picked->second};
  return true;
}

/// It slides on the level plane through the grip, or with Shift along the vertical.
void CellArranger::carry(QPointF position, Qt::KeyboardModifiers modifiers) {
  if (!drag_) return;
  const auto [eye, sight] = view_.ray_at(position);
  const bool raises = modifiers.testFlag(Qt::ShiftModifier);
  const Vec3 normal = raises ? at_height(sight.xy(), 0) : Vec3{0, 0, 1};
  const double way = dot(drag_->grip + drag_->shift - eye, normal) / dot(sight, normal);
  const Vec3 shift = eye + way * sight - drag_->grip;
  if (!std::isfinite(way) || way <= 0 || norm(shift) > farthest_drag) return;
  drag_->shift = raises ? at_height(drag_->shift.xy(), shift.z) : shift;
  const Setup setup = setup_after(drag_->handle, drag_->shift, *repair_);
  const auto [reach, joints] = gauge_->at(setup);
  scene_.show_setup(setup, gauge_->first(), joints);
  view_.update();
  const QStringList verdicts{tr("out of reach"), tr("something collides"), tr("in reach, with little margin"),
                             tr("in reach")};
  Q_EMIT said(tr("Moved by %1: %2").arg(place_text(drag_->shift, 0), verdicts[static_cast<int>(reach)]));
}

void CellArranger::drop() {
  const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
  if (!drag || norm(drag->shift) < 1 || repair_ != session_.repair()) return;
  const std::shared_ptr<const Repair> repair = repair_;
  session_.edit([&](Job& job) { job = job_after(drag->handle, drag->shift, *repair, job); });
}

}  // namespace arcmend
