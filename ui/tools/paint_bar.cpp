#include "ui/tools/paint_bar.h"

#include <QButtonGroup>
#include <QHBoxLayout>
#include <QMouseEvent>
#include <QPainter>
#include <QSpinBox>

#include "base/numbers.h"
#include "ui/common/widgets.h"

namespace arcmend {
namespace {

bool has_width(std::optional<MarkKind> tool) { return tool == MarkKind::Brush || tool == MarkKind::Erase; }

/// Resamples a stroke at even steps of a few pixels, however fast it was drawn.
QPolygonF evened(const QPolygonF& stroke) {
  constexpr double most_points = 150;
  double length = 0;
  for (qsizetype k = 1; k < stroke.size(); ++k) length += QLineF(stroke[k - 1], stroke[k]).length();
  const double step = std::max(6.0, length / most_points);
  QPolygonF points{stroke.front()};
  for (const QPointF next : stroke) {
    for (QLineF way(points.back(), next); way.length() >= step; way.setP1(points.back()))
      points << way.pointAt(step / way.length());
  }
  return points.back() == stroke.back() ? points : points << stroke.back();
}

}  // namespace

/// A transparent overlay on the view that captures left-button strokes. Other mouse events pass through.
class PaintBar::Glass : public QWidget {
 public:
  explicit Glass(PaintBar& bar) : QWidget(&bar.view_), bar_(bar) {
    setObjectName("glass");
    setMouseTracking(true);
    setCursor(Qt::CrossCursor);
    (new QHBoxLayout(parentWidget()))->addWidget(this);
    parentWidget()->layout()->setContentsMargins({});
    hide();
  }

 protected:
  void mousePressEvent(QMouseEvent* event) override {
    event->setAccepted(event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier);
    if (event->isAccepted()) stroke_ = {event->position()};
  }

  void mouseMoveEvent(QMouseEvent* event) override {
    event->setAccepted(!stroke_.empty());
    if (event->isAccepted()) stroke_ << event->position();
    pointer_ = event->position();
    update();
  }

  void mouseReleaseEvent(QMouseEvent* event) override {
    event->setAccepted(!stroke_.empty());
    if (event->isAccepted()) bar_.add_mark(std::exchange(stroke_, {}) << event->position());
    update();
  }

  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double across = has_width(bar_.tool_) ? bar_.width_->value() * bar_.view_.pixels_per_mm() : 3;
    QColor stroke_colour = bar_.tool_ == MarkKind::Erase ? QColor(Qt::white) : colours::mark;
    painter.setPen(QPen(stroke_colour, 1.5));
    if (has_width(bar_.tool_) && underMouse()) painter.drawEllipse(pointer_, across / 2, across / 2);
    stroke_colour.setAlpha(150);
    painter.setPen(QPen(stroke_colour, across, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(bar_.tool_ == MarkKind::Lasso ? stroke_ + stroke_.mid(0, 1) : stroke_);
  }

 private:
  PaintBar& bar_;
  QPolygonF stroke_;
  QPointF pointer_;
};

PaintBar::PaintBar(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(view),
      tools_(new QButtonGroup(this)),
      width_(new QSpinBox),
      glass_(new Glass(*this)) {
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
  width_->setObjectName("brush-width");
  width_->setRange(2, 100);
  width_->setValue(12);
  width_->setPrefix("⌀ ");
  width_->setSuffix(" mm");
  width_->setToolTip(tr("Width of the brush and the eraser (mm)"));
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
  glass_->setVisible(tool.has_value());
  view_.set_drawing(tool.has_value());
}

void PaintBar::add_mark(const QPolygonF& stroke) {
  Mark mark{tool_.value_or(MarkKind::Brush), has_width(tool_) ? width_->value() / 2.0 : 0};
  for (const QPointF position : evened(stroke)) {
    if (const std::optional<Vec3> point = view_.point_at(position)) mark.points.push_back(as_saved(*point));
  }
  if (mark.points.size() < (has_width(tool_) ? 1U : 3U)) return;
  session_.edit([&](Job& job) { job.survey.marks.push_back(mark); });
}

}  // namespace arcmend
