#include "ui/tools/clad_bar.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>

#include "base/numbers.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"

namespace arcmend {

CladBar::CladBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      extent_(new QComboBox),
      thickness_(new QLineEdit(field_text("3", "mm", 1))),
      hint_(make_label({}, Role::Hint)),
      undo_(make_button(tr("Undo point"), "clad-undo")),
      apply_(make_primary_button(tr("Clad"), "clad-apply")),
      remove_(make_button(tr("Remove cladding"), "clad-remove")) {
  extent_->setObjectName("clad-extent");
  extent_->addItems({tr("An area"), tr("A band right round")});  // In the order of Extent.
  thickness_->setObjectName("clad-thickness");
  thickness_->setFixedWidth(56);
  QPushButton* cancel = make_button(tr("Cancel"), "clad-cancel");
  auto* row = new QHBoxLayout;
  for (QWidget* widget : std::initializer_list<QWidget*>{
           extent_, new QLabel(unit_label(tr("Thickness (mm)"))), thickness_, undo_})
    row->addWidget(widget);
  row->addStretch();
  for (QWidget* widget : {remove_, cancel, apply_}) row->addWidget(widget);
  auto* column = new QVBoxLayout(this);
  column->addLayout(row);
  column->addWidget(hint_);

  connect(&session, &Session::part_changed, this, &CladBar::finish);
  connect(extent_, &QComboBox::currentIndexChanged, this, [this] { mark({}); });
  connect(undo_, &QPushButton::clicked, this, [this] { mark({points_.begin(), points_.end() - 1}); });
  connect(apply_, &QPushButton::clicked, this, &CladBar::apply);
  connect(cancel, &QPushButton::clicked, this, &CladBar::finish);
  connect(remove_, &QPushButton::clicked, this,
          [this] { session_.edit([](Job& job) { job.survey.cladding = {}; }); });
}

CladBar::Extent CladBar::extent() const { return static_cast<Extent>(extent_->currentIndex()); }

void CladBar::start() {
  const Cladding& now = session_.job().survey.cladding;
  extent_->setCurrentIndex(static_cast<int>(now.band.empty() ? Extent::Area : Extent::Band));
  extent_->setEnabled(session_.part()->survey.axis.has_value());
  remove_->setVisible(now.is_wanted());
  if (now.is_wanted()) thickness_->setText(field_text(qt_text(brief(now.thickness)), "mm", 2));
  mark(now.band.empty() ? now.corners : now.band);
  begin();
}

void CladBar::mark(std::vector<Vec3> points) {
  points_ = std::move(points);
  const bool is_band = extent() == Extent::Band;
  hint_->setText(is_band ? tr("Click one point on each edge of the band.")
                         : tr("Click the corners of the area, in order round it."));
  undo_->setEnabled(!points_.empty());
  apply_->setEnabled(points_.size() >= (is_band ? 2U : 3U));
  std::vector<Vec3> outline = points_;
  if (outline.size() > 2) outline.push_back(outline.front());
  view_.show_marks(outline);
}

void CladBar::on_pick(Vec3 point) {
  std::vector<Vec3> points = points_;
  if (extent() == Extent::Band && points.size() == 2) points.pop_back();
  points.push_back(as_saved(point));
  mark(std::move(points));
}

/// The bar stays open until the part has changed, so that the points are not lost if the edit is refused.
void CladBar::apply() {
  session_.edit([this](Job& job) {
    job.survey.cladding = {};
    find_setting("clad")->set(job, metric_text(thickness_->text(), "mm").toStdString());
    (extent() == Extent::Band ? job.survey.cladding.band : job.survey.cladding.corners) = points_;
    if (job == session_.job()) finish();
  });
}

}  // namespace arcmend
