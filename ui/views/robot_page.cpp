#include "ui/views/robot_page.h"

#include <QHBoxLayout>
#include <QVBoxLayout>

#include "ui/common/widgets.h"
#include "ui/views/bead_card.h"

namespace arcmend {

RobotPage::RobotPage(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(new RenderWidget),
      scene_(view_->renderer()),
      legend_(new Legend(view_)),
      plot_(new JointPlot),
      player_(new PlayerBar),
      caption_(make_label()),
      close_up_(make_button(tr("Close-up"), "close-up", tr("Look at the torch, or at the whole cell again"))),
      resume_(make_button({}, "resume",
                          tr("After a stoppage: export only the rest of the job, from this bead on"))),
      arrange_(make_button(tr("Arrange"), "arrange",
                           tr("Show where the part can go, and drag it or the fixtures"))),
      arranger_(new CellArranger(session, *view_, scene_, this)) {
  view_->setObjectName("cell-view");
  auto* middle = new QHBoxLayout;
  middle->addWidget(view_, 1);
  middle->addWidget(plot_);
  auto* controls = new QVBoxLayout;
  controls->setContentsMargins(8, 0, 8, 4);
  controls->addWidget(player_);
  controls->addLayout(make_foot());
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});

  column->addLayout(middle, 1);
  column->addLayout(controls);

  connect(&session, &Session::repair_changed, this, &RobotPage::refresh);
  connect(player_, &PlayerBar::time_changed, this, &RobotPage::show_time);
  auto* card = new BeadCard(session, *view_);
  card->setObjectName("cell-bead-card");
  connect(view_, &RenderWidget::clicked, card, [this, card](QPointF position) {
    if (!shown_ || shown_ != session_.repair() || arrange_->isChecked()) return;
    const Frame part = shown_->toolpath.setup.part_at(shown_->motion.at(player_->seconds()).axes);
    const Axis ray = view_->ray_at(position);
    card->pick({part.to_local(ray.point), part.turn_back(ray.direction)}, shown_->plan.layer_count());
  });
  connect(plot_, &JointPlot::time_chosen, player_, &PlayerBar::go_to);
}

QHBoxLayout* RobotPage::make_foot() {
  caption_->setObjectName("moment");
  caption_->setWordWrap(false);
  caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

  close_up_->setCheckable(true);
  connect(close_up_, &QPushButton::clicked, this, [this] { look_from(Viewpoint::Oblique); });
  arrange_->setCheckable(true);
  connect(arrange_, &QPushButton::clicked, this, &RobotPage::toggle_arranging);
  connect(arranger_, &CellArranger::said, caption_, &QLabel::setText);
  connect(resume_, &QPushButton::clicked, this, &RobotPage::toggle_resume);
  auto* row = new QHBoxLayout;
  row->addWidget(caption_, 1);
  for (QWidget* widget : std::initializer_list<QWidget*>{arrange_, resume_, close_up_})
    row->addWidget(widget);
  return row;
}

void RobotPage::showEvent(QShowEvent* /*event*/) { refresh(); }

/// While a new plan is computed, the last picture stays and its controls are disabled.
void RobotPage::refresh() {
  if (!isVisible()) return;
  const std::shared_ptr<const Repair>& repair = session_.repair();
  const bool plays = repair && !repair->motion.samples.empty();
  const bool resumes = session_.job().run.resumes();
  for (QWidget* widget : std::initializer_list<QWidget*>{player_, plot_, close_up_})
    widget->setEnabled(plays);
  if (repair) arrange_->setEnabled(plays && CellArranger::can_arrange(*repair));
  if (!arrange_->isEnabled()) arrange_->setChecked(false);
  if (!arrange_->isChecked()) arranger_->arrange(nullptr);
  resume_->setVisible(session_.program().empty());
  resume_->setEnabled(plays || resumes);
  resume_->setText(resumes ? tr("Whole job") : tr("Resume here"));

  if (!plays) {
    shown_.reset();
    player_->go_to(player_->seconds());
    caption_->setText(repair ? tr("The robot has nothing to do.") : QString());

    if (repair) scene_.clear();
    view_->update();
    return;
  }
  if (std::exchange(shown_, repair) == repair) return;
  const std::shared_ptr<const ShownPart>& part = session_.shown_part();
  scene_.set_repair(repair, part ? std::shared_ptr<const Mesh>(part, &part->whole) : nullptr);
  plot_->set_repair(*repair);

  show_key();
  player_->set_length(repair->motion.seconds());
  const TrajectorySample& first = repair->motion.samples[0];
  const Vec3 start = repair->toolpath.setup.part_at(first.axes).to_parent(first.tool.origin);
  if (arrange_->isChecked()) {
    arranger_->arrange(repair);
    return;
  }
  if (looked_at_ && distance(*looked_at_, start) < 100) return;
  looked_at_ = start;
  player_->go_to(0);
  look_from(Viewpoint::Oblique);
}

