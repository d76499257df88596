#include "ui/views/program_pane.h"

#include <QFontDatabase>
#include <QListView>
#include <QVBoxLayout>

#include "ui/common/widgets.h"

namespace arcmend {
namespace {

/// A command, with the index of its pose counted across all the programs.
struct Command {
  QString text;
  std::size_t pose = 0;
};

std::vector<Command> commands_of(const ProgramSet& programs) {
  std::vector<Command> commands;
  std::size_t before = 0;
  for (const OutputFile& part : programs.parts) {
    std::size_t pose = 1;
    commands.emplace_back("[" + qt_text(part.name) + "]", before);
    for (const QString& line :
         qt_text(part.bytes).section("[Command]\n", -1).split('\n', Qt::SkipEmptyParts)) {
      if (line.startsWith("MOVE")) pose = line.section(", ", 1, 1).mid(1).toUInt();
      commands.emplace_back(line, before + pose - 1);
    }
    before += pose;
  }
  return commands;
}

}  // namespace

ProgramPane::ProgramPane(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(view),
      list_(new QListView),
      caption_(make_label({}, Role::Hint)) {
  QFont font("DejaVu Sans Mono");
  font.setStyleHint(QFont::Monospace);
  font.setPointSizeF(0.95 * this->font().pointSizeF());
  list_->setObjectName("listing");
  list_->setFont(font);
  list_->setModel(&lines_);
  list_->setUniformItemSizes(true);
  list_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  caption_->setObjectName("listing-caption");
  caption_->setFixedHeight(3 * fontMetrics().height());
  caption_->setAlignment(Qt::AlignTop);
  setFixedWidth(QFontMetrics(font).horizontalAdvance('0') * 36 + 40);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(6, 0, 6, 0);
  column->addWidget(list_, 1);
  column->addWidget(caption_);

  connect(&session, &Session::repair_changed, this, &ProgramPane::refresh);
  connect(&view, &PartView::picked, this, &ProgramPane::find_line);
  connect(list_->selectionModel(), &QItemSelectionModel::currentChanged, this,
          [this](const QModelIndex& line) { show_line(line.row()); });
}

void ProgramPane::showEvent(QShowEvent* /*event*/) { refresh(); }

void ProgramPane::hideEvent(QHideEvent* /*event*/) { view_.show_marks({}); }

void ProgramPane::refresh() {
  if (!isVisible() || std::exchange(listed_, session_.repair()) == session_.repair()) return;
  places_.clear();
  QStringList lines;
  const bool has_plan = listed_ && !listed_->program;
  if (has_plan && listed_->cell->runs_csr()) {
    std::vector<Place> poses;
    for (const Operation& operation : listed_->toolpath.operations) {
      for (const Move& move : operation.moves) poses.emplace_back(&operation, &move);
    }
    const Job& job = session_.job();
    for (const Command& command :
         commands_of(write_csr(weld_program_of(listed_->toolpath, job.motion), job.csr, {}))) {
      lines << command.text;
      places_.push_back(poses.at(command.pose));
    }
  }
  lines_.setStringList(lines);
  view_.show_marks({});
  caption_->setText(lines.empty() ? QString()
                                  : tr("Click a line to see its point, or a path to find its line."));
  if (has_plan && !listed_->cell->runs_csr()) caption_->setText(tr("No CSR is written for this cell."));
}

void ProgramPane::show_line(int line) {
  if (line < 0 || line >= std::ssize(places_)) return;
  const auto [operation, move] = places_[line];
  Q_EMIT layer_wanted(operation->layer);
  view_.show_marks({move->to});
  caption_->setText(tr("Layer %1, bead %2. In the robot's frame:\n%3")
                        .arg(operation->layer)
                        .arg(operation->bead)
                        .arg(place_text(listed_->toolpath.tool_in_robot(*move).origin, 1)));
}

void ProgramPane::find_line(Vec3 point) {
  if (!isVisible() || places_.empty()) return;
  const auto gap = [&](const Place& place) {
    if (place.operation->layer != view_.look().layer || place.move->kind != MoveKind::Weld) return infinity;
    return QLineF(view_.position_of(place.move->to), view_.position_of(point)).length();
  };
  list_->setCurrentIndex(
      lines_.index(static_cast<int>(std::ranges::min_element(places_, {}, gap) - places_.begin())));
  list_->scrollTo(list_->currentIndex(), QAbstractItemView::PositionAtCenter);
}

}  // namespace arcmend
