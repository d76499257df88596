#include "ui/views/weave_page.h"

#include <QFormLayout>
#include <QHeaderView>
#include <QTableWidget>

#include "base/numbers.h"
#include "job/settings/weave_settings.h"
#include "plan/path/weaving.h"
#include "ui/common/widgets.h"
#include "ui/forms/setting_field.h"
#include "ui/plots/weave_plot.h"

namespace arcmend {
namespace {

bool bears_on(std::string_view key, WeavePattern pattern) {
  using enum WeavePattern;
  if (key == "weave") return true;
  if (key.find("flat") != std::string_view::npos) return pattern == Trapezoid;
  if (key == "weave-back-speed") return pattern == Switchback || pattern == TriangleSwitchback;
  if (key == "weave-waves") return pattern == TriangleSwitchback;
  if (key == "weave-overlap") return pattern == Circular || pattern == DoubleEight;
  return pattern != None && (pattern != Switchback || key == "weave-advance" || key == "acceleration");
}

}  // namespace

WeavePage::WeavePage(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      form_(make_settings_form({}, session)),
      plot_(new WeavePlot),
      figures_(make_label()),
      edges_(new QTableWidget(0, 4)),
      editor_(make_editor()) {
  figures_->setObjectName("weave-figures");
  form_->setRowWrapPolicy(QFormLayout::DontWrapRows);
  for (const Setting& setting : all_settings()) {
    if (setting.group == SettingGroup::Weave && setting.text.key != "weave-cycle")
      add_setting_row(*form_, setting, session);
  }
  auto* column = new QVBoxLayout;
  column->addWidget(plot_, 3);
  column->addWidget(figures_);
  column->addWidget(editor_, 2);
  auto* row = new QHBoxLayout(this);
  row->addLayout(form_);
  row->addLayout(column, 1);

  connect(plot_, &WeavePlot::drawn, this, [this](const std::vector<WeaveEdge>& edges) {
    session_.edit([&](Job& job) { job.plan.weave.custom = edges; });
  });
  connect(&session, &Session::job_changed, this, &WeavePage::refresh);
  refresh();
}

QWidget* WeavePage::make_editor() {
  edges_->setObjectName("weave-edges");
  edges_->setHorizontalHeaderLabels(
      {tr("Along (0 to 1)"), tr("Across (-1 to 1)"), tr("Speed (×)"), tr("Triggers")});
  edges_->horizontalHeaderItem(3)->setToolTip(
      tr("on5@0.25 switches output 5 on a quarter of the way along the edge, off5@0.75 off, and 180A@0.5 "
         "sets the current."));
  edges_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  edges_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
  QPushButton* remove = make_button(tr("Remove point"), "weave-remove");
  QLabel* hint = make_label(tr("Drag a point, or double-click to add one."), Role::Hint);
  auto* editor = new QWidget;
  auto* column = new QVBoxLayout(editor);
  column->setContentsMargins({});
  column->addWidget(edges_);
  column->addLayout(make_row({hint, remove}, hint));
  connect(edges_, &QTableWidget::itemChanged, this, &WeavePage::take_edges, Qt::QueuedConnection);
  connect(remove, &QPushButton::clicked, this, [this] {
    edges_->removeRow(edges_->currentRow());
    take_edges();
  });
  return editor;
}

void WeavePage::show_edges() {
  const QSignalBlocker quiet(edges_);
  const std::vector<WeaveEdge>& edges = session_.job().plan.weave.custom;
  edges_->setRowCount(static_cast<int>(edges.size()));
  for (int row = 0; row < std::ssize(edges); ++row) {
    const WeaveEdge& edge = edges[row];
    int column = 0;
    for (const std::string& text :
         {brief(edge.to.x), brief(edge.to.y), brief(edge.multiplier), triggers_text(edge.triggers)})
      edges_->setItem(row, column++, new QTableWidgetItem(qt_text(text)));
  }
}

void WeavePage::take_edges() {
  QStringList items;
  for (int row = 0; row < edges_->rowCount(); ++row) {
    QStringList cells;
    for (int column = 0; column < edges_->columnCount(); ++column) cells << edges_->item(row, column)->text();
    items << cells.join(':');
  }
  session_.set(*find_setting("weave-cycle"), items.join('|'));
}

void WeavePage::refresh() {
  const PlanSettings settings = session_.effective_plan_settings();
  const WeaveSettings& weave = settings.weave;
  for (int row = 0; row < form_->rowCount(); ++row)
    form_->setRowVisible(
        row, bears_on(form_->itemAt(row, QFormLayout::FieldRole)->widget()->objectName().toStdString(),
                      weave.pattern));
  editor_->setVisible(weave.pattern == WeavePattern::Custom);
  show_edges();
  const double speed = settings.weld.speed_m_min;
  try {
    const double acceleration = acceleration_needed(weave, speed);
    plot_->show_weave(weave, speed);
    figures_->setText(weave.is_on() ? said("%1 Hz at a seam speed of %2 m/min. It needs %3 mm/s² of the "
                                           "machine. The figures on the cycle are the tool's speed in m/min.",
                                           {{speed / 0.06 / weave.advance, 2}, {speed, 2}, {acceleration, 0}})
                                    : tr("No weave: the beads are stringers."));
  } catch (const InputError& error) {
    plot_->show_weave({}, speed);
    figures_->setText(message_for(error.problem()));
  }
}

}  // namespace arcmend
