#include "ui/views/program_pane.h"

#include <QFontDatabase>
#include <QListView>
#include <QVBoxLayout>

#include "post/makers/maker_post.h"
#include "post/reading/read_program.h"
#include "ui/common/translator.h"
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

/// For another make, whose later parts each start at the last pose of the part before.
std::vector<Command> commands_of(const ProgramSet& programs, Make make, const MakerSettings& settings) {
  std::vector<Command> commands;
  std::size_t pose = 0;
  for (const OutputFile& part : programs.parts) {
    const std::vector<ReadMove> moves = read_program(make, part.bytes, settings).moves;
    const QStringList lines = qt_text(part.bytes).split('\n');
    commands.emplace_back("[" + qt_text(part.name) + "]", pose);
    std::size_t next = 1;
    for (qsizetype k = 0; k < lines.size(); ++k) {
      if (next < moves.size() && std::cmp_equal(moves[next].line, k))
        std::tie(next, pose) = std::pair(next + 1, pose + 1);
      commands.emplace_back(lines[k].trimmed(), pose);
    }
  }
  return commands;
}

std::vector<Command> commands_for(const Repair& repair, const Job& job, Language language) try {
  const std::optional<Make> make = repair.cell->make();
  if (!make) return {};
  const WeldProgram program = weld_program_of(repair.toolpath, job.motion, language);
  if (make == Make::Panasonic) return commands_of(write_csr(program, job.csr, {}));
  return commands_of(MakerPost(*make, *repair.cell->arm(), job.maker, job.csr).write(program), *make,
                     job.maker);
} catch (const InputError&) {
  return {};  // The export reports it.
}

}  // namespace

ProgramPane::ProgramPane(Session& session, PartView& view, QWidget* parent)
    : QWidget(parent),
      session_(session),
      view_(view),
      list_(new QListView),
      caption_(make_label({}, Role::Hint)) {
  QFont font(QStringList{"DejaVu Sans Mono", "Consolas"});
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
  lines_.setStringList({});
  view_.show_marks({});
  caption_->clear();
  worker_.cancel();
  if (!listed_ || listed_->program) return;
  worker_.start([this, repair = listed_, job = session_.job(),
                 language = ui_language()](const Progress& /*progress*/) -> Worker::Delivery {
    std::vector<Place> poses;
    for (const Operation& operation : repair->toolpath.operations) {
      for (const Move& move : operation.moves) poses.emplace_back(&operation, &move);
    }
    QStringList lines;
    std::vector<Place> places;
    for (const Command& command : commands_for(*repair, job, language)) {
      lines << command.text;
      places.push_back(poses.at(command.pose));
    }
    return [this, lines, places] {
      places_ = places;
      lines_.setStringList(lines);
      caption_->setText(lines.empty() ? tr("No robot program is written for this job.")
                                      : tr("Click a line to see its point, or a path to find its line."));
    };
  });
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
