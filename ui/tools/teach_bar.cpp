#include "ui/tools/teach_bar.h"

#include "job/settings/setting_forms.h"

namespace arcmend {

TeachBar::TeachBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      beads_(new QComboBox),
      shape_(new QComboBox),
      typed_(new QLineEdit),
      options_(new OptionGrid(taught_options(), "teach-", word_for("auto"))),
      hint_(make_label({}, Role::Hint)),
      remove_(make_button(tr("Delete"), "teach-remove")),
      apply_(make_primary_button(tr("Apply"), "teach-apply")) {
  beads_->setObjectName("teach-beads");
  beads_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  shape_->setObjectName("teach-shape");
  shape_->addItems(
      {tr("Line"), tr("Arc by three points"), tr("Arc about a centre")});  // In the order of TaughtShape.
  typed_->setObjectName("teach-points");
  typed_->setPlaceholderText(tr("Or type X,Y,Z of each point"));
  QPushButton* close = make_button(tr("Close"), "teach-close");
  auto* column = new QVBoxLayout(this);
  column->addLayout(make_row({beads_, shape_, typed_}, typed_));
  column->addWidget(options_);
  column->addLayout(make_row({hint_, remove_, close, apply_}, hint_));

  connect(&session, &Session::job_changed, this, &TeachBar::list_beads);
  connect(beads_, &QComboBox::activated, this, &TeachBar::show_chosen);
  connect(shape_, &QComboBox::activated, this, [this] { mark({}); });
  connect(apply_, &QPushButton::clicked, this, &TeachBar::apply);
  connect(remove_, &QPushButton::clicked, this, &TeachBar::remove);
  connect(close, &QPushButton::clicked, this, &TeachBar::finish);
}

TaughtShape TeachBar::shape() const { return static_cast<TaughtShape>(shape_->currentIndex()); }

std::optional<std::size_t> TeachBar::chosen() const {
  const int k = beads_->currentIndex() - 1;
  return k >= 0 && k < std::ssize(listed_) ? std::optional<std::size_t>(k) : std::nullopt;
}

void TeachBar::start() {
  begin();
  beads_->clear();
  list_beads();
}

/// A bead that was just added stays selected, so that the user can correct it if planning refuses it.
void TeachBar::list_beads() {
  const std::vector<TaughtBead>& beads = session_.latest_job().plan.taught;
  if (isHidden() || (beads_->count() > 0 && beads == listed_)) return;
  const int count = static_cast<int>(beads.size());
  int index = beads.size() == listed_.size() ? beads_->currentIndex() : 0;
  if (beads.size() > listed_.size()) index = count;
  if (beads_->count() == 0) index = 0;
  listed_ = beads;
  beads_->clear();
  beads_->addItem(tr("A new bead"));
  for (int number = 1; number <= count; ++number) beads_->addItem(tr("Taught bead %1").arg(number));
  beads_->setCurrentIndex(index);
  show_chosen();
}

void TeachBar::show_chosen() {
  const std::optional<std::size_t> k = chosen();
  const TaughtBead bead = k ? listed_[*k] : TaughtBead{};
  shape_->setCurrentIndex(static_cast<int>(bead.shape));
  options_->show_values(bead);
  remove_->setEnabled(k.has_value());
  mark(bead.points);
}

void TeachBar::mark(std::vector<Vec3> points) {
  points_ = std::move(points);
  typed_->setText(qt_text(setting_forms::point_list(points_)));
  typed_->setCursorPosition(0);
  hint_->setText(QStringList{tr("Click the start and the end."),
                             tr("Click the start, a point on the way, and the end."),
                             tr("Click the start and the centre.")}
                     .at(static_cast<int>(shape())));
  findChild<QWidget*>("teach-sweep")->setEnabled(shape() == TaughtShape::Sweep);
  view_.show_marks(points_);
}

void TeachBar::on_pick(Vec3 point) {
  std::vector<Vec3> points = points_.size() < point_count_of(shape()) ? points_ : std::vector<Vec3>();
  points.push_back(as_saved(point));
  mark(std::move(points));
}

void TeachBar::apply() {
  session_.edit([this](Job& job) {
    TaughtBead bead{shape(), taught_points(shape(), typed_->text().toStdString())};
    options_->read_into(bead);
    const std::optional<std::size_t> k = chosen();
    (k ? job.plan.taught.at(*k) : job.plan.taught.emplace_back()) = bead;
  });
  list_beads();
}

void TeachBar::remove() {
  if (const std::optional<std::size_t> k = chosen())
    session_.edit([k = *k](Job& job) {
      job.plan.taught.erase(job.plan.taught.begin() + static_cast<std::ptrdiff_t>(k));
    });
  list_beads();
}

}  // namespace arcmend
