#include "ui/tools/selection_bar.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QHBoxLayout>

#include "base/numbers.h"
#include "scan/selection/triangle_distance.h"
#include "ui/tools/stroke_glass.h"

namespace arcmend {
namespace {

/// A smaller outline is a slip of the mouse.
constexpr double least_crop_pixels = 8;
/// Of a direction in the job file.
constexpr int saved_decimals = 3;
/// In mm. A picked point is this near the mesh that it was picked on.
constexpr double picked_error = 1e-3;

bool lies_on(const Mesh& mesh, Vec3 point) {
  return std::ranges::any_of(mesh.triangles, [&](const Triangle& t) {
    return distance_to_triangle(point, corners_of(mesh, t)) < picked_error;
  });
}

}  // namespace

SelectionBar::SelectionBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      tools_(new QButtonGroup(this)),
      action_(new QComboBox),
      width_(make_width_box("sound-width", tr("Width of the brush (mm)"))),
      clear_(make_button({}, "selection-clear")),
      hint_(make_label({}, Role::Hint)),
      glass_(new StrokeGlass(view, *width_, "selection-glass")) {
  action_->setObjectName("crop-action");
  action_->addItems({tr("Keep the inside"), tr("Drop the inside")});  // In the order of CropAction.
  hint_->setObjectName("selection-hint");
  hint_->setAlignment(Qt::AlignTop);
  hint_->setFixedHeight(2 * fontMetrics().height() + 2);  // The view must not move between two strokes.
  QPushButton* close = make_button(tr("Close"), "selection-close");
  auto* row = new QHBoxLayout;
  add_tool(Tool::Box, tr("Box"), "select-box", *row);
  add_tool(Tool::Lasso, tr("Lasso"), "select-lasso", *row);
  add_tool(Tool::Body, tr("Body"), "select-body", *row);
  add_tool(Tool::Sound, tr("Sound metal"), "select-sound", *row);
  row->addSpacing(fontMetrics().height());
  row->addWidget(action_);
  row->addWidget(width_);
  row->addStretch();
  row->addWidget(clear_);
  row->addWidget(close);
  auto* column = new QVBoxLayout(this);
  column->addLayout(row);
  column->addWidget(hint_);
  tools_->button(0)->setChecked(true);

  connect(tools_, &QButtonGroup::idClicked, this, &SelectionBar::take_tool);
  connect(glass_, &StrokeGlass::drawn, this,
          [this](const QPolygonF& stroke) { crops() ? add_crop(stroke) : add_sound(stroke); });
  connect(clear_, &QPushButton::clicked, this,
          [this] { session_.edit([this](Job& job) { job = cleared(job); }); });
  connect(close, &QPushButton::clicked, this, &SelectionBar::finish);
  connect(&session, &Session::job_changed, this, &SelectionBar::refresh);
  connect(this, &SelectionBar::finished, this, [this] {
    glass_->put_down();
    view_.set_parallel(false);
  });
}

void SelectionBar::add_tool(Tool tool, const QString& text, const char* object_name, QBoxLayout& row) {
  QAbstractButton* button = make_tool(text, object_name, {});
  button->setCheckable(true);
  tools_->addButton(button, static_cast<int>(tool));
  row.addWidget(button);
}

SelectionBar::Tool SelectionBar::tool() const { return static_cast<Tool>(tools_->checkedId()); }

void SelectionBar::start() {
  begin();
  view_.set_parallel(true);  // A crop then cuts just what the outline covers on the screen.
  take_tool();
}

void SelectionBar::take_tool() {
  glass_->put_down();
  if (crops()) glass_->take(tool() == Tool::Box ? StrokeShape::Box : StrokeShape::Loop, colours::mark);
  if (tool() == Tool::Sound) glass_->take(StrokeShape::Brush, colours::marked_sound);
  refresh();
}

void SelectionBar::refresh() {
  if (isHidden()) return;
  action_->setVisible(crops());
  width_->setVisible(tool() == Tool::Sound);
  const QString other = tool() == Tool::Body ? tr("Use all bodies") : tr("Clear sound metal");
  clear_->setText(crops() ? tr("Clear all crops") : other);
  clear_->setEnabled(cleared(session_.job()) != session_.job());
  hint_->setText(hint());
}

QString SelectionBar::hint() const {
  if (crops())
    return tr(
        "Draw round the part, or round what is not the part. The cut goes right through, as you see it. Hold "
        "Ctrl to turn the view.");
  if (tool() == Tool::Sound)
    return tr(
        "Paint metal that is not worn, if you can on all sides of the wear. The reference surface will go "
        "through it. Hold Ctrl to turn the view.");
  if (!session_.job().selection.bodies.empty() && session_.part() &&
      std::ranges::count(session_.part()->survey.problems, ProblemCode::BodyChosen, &Problem::code) == 0)
    return tr("That leaves no other body. If the part is joined to its table in the scan, use Box or Lasso.");
  return tr("Click the part, to set the other bodies aside. Click a dark body to add it to the part.");
}

Job SelectionBar::cleared(Job job) const {
  if (crops()) job.selection.crops.clear();
  if (tool() == Tool::Body) job.selection.bodies.clear();
  if (tool() == Tool::Sound) job.survey.sound.clear();
  return job;
}

void SelectionBar::on_pick(Vec3 point) {
  if (tool() != Tool::Body) return;
  session_.edit([&](Job& job) {
    if (lies_on(session_.part()->mesh, point)) job.selection.bodies.clear();
    job.selection.bodies.push_back(as_saved(point));
  });
}

void SelectionBar::add_crop(const QPolygonF& stroke) {
  const QRectF bounds = stroke.boundingRect();
  if (stroke.size() < 3 || std::min(bounds.width(), bounds.height()) < least_crop_pixels) return;
  const Vec3 along = view_.line_of_sight();
  Crop crop{static_cast<CropAction>(action_->currentIndex()),
            Vec3{rounded(along.x, saved_decimals), rounded(along.y, saved_decimals),
                 rounded(along.z, saved_decimals)}};
  for (const QPointF position : stroke) crop.points.push_back(as_saved(view_.point_in_focus(position)));
  session_.edit([&](Job& job) { job.selection.crops.push_back(crop); });
}

void SelectionBar::add_sound(const QPolygonF& stroke) {
  const Mark mark{MarkKind::Brush, width_->value() / 2.0, glass_->on_part(stroke)};
  if (!mark.points.empty()) session_.edit([&](Job& job) { job.survey.sound.push_back(mark); });
}

}  // namespace arcmend