void RobotPage::show_key() {
  std::vector<Legend::Mark> marks{{colours::wide_margin, tr("Path")}};
  if (shown_->cell->arm() != nullptr) {
    marks = {{colours::wide_margin, tr("Joint margin over %1°").arg(wide_margin_deg)},
             {colours::narrow_margin, tr("%1° to %2°").arg(narrow_margin_deg).arg(wide_margin_deg)},
             {colours::no_margin, tr("Less, or out of reach")}};
  }
  marks.insert(marks.end(), {{colours::left_out, tr("Travel")}, {colours::weld, tr("Metal laid")}});
  if (arrange_->isChecked()) {
    marks = {{colour_of(Reach::Good), tr("The repair can go here")},
             {colour_of(Reach::Tight), tr("Little joint margin")},
             {colour_of(Reach::Blocked), tr("Something collides")}};
  }
  legend_->show_key(std::nullopt, marks);
}

QString RobotPage::describe(const TrajectorySample& sample) const {
  const QStringList kinds{tr("travelling"), tr("approaching"),
                          shown_->toolpath.is_dry ? tr("tracing") : tr("welding"), tr("lifting")};
  const Operation& operation = shown_->toolpath.operations[sample.operation];
  const bool is_lost = !sample.is_reached && shown_->cell->arm() != nullptr;
  return tr("Layer %1, bead %2, point %3: %4")
      .arg(operation.layer)
      .arg(operation.bead)
      .arg(point_number(sample, shown_->toolpath))
      .arg(is_lost ? tr("out of reach") : kinds[static_cast<int>(sample.kind)]);
}

void RobotPage::show_time() {
  if (!shown_) return;
  const TrajectorySample sample = shown_->motion.at(player_->seconds());
  scene_.show_sample(sample);
  plot_->show_sample(sample);
  caption_->setText(describe(sample));
  view_->update();
}

void RobotPage::look_from(Viewpoint viewpoint) {
  const Framing wide = arrange_->isChecked() ? Framing::Reach : Framing::Cell;
  scene_.look_from(viewpoint, close_up_->isChecked() ? Framing::Torch : wide);
  view_->update();
}

void RobotPage::show_problem(const Problem& problem) {
  if (!shown_) return;
  scene_.mark(problem.place);
  player_->go_to(shown_->motion.seconds_at(problem));
  const bool is_of_the_arm =
      problem.sample && problem.code != ProblemCode::Collision && problem.code != ProblemCode::TooClose;
  close_up_->setChecked(!is_of_the_arm);
  look_from(Viewpoint::Oblique);
}

void RobotPage::toggle_arranging() {
  close_up_->setChecked(false);
  show_time();
  arranger_->arrange(arrange_->isChecked() ? shown_ : nullptr);
  if (shown_) show_key();
  look_from(Viewpoint::Oblique);
}

void RobotPage::toggle_resume() {
  RunSettings run = session_.job().run;
  if (run.resumes() || !shown_) {
    run.from_layer = run.from_bead = 1;
  } else {
    const Operation& operation = shown_->toolpath.operations[shown_->motion.at(player_->seconds()).operation];
    run.from_layer = operation.layer;
    run.from_bead = operation.bead;
  }
  player_->go_to(0);
  session_.edit([&](Job& job) { job.run = run; });
}

}  // namespace arcmend
