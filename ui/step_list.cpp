#include "ui/step_list.h"

#include <QPainter>
#include <QScrollArea>
#include <QScrollBar>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/forms/prepare_button.h"
#include "ui/forms/problem_list.h"
#include "ui/forms/setting_field.h"
#include "ui/forms/steady_fields.h"
#include "ui/model/post_weld.h"

namespace arcmend {
namespace {

/// A step's badge, title and result on one line.
class StepHead : public QAbstractButton {
 public:
  StepHead(Step step, Session& session) : step_(step) {
    setObjectName(QString("step-%1").arg(static_cast<int>(step) + 1));
    setAccessibleName(title_of(step));
    setCheckable(true);
    setFocusPolicy(Qt::TabFocus);
    setAttribute(Qt::WA_Hover);
    setFixedHeight(fontMetrics().height() + 14);
    const auto refresh = [this, &session] {
      status_ = status_of(step_, session);
      setAccessibleDescription(status_.line);
      setToolTip("<p>" + status_.line.toHtmlEscaped() + "</p>");
      update();
    };
    for (const auto signal : {&Session::job_changed, &Session::repair_changed, &Session::busy_changed})
      connect(&session, signal, this, refresh);
    connect(&session.post_weld(), &PostWeld::changed, this, refresh);
    refresh();
  }

 protected:
  void nextCheckState() override {}

  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (isChecked() || underMouse() || hasFocus()) painter.fillRect(rect(), theme_colours().wait_ground);
    if (isChecked()) painter.fillRect(0, 0, 4, height(), theme_colours().accent);
    painter.fillRect(0, 0, width(), 1, theme_colours().line);
    const int line = fontMetrics().height();
    QRect text(2 * line + 14, 0, width() - 2 * line - 20, height());
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(theme_colours().text);
    painter.drawText(text, Qt::AlignVCenter, title_of(step_));
    int widest = 0;
    for (const Step step : all_steps_in_order)
      widest = std::max(widest, QFontMetrics(bold).horizontalAdvance(title_of(step)));
    text.setLeft(text.left() + widest + 10);
    painter.setFont(font());
    painter.setPen(status_.state == StepState::Failed ? theme_colours().fail : theme_colours().hint);
    painter.drawText(text, Qt::AlignVCenter,
                     fontMetrics().elidedText(status_.line, Qt::ElideRight, text.width()));
    painter.setFont(bold);
    paint_badge(painter, QRectF(13, height() / 2.0 - 0.68 * line, 1.36 * line, 1.36 * line));
  }

 private:
  /// The badge shows the state by a symbol as well as by colour.
  void paint_badge(QPainter& painter, const QRectF& place) const {
    const std::array colours{theme_colours().hint, theme_colours().hint, theme_colours().pass,
                             theme_colours().warning, theme_colours().fail};
    const QStringList signs{QString::number(static_cast<int>(step_) + 1), "…", "✓", "!", "✕"};
    const auto state = static_cast<int>(status_.state);
    const bool is_filled = status_.state >= StepState::Done;
    painter.setPen(
        QPen(colours[state], 1.2, status_.state == StepState::Stale ? Qt::DashLine : Qt::SolidLine));
    painter.setBrush(is_filled ? QBrush(colours[state]) : Qt::NoBrush);
    painter.drawEllipse(place);
    painter.setPen(is_filled ? theme_colours().paper : colours[state]);
    painter.drawText(place, Qt::AlignCenter, signs[state]);
  }

  Step step_;
  StepStatus status_;
};

}  // namespace

StepList::StepList(Session& session, QWidget* parent) : QWidget(parent), session_(session) {
  setObjectName("steps");
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
}

void StepList::add_step(Step step, QWidget* panel) {
  auto* problems = new ProblemList(session_, step);
  connect(problems, &ProblemList::chosen, this, &StepList::problem_chosen);
  connect(problems, &ProblemList::settings_wanted, this, &StepList::settings_wanted);
  connect(problems, &ProblemList::manual_wanted, this, &StepList::manual_wanted);
  auto* body = new QWidget;
  auto* column = new QVBoxLayout(body);
  column->setContentsMargins(14, 8, 8, 8);
  panel->layout()->setContentsMargins({});
  QPushButton* prepare = make_prepare_button(session_, step);
  column->addWidget(prepare);
  column->addWidget(panel);
  column->addWidget(problems);
  QWidget* fold = make_fold(step);
  column->addWidget(fold);
  column->addStretch(1);
  // A failure comes first, where it needs no scrolling.
  connect(problems, &ProblemList::listed, body, [column, problems, this](Severity gravest) {
    if (session_.busy()) return;
    column->removeWidget(problems);
    column->insertWidget(gravest >= Severity::Failure ? 0 : 2, problems);
  });

  QScrollArea* scroll = bodies_.emplace_back(new QScrollArea);
  keep_fields_still(session_, *scroll, {panel, problems}, *fold);
  scroll->setWidget(body);
  scroll->setWidgetResizable(true);
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  // Always shown, because the fields would shift whenever it appeared.
  scroll->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  QScrollBar* bar = scroll->verticalScrollBar();
  bar->setEnabled(false);
  connect(bar, &QScrollBar::rangeChanged, bar, [bar](int /*low*/, int high) { bar->setEnabled(high > 0); });
  QAbstractButton* head = heads_.emplace_back(new StepHead(step, session_));
  connect(head, &QAbstractButton::clicked, this, [this, step] { go_to(step); });
  layout()->addWidget(head);
  layout()->addWidget(scroll);
}

QWidget* StepList::make_fold(Step step) {
  auto* button = new QToolButton;
  button->setObjectName(QString("more-%1").arg(static_cast<int>(step) + 1));
  button->setProperty("role", "fold");
  button->setText("▸ " + tr("More settings"));
  button->setCheckable(true);
  auto* fields = new QWidget;
  fields->hide();
  connect(button, &QToolButton::toggled, fields, [=, this](bool open) {
    button->setText((open ? "▾ " : "▸ ") + tr("More settings"));
    fields->setVisible(open);
    if (fields->layout() != nullptr) return;
    QFormLayout* form = make_settings_form({}, session_);
    form->setContentsMargins({});
    fields->setLayout(form);
    std::optional<SettingGroup> group;
    for (const Setting& setting : all_settings()) {
      // The machine tool serves the cuts before and after the weld.
      const bool is_shared = setting.group == SettingGroup::Cnc;
      const QWidget* within =
          is_shared ? bodies_[static_cast<std::size_t>(step)] : static_cast<QWidget*>(this);
      if ((step_of(setting) != step && (!is_shared || step != Step::Prepare)) ||
          within->findChild<QWidget*>(qt_text(setting.text.key)) != nullptr)
        continue;
      if (std::exchange(group, setting.group) != setting.group)
        form->addRow(make_label(word_for(name_of(setting.group)), Role::Heading));
      add_setting_row(*form, setting, session_);
    }
  });
  auto* fold = new QWidget;
  auto* column = new QVBoxLayout(fold);
  column->setContentsMargins({});
  column->addWidget(button);
  column->addWidget(fields);
  return fold;
}

void StepList::go_to(Step step) {
  step_ = step;
  for (QScrollArea* body : bodies_) {
    if (body != bodies_[static_cast<std::size_t>(step)]) body->hide();
  }
  bodies_[static_cast<std::size_t>(step)]->show();
  for (std::size_t k = 0; k < heads_.size(); ++k) heads_[k]->setChecked(static_cast<Step>(k) == step);
  Q_EMIT step_changed(step);
}

}  // namespace arcmend
