#include "ui/help/manual.h"

#include <QFile>
#include <QRegularExpression>

#include "ui/common/wording.h"

namespace arcmend {
namespace {

const QUrl& root() {
  static const QUrl address("qrc:/manual/README.md");
  return address;
}

ManualPage page_at(const QUrl& address) {
  QFile file(":" + address.path());
  const QString markdown = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
  return {address, markdown.section('\n', 0, 0).mid(2), markdown};
}

std::vector<ManualPage> read_pages() {
  static const QRegularExpression link(R"(\]\((docs/[\w-]+\.md)\))");
  std::vector<ManualPage> pages{page_at(root())};
  const QString chapters = pages[0].markdown.section("## Manual", 1);
  for (const QRegularExpressionMatch& match : link.globalMatch(chapters))
    pages.push_back(page_at(root().resolved(QUrl(match.captured(1)))));
  return pages;
}

/// Pages that list every name explain none.
std::optional<QUrl> section_with(const QString& text) {
  static const QStringList lists{"README.md",       "settings.md",     "file-formats.md",
                                 "architecture.md", "command-line.md", "benchmarks.md"};
  for (const ManualPage& page : manual_pages()) {
    const qsizetype at = page.markdown.indexOf(text);
    if (at < 0 || lists.contains(page.address.fileName())) continue;
    const QString heading = page.markdown.mid(page.markdown.lastIndexOf("\n#", at) + 1).section('\n', 0, 0);
    return page.address.resolved(QUrl("#" + anchor_of(heading.section(' ', 1))));
  }
  return std::nullopt;
}

}  // namespace

const std::vector<ManualPage>& manual_pages() {
  static const std::vector<ManualPage> pages = read_pages();
  return pages;
}

QString anchor_of(const QString& heading) {
  static const QRegularExpression dropped(R"([^\w -])");
  return heading.toLower().remove(dropped).replace(' ', '-');
}

QUrl manual_place_of(Step step) {
  constexpr std::array names{"part",  "damage", "prepare", "bead",   "plan",
                             "robot", "export", "finish",  "inspect"};
  const auto k = static_cast<std::size_t>(step);
  return root().resolved(QUrl(QString("docs/first-repair.md#%1-%2").arg(k + 1).arg(names[k])));
}

QUrl manual_place_of(const Problem& problem) {
  std::optional<QUrl> place = section_with("`" + qt_text(text_of(problem.code).key) + "`");
  if (const std::vector<std::string> flags = flags_in(problem); !place && !flags.empty())
    place = section_with("`--" + qt_text(flags[0]));
  return place.value_or(manual_place_of(step_of(problem)));
}

}  // namespace arcmend
