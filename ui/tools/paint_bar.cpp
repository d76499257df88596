#include "ui/tools/paint_bar.h"

#include <QButtonGroup>
#include <QHBoxLayout>

#include "ui/common/widgets.h"
#include "ui/tools/stroke_glass.h"

namespace arcmend {
namespace {

bool has_width(std::optional<MarkKind> tool) { return tool == MarkKind::Brush || tool == MarkKind::Erase; }

}  // namespace

PaintBar::PaintBar(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      tools_(new QButtonGroup(this)),
      width_(make_width_box("brush-width", tr("Width of the brush and the eraser (mm)"))),
      glass_(new StrokeGlass(view, *width_, "glass")) {
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->setSpacing(2);
  const auto add = [&](std::optional<MarkKind> tool, const QString& text, const char* key,
                       const QString& tip) {
    QAbstractButton* button =
        make_tool(text, "tool-" + (tool ? qt_text(name_of(*tool)) : "select"), tip + " (" + key + ")");
    button->setCheckable(true);
    button->setShortcut(QKeySequence(key));
    tools_->addButton(button);
    row->addWidget(button);
    connect(button, &QAbstractButton::clicked, this, [this, tool] {
      Q_EMIT tool_taken();
      take(tool);
    });
  };
  add(std::nullopt, tr("Select"), "V", tr("Click a damage to leave it out or bring it back"));
  add(MarkKind::Brush, tr("Brush"), "B", tr("Paint what should be welded too"));
  add(MarkKind::Lasso, tr("Lasso"), "L", tr("Draw round what should be welded too"));
  add(MarkKind::Erase, tr("Erase"), "E", tr("Paint what should not be welded"));
  add(MarkKind::Split, tr("Split"), "S", tr("Draw a line right across a damage to cut it in two"));
  add(MarkKind::Merge, tr("Merge"), "M", tr("Draw a line from one damage to another to make them one"));
  connect(glass_, &StrokeGlass::drawn, this, &PaintBar::add_mark);
  row->addWidget(width_);
  put_tool_down();
}

void PaintBar::put_tool_down() {
  tools_->buttons().constFirst()->setChecked(true);
  take(std::nullopt);
}

void PaintBar::take(std::optional<MarkKind> tool) {
  tool_ = tool;
  width_->setEnabled(has_width(tool));
  glass_->put_down();
  const StrokeShape thin = tool == MarkKind::Lasso ? StrokeShape::Loop : StrokeShape::Line;
  if (tool)
    glass_->take(has_width(tool) ? StrokeShape::Brush : thin,
                 tool == MarkKind::Erase ? QColor(Qt::white) : colours::mark);
}

void PaintBar::add_mark(const QPolygonF& stroke) {
  const Mark mark{tool_.value_or(MarkKind::Brush), has_width(tool_) ? width_->value() / 2.0 : 0,
                  glass_->on_part(stroke)};
  if (mark.points.size() < (has_width(tool_) ? 1U : 3U)) return;
  session_.edit([&](Job& job) { job.survey.marks.push_back(mark); });
}

}  // namespace arcmend
