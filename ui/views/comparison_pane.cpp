#include "ui/views/comparison_pane.h"

#include <QHeaderView>
#include <QVBoxLayout>

#include "ui/common/theme.h"
#include "ui/common/translator.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"
#include "ui/forms/setting_field.h"

namespace arcmend {
namespace {

constexpr qsizetype most_changes_listed = 5;
constexpr qsizetype longest_value = 24;

QString text_of(const PlanFigure& own) {
  return own.value ? figure(*own.value, own.unit, own.decimals) : "–";
}

QString change_of(const PlanFigure& kept, const PlanFigure& now) {
  if (!kept.value || !now.value || text_of(kept) == text_of(now)) return {};
  ShownUnit unit = ui_unit(now.unit);
  unit.offset = 0;  // A difference of temperatures has none.
  const double change = *now.value - *kept.value;
  const QString size = qt_text(unit.figure(std::abs(change), now.decimals));
  return size.toDouble() == 0 ? QString() : (change > 0 ? "+" : "−") + size;
}

QString changes_between(const Job& kept, const Job& now) {
  const auto value = [](const Setting& setting, const Job& job) {
    const QString text = shown_value_of(setting, job);
    if (text.isEmpty()) return QString("–");
    return text.size() > longest_value ? text.left(longest_value) + "…" : text;
  };
  QStringList lines;
  for (const Setting* setting : differences_between(kept, now))
    lines << QString("%1: %2 → %3").arg(label_of(*setting), value(*setting, kept), value(*setting, now));
  if (lines.size() > most_changes_listed) lines = lines.first(most_changes_listed) << "…";
  return lines.empty() ? ComparisonPane::tr("Change a setting, and the new plan appears beside the kept one.")
                       : lines.join('\n');
}

}  // namespace

ComparisonPane::ComparisonPane(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      table_(make_table({{}, tr("Kept"), tr("Now"), tr("Change")}, "comparison")),
      changes_(make_label({}, Role::Hint)),
      back_(make_button(tr("Back to the kept plan"), "comparison-back")) {
  setFixedWidth(fontMetrics().horizontalAdvance('0') * 52);
  changes_->setObjectName("comparison-changes");
  changes_->setMinimumWidth(1);
  table_->setSelectionMode(QAbstractItemView::NoSelection);
  table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  QPushButton* close = make_button(tr("Close"), "comparison-close");
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(6, 0, 6, 0);
  column->addWidget(table_, 1);
  column->addWidget(changes_);
  column->addLayout(make_row({back_, close}, back_));
  connect(close, &QPushButton::clicked, &session, &Session::drop_benchmark);
  connect(back_, &QPushButton::clicked, this, [this] {
    const std::optional<PlanSummary>& kept = session_.benchmark();
    if (!kept) return;
    Job job = kept->job;
    // Going back does not undo an export.
    if (job.top_up == session_.job().top_up) job.kept = session_.job().kept;
    session_.follow_up(job);
  });
  connect(&session, &Session::repair_changed, this, &ComparisonPane::refresh);
  connect(&session, &Session::benchmark_changed, this, &ComparisonPane::refresh);
}

void ComparisonPane::refresh() {
  const std::optional<PlanSummary>& kept = session_.benchmark();
  if (!kept) return;
  const bool has_plan = session_.repair() && !session_.repair()->program;
  const PlanSummary now = has_plan ? summary_of(session_.job(), *session_.repair()) : PlanSummary{};
  const auto verdict = [](const PlanSummary& plan) {
    return !plan.failure ? "✓ " + tr("pass") : "✕ " + tr("fail");
  };
  const auto colour = [](const PlanSummary& plan) {
    return !plan.failure ? theme_colours().pass : theme_colours().fail;
  };
  table_->clear();
  QTreeWidgetItem* head =
      add_row(*table_, {tr("In simulation"), verdict(*kept), has_plan ? verdict(now) : "…", {}});
  head->setForeground(1, colour(*kept));
  if (kept->failure) head->setToolTip(1, "<p>" + message_for(*kept->failure).toHtmlEscaped() + "</p>");
  if (has_plan) head->setForeground(2, colour(now));
  for (std::size_t k = 0; k < kept->figures.size(); ++k) {
    const PlanFigure& own = kept->figures[k];
    QString name = qt_text(text_in(ui_wording(), own.name));
    if (!own.unit.empty()) name += " (" + unit_text(own.unit) + ")";
    add_row(*table_, {name, text_of(own), has_plan ? text_of(now.figures[k]) : "…",
                      has_plan ? change_of(own, now.figures[k]) : QString()})
        ->setToolTip(0, name);
  }
  changes_->setText(changes_between(kept->job, session_.job()));
  back_->setEnabled(!differences_between(kept->job, session_.job()).empty());
}

}  // namespace arcmend
