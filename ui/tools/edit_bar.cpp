#include "ui/tools/edit_bar.h"

#include "plan/path/seam.h"
#include "ui/common/wording.h"

namespace arcmend {

EditBar::EditBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      options_(new OptionGrid(correction_options(), "correct-", {})),
      hint_(make_label()),
      clear_(make_button(tr("Drop all edits"), "edit-clear")),
      controls_{options_} {
  hint_->setObjectName("edit-hint");
  hint_->setMinimumHeight(2 * fontMetrics().height() + 2);  // The view must not move between two clicks.
  const auto button_for = [this](EditKind kind, QPushButton* button) {
    connect(button, &QPushButton::clicked, this, [this, kind] { make(kind); });
    return controls_.emplace_back(button);
  };
  QPushButton* close = make_button(tr("Close"), "edit-close");
  auto* column = new QVBoxLayout(this);
  column->addWidget(options_);
  column->addLayout(
      make_row({hint_, clear_, close, button_for(EditKind::Delete, make_button(tr("Delete"), "edit-delete")),
                button_for(EditKind::Reverse, make_button(tr("Reverse"), "edit-reverse")),
                button_for(EditKind::Correct, make_primary_button(tr("Correct"), "edit-correct"))},
               hint_));

  connect(&session, &Session::repair_changed, this, &EditBar::deselect);
  connect(this, &PickingBar::finished, this, [this] { view_.show_cut({}); });
  connect(close, &QPushButton::clicked, this, &EditBar::finish);
  connect(clear_, &QPushButton::clicked, this,
          [this] { session_.edit([](Job& job) { job.plan.edits.clear(); }); });
}

void EditBar::start() {
  begin();
  deselect();
}

void EditBar::deselect() {
  if (isHidden()) return;
  for (QWidget* control : std::as_const(controls_)) control->setEnabled(false);
  clear_->setEnabled(!session_.job().plan.edits.empty());
  options_->show_values({});
  hint_->setText(tr("Click a bead of the layer on show."));
  view_.show_cut({});
  view_.show_marks({});
}

void EditBar::on_pick(Vec3 point) {
  const std::shared_ptr<const Repair> repair = session_.repair();
  if (!repair || repair->program) return;
  const QPointF clicked = view_.position_of(point);
  const Bead* nearest = nullptr;
  double nearest_station = 0;
  double least_gap = 10 * view_.pixels_per_mm();
  for (const Bead& bead : repair->plan.beads) {
    if (bead.layer != view_.look().layer) continue;
    const Chart& chart = *session_.part()->survey.faces[bead.face].chart;
    const Seam seam(bead.centre_line(), chart);
    for (int station = 0; station <= seam.length(); ++station) {
      const Vec3 place = chart.to_space(seam.at(station).at + Vec3{0, 0, 1});
      const double gap = QLineF(view_.position_of(place), clicked).length();
      if (gap < least_gap && distance(place, point) < 60)
        std::tie(nearest, nearest_station, least_gap) = std::tuple(&bead, station, gap);
    }
  }
  deselect();
  if (nearest != nullptr) select(*nearest, nearest_station);
}

void EditBar::select(const Bead& bead, double station) {
  constexpr Vec3 lift{0, 0, 1.5};
  const Chart& chart = *session_.part()->survey.faces[bead.face].chart;
  const Seam seam(bead.centre_line(), chart);
  selected_ = {bead.name.layer, bead.name.number, as_saved(bead.name.start.value_or(Vec3{}))};
  for (QWidget* control : std::as_const(controls_)) control->setEnabled(true);
  for (const char* name : {"correct-amplitude", "correct-frequency"})
    findChild<QWidget*>(name)->setEnabled(bead.path.is_woven());
  options_->show_values({.from = station});
  hint_->setText(said("Layer %1, bead %2, %3 mm long",
                      {QString::number(bead.layer), QString::number(bead.name.number), {seam.length(), 0}}));
  Lines line(1);
  for (const WeldPoint& point : bead.centre_line().points) line[0].push_back(chart.to_space(point.at + lift));
  view_.show_cut(line);
  view_.show_marks({chart.to_space(seam.at(station).at + lift)});
}

void EditBar::make(EditKind kind) {
  session_.edit([&](Job& job) {
    BeadEdit edit{kind, selected_};
    if (kind == EditKind::Correct) options_->read_into(edit.correction);
    job.plan.edits.push_back(edit);
  });
}

}  // namespace arcmend
