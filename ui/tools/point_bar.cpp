#include "ui/tools/point_bar.h"

#include <QHBoxLayout>

#include "job/settings/setting_forms.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"

namespace arcmend {

PointBar::PointBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      text_(make_label()),
      reset_(make_button(tr("As scanned"), "orient-reset")),
      apply_(make_primary_button(tr("Apply"), "orient-apply")) {
  text_->setObjectName("measurement");
  text_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  text_->setMinimumHeight(2 * fontMetrics().height() + 2);  // The view must not move between two clicks.
  QPushButton* close = make_button(tr("Close"), "points-close");
  auto* row = new QHBoxLayout(this);
  row->addWidget(text_, 1);
  for (QWidget* button : {reset_, close, apply_}) row->addWidget(button);

  connect(&session, &Session::part_changed, this, &PointBar::finish);
  connect(close, &QPushButton::clicked, this, &PointBar::finish);
  connect(apply_, &QPushButton::clicked, this, [this] { apply(points_); });
  connect(reset_, &QPushButton::clicked, this, [this] { apply({}); });
}

void PointBar::start(PointUse use) {
  use_ = use;
  points_.clear();
  apply_->setVisible(use != PointUse::Measure);
  reset_->setVisible(use == PointUse::Orient && !session_.job().survey.orientation.empty());
  refresh();
  begin();
}

void PointBar::on_pick(Vec3 point) {
  if (points_.size() == (use_ == PointUse::Orient ? 3U : 2U)) points_.clear();
  points_.push_back(point);
  refresh();
}

void PointBar::refresh() {
  view_.show_marks(points_);
  apply_->setEnabled(points_.size() > 1 ? distance(points_[0], points_[1]) > 1
                                        : use_ == PointUse::WorkZero && !points_.empty());
  if (use_ == PointUse::Orient) {
    text_->setText(
        tr("Click two points along what should be the part's X. A third makes their plane level."));
  } else if (use_ == PointUse::WorkZero) {
    text_->setText(
        tr("Click the work zero on sound metal, where you can find it again. A second point gives X."));
  } else if (points_.size() < 2) {
    text_->setText(tr("Click two points on the part."));
  } else {
    text_->setText(said("%1 mm in a straight line (%2)",
                        {{distance(points_[0], points_[1]), 2}, place_text(points_[1] - points_[0], 2)}));
  }
}

void PointBar::apply(const std::vector<Vec3>& points) {
  session_.edit([&](Job& job) {
    find_setting(use_ == PointUse::Orient ? "orient" : "zero-points")
        ->set(job, setting_forms::point_list(points));
    if (use_ == PointUse::WorkZero) job.cnc.zero = ZeroKind::Points;
  });
  finish();
}

}  // namespace arcmend
