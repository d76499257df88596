#include "ui/tools/locate_bar.h"

#include <QHBoxLayout>
#include <QHeaderView>
#include <QTableWidget>

#include "base/numbers.h"
#include "job/place_in_cell.h"
#include "job/run_in_cell.h"
#include "job/settings/setting_forms.h"
#include "ui/common/widgets.h"

namespace arcmend {
namespace {

constexpr int part_column = 0;
constexpr int robot_column = 3;

}  // namespace

LocateBar::LocateBar(Session& session, PartView& view, QWidget* parent)
    : PickingBar(session, view, parent),
      table_(new QTableWidget(0, 6)),
      result_(make_label()),
      remove_(make_button(tr("Remove point"), "locate-remove")) {
  result_->setObjectName("locate-result");
  table_->setObjectName("touches");
  table_->setHorizontalHeaderLabels(
      {tr("Scan X"), tr("Scan Y"), tr("Scan Z"), tr("Robot X"), tr("Robot Y"), tr("Robot Z")});
  table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
  table_->setFixedHeight(5 * (fontMetrics().height() + 8) + 10);

  QPushButton* close = make_button(tr("Close"), "locate-close");
  auto* buttons = new QVBoxLayout;
  for (QWidget* button : {remove_, close}) buttons->addWidget(button);
  buttons->addStretch();
  auto* row = new QHBoxLayout;
  row->addWidget(table_, 1);
  row->addLayout(buttons);
  auto* column = new QVBoxLayout(this);
  column->addWidget(make_label(tr("Click a point that you can find on the real part, touch it with the wire, "
                                  "and type the robot's reading in millimetres. One point gives the position "
                                  "and three the full pose; take four on a cylinder."),
                               Role::Hint));
  column->addLayout(row);
  column->addWidget(result_);
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);

  connect(table_, &QTableWidget::itemChanged, this, &LocateBar::on_edit);
  connect(close, &QPushButton::clicked, this, [this] {
    session_.note_draft(Draft::Touches, false);
    finish();
  });
  connect(remove_, &QPushButton::clicked, this, [this] {
    table_->removeRow(table_->currentRow() < 0 ? table_->rowCount() - 1 : table_->currentRow());
    on_edit();
  });
  follow_session();
}

void LocateBar::follow_session() {
  const auto drop_draft = [this] { session_.note_draft(Draft::Touches, false); };
  connect(&session_, &Session::part_changed, this, &LocateBar::finish);
  connect(&session_, &Session::repair_changed, this, &LocateBar::show_result);
  connect(&session_, &Session::opened, this, drop_draft);
  drop_draft();  // If the window was rebuilt, the unfinished input was lost with the old table.
}

void LocateBar::start() {
  const PlacementSettings& placement = session_.job().placement;
  if (!session_.has_draft(Draft::Touches)) {
    table_->setRowCount(0);
    for (std::size_t k = 0; k < placement.part_points.size(); ++k)
      add_point(placement.part_points[k],
                k < placement.touches.size() ? std::optional(placement.touches[k]) : std::nullopt);
  }
  begin();
  on_edit();
}

void LocateBar::on_pick(Vec3 point) {
  add_point(point, std::nullopt);
  on_edit();
}

void LocateBar::add_point(Vec3 point, std::optional<Vec3> touch) {
  const QSignalBlocker quiet(table_);
  const int row = table_->rowCount();
  table_->insertRow(row);
  int column = 0;
  for (const double value : {point.x, point.y, point.z})
    table_->setItem(row, column++, new QTableWidgetItem(qt_text(brief(value, touch ? 3 : 2))));
  for (const double Vec3::* side : {&Vec3::x, &Vec3::y, &Vec3::z})
    table_->setItem(row, column++, new QTableWidgetItem(touch ? qt_text(brief((*touch).*side)) : QString()));
  table_->setCurrentCell(row, robot_column);
  table_->setFocus();
}

std::optional<std::vector<Vec3>> LocateBar::points_from(int column) const {
  std::vector<Vec3> points;
  for (int row = 0; row < table_->rowCount(); ++row) {
    std::array<double, 3> values{};
    for (int k = 0; k < 3; ++k) {
      const QTableWidgetItem* item = table_->item(row, column + k);
      const std::optional<double> value =
          item != nullptr ? parse_number(item->text().trimmed().toStdString()) : std::nullopt;
      if (!value) return std::nullopt;
      values[k] = *value;
    }
    points.push_back({values[0], values[1], values[2]});
  }
  return points;
}

void LocateBar::on_edit() {
  remove_->setEnabled(table_->rowCount() > 0);
  if (const std::optional<std::vector<Vec3>> points = points_from(part_column))
    view_.show_marks(*points, MarkStyle::Numbered);
  apply();
}

void LocateBar::apply() {
  const std::optional<std::vector<Vec3>> points = points_from(part_column);
  const std::optional<std::vector<Vec3>> touches = points_from(robot_column);
  session_.note_draft(Draft::Touches, !points || !touches || points->size() == 2);
  if (!points || !touches || points->size() == 2) {
    result_->setText(points && touches ? tr("Two points leave the part free to roll. Add a third.")
                                       : tr("Every cell needs a number."));
    set_tone(*result_, Tone::Fail);
    return;
  }
  session_.edit([&](Job& job) {
    find_setting("touch-part")->set(job, setting_forms::point_list(*points));
    find_setting("touch-robot")->set(job, setting_forms::point_list(*touches));
  });
  show_result();
}

void LocateBar::show_result() {
  if (session_.has_draft(Draft::Touches)) return;
  const std::shared_ptr<const Repair>& repair = session_.repair();
  const std::vector<Problem> problems =
      repair ? location_problems(repair->toolpath, session_.job().placement) : std::vector<Problem>{};
  result_->setText(problems.empty() ? QString() : message_for(problems[0]));
  Tone tone = Tone::Wait;
  if (!problems.empty() && problems[0].code == ProblemCode::Located) tone = Tone::Pass;
  if (!problems.empty() && severity_of(problems[0]) != Severity::Note) tone = Tone::Fail;
  set_tone(*result_, tone);
}

}  // namespace arcmend
