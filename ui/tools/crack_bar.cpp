#include "ui/tools/crack_bar.h"

#include <QHBoxLayout>
#include <QLineEdit>

#include "job/settings/setting_forms.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

bool is_crack(const Mark& mark) { return mark.kind == MarkKind::Crack; }

}  // namespace

CrackBar::CrackBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      depth_(new QLineEdit),
      undo_(make_button(tr("Undo point"), "crack-undo")),
      remove_(make_button(tr("Remove all cracks"), "crack-remove")),
      apply_(make_primary_button(tr("Add the crack"), "crack-apply")) {
  depth_->setObjectName("crack-depth");
  depth_->setFixedWidth(56);
  QPushButton* cancel = make_button(tr("Cancel"), "crack-cancel");
  auto* row = new QHBoxLayout;
  for (QWidget* widget :
       std::initializer_list<QWidget*>{new QLabel(unit_label(tr("Depth (mm)"))), depth_, undo_})
    row->addWidget(widget);
  row->addStretch();
  for (QWidget* widget : {remove_, cancel, apply_}) row->addWidget(widget);
  auto* column = new QVBoxLayout(this);
  column->addLayout(row);
  column->addWidget(make_label(
      tr("Click points along the crack, from end to end, and give its measured depth."), Role::Hint));

  connect(&session, &Session::part_changed, this, &CrackBar::finish);
  connect(depth_, &QLineEdit::textChanged, this, [this] { mark(points_); });
  connect(undo_, &QPushButton::clicked, this, [this] { mark({points_.begin(), points_.end() - 1}); });
  connect(apply_, &QPushButton::clicked, this, &CrackBar::apply);
  connect(cancel, &QPushButton::clicked, this, &CrackBar::finish);
  connect(remove_, &QPushButton::clicked, this,
          [this] { session_.edit([](Job& job) { std::erase_if(job.survey.marks, is_crack); }); });
}

void CrackBar::start() {
  remove_->setVisible(std::ranges::any_of(session_.job().survey.marks, is_crack));
  mark({});
  begin();
  depth_->setFocus();
}

void CrackBar::mark(std::vector<Vec3> points) {
  points_ = std::move(points);
  undo_->setEnabled(!points_.empty());
  apply_->setEnabled(points_.size() > 1 && !depth_->text().trimmed().isEmpty());
  view_.show_marks(points_);
}

void CrackBar::on_pick(Vec3 point) {
  std::vector<Vec3> points = points_;
  points.push_back(as_saved(point));
  mark(std::move(points));
}

/// A crack is drawn to be cut out, so the preparation is switched on. The bar stays open until the part has
/// changed, so that the points are not lost if the edit is refused.
void CrackBar::apply() {
  session_.edit([this](Job& job) {
    const double depth = setting_forms::checked_number({"marks", "Depth (mm)", "mm"}, {{0.1, 100}, 2},
                                                       metric_text(depth_->text(), "mm").toStdString());
    job.survey.marks.push_back({MarkKind::Crack, depth, points_});
    if (job.prepare.usual.mode == PrepareMode::Off) job.prepare.usual.mode = PrepareMode::Needed;
  });
}

}  // namespace arcmend
