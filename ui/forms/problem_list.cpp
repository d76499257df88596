#include "ui/forms/problem_list.h"

#include "ui/common/theme.h"
#include "ui/common/wording.h"
#include "ui/model/post_weld.h"
#include "ui/model/session.h"

namespace arcmend {
namespace {

/// The flags of the settings that the problem names.
QString search_for(const Problem& problem) {
  QStringList flags;
  for (const std::string& key : flags_in(problem)) {
    if (find_setting(key) != nullptr) flags << "--" + qt_text(key);
  }
  return flags.join(' ');
}

QString paragraph_of(const Problem& problem, std::size_t number) {
  const QString form = "<p style='margin:3px 0; color:%1'>%2</p>";
  const Severity severity = severity_of(problem);
  QString message = message_for(problem).toHtmlEscaped();
  if (severity == Severity::Note)
    return form.arg(theme_colours().hint.name(), "<small>" + message + "</small>");
  if (const std::optional<Vec3> at = problem.place)
    message +=
        QString(" <a href='%1'>%2</a>").arg(number).arg(QObject::tr("Show %1").arg(place_text(*at, 0)));
  const QString link = " · <a href='%1/%2'>%3</a>";
  if (!search_for(problem).isEmpty()) message += link.arg(number).arg("settings", QObject::tr("Settings"));
  message += link.arg(number).arg("manual", QObject::tr("Manual"));
  const bool warns = severity == Severity::Warning;
  return form.arg((warns ? theme_colours().warning : theme_colours().fail).name(),
                  "<b>" + (warns ? QObject::tr("Warning:") : QObject::tr("Failed:")) + "</b> " + message);
}

}  // namespace

ProblemList::ProblemList(Session& session, Step step, QWidget* parent) : QLabel(parent), step_(step) {
  setObjectName(step == Step::Plan ? "problems" : QString("problems-%1").arg(static_cast<int>(step) + 1));
  setWordWrap(true);
  setAlignment(Qt::AlignTop);
  setMinimumWidth(1);
  setTextFormat(Qt::RichText);
  setTextInteractionFlags(Qt::TextBrowserInteraction);
  connect(this, &QLabel::linkActivated, this, &ProblemList::follow);
  const auto refresh = [this, &session] { list(present_problems(session)); };
  connect(&session, &Session::repair_changed, this, refresh);
  if (step > Step::Export) connect(&session.post_weld(), &PostWeld::changed, this, refresh);
}

void ProblemList::follow(const QString& link) {
  const Problem problem = problems_.at(link.section('/', 0, 0).toUInt());
  const QString target = link.section('/', 1);
  if (target.isEmpty()) Q_EMIT chosen(problem);
  if (target == "settings") Q_EMIT settings_wanted(search_for(problem));
  if (target == "manual") Q_EMIT manual_wanted(problem);
}

void ProblemList::list(std::vector<Problem> problems) {
  constexpr std::size_t most = 40;
  problems_ = std::move(problems);
  std::erase_if(problems_, [this](const Problem& problem) { return !lists(step_, problem); });
  std::ranges::stable_sort(problems_, std::greater<>{}, severity_of);
  QString text;
  for (std::size_t k = 0; k < std::min(most, problems_.size()); ++k) text += paragraph_of(problems_[k], k);
  if (problems_.size() > most) text += tr("The repair sheet lists %1 more.").arg(problems_.size() - most);
  setText(text);
  setVisible(!text.isEmpty() || minimumHeight() > 0);
  Q_EMIT listed(problems_.empty() ? Severity::Note : severity_of(problems_[0]));
}

}  // namespace arcmend
