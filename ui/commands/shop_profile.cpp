#include "ui/commands/shop_profile.h"

#include <QDir>
#include <QFileDialog>
#include <QMenu>
#include <QSettings>

#include "io/text.h"
#include "job/settings/job_file.h"
#include "ui/common/save_dialog.h"
#include "ui/common/wording.h"

namespace arcmend {
namespace {

QString profile_file() { return QFileInfo(QSettings().fileName()).dir().filePath("shop.arcshop"); }

bool has_profile() { return QFile::exists(profile_file()); }

QString shop_filter() { return QObject::tr("Shop profiles (*.arcshop)"); }

void keep_profile(const Session& session, Banner& banner) {
  banner.window()->setFocus();  // Commits a value that is still being typed.
  banner.report([&] {
    QDir().mkpath(QFileInfo(profile_file()).path());
    save_shop(session.latest_job(), path_of(profile_file()));
    return QObject::tr("Every new job now starts with this cell, wire, procedure and prices.");
  });
}

void apply(const QString& file, Session& session) {
  if (!file.isEmpty()) session.edit([&](Job& job) { job = with_shop(job, path_of(file)); });
}

void save_copy(const Session& session, Banner& banner) {
  const QString file = ask_for_new_file(banner.window(), QObject::tr("Shop profile"), QDir::homePath(),
                                        shop_filter(), "arcshop");
  if (file.isEmpty()) return;
  banner.report([&] {
    save_shop(session.latest_job(), path_of(file));
    return QObject::tr("Saved as %1").arg(shown_path(file));
  });
}

}  // namespace

void start_from_shop_profile(Session& session, Banner& banner) try {
  if (has_profile()) session.start_from(with_shop({}, path_of(profile_file())));
} catch (const InputError& error) {
  banner.say(QObject::tr("The shop profile is not in use.") + " " + message_for(error.problem()), Tone::Fail);
}

std::function<void(Job&)> with_shop_profile(const Session& session,
                                            const std::function<void(Job&)>& prepare) {
  return [prepare, applies = !session.file().empty() && has_profile()](Job& job) {
    if (applies) job = with_shop(job, path_of(profile_file()));
    if (prepare) prepare(job);
  };
}

void add_shop_commands(QMenu& menu, Session& session, Banner& banner) {
  QMenu* shop = menu.addMenu(QObject::tr("Shop profile"));
  shop->addAction(QObject::tr("Keep this cell, wire, procedure and prices"), shop,
                  [&] { keep_profile(session, banner); });
  QAction* use =
      shop->addAction(QObject::tr("Apply it to this job"), shop, [&] { apply(profile_file(), session); });
  QAction* forget = shop->addAction(QObject::tr("Forget it"), shop, [] { QFile::remove(profile_file()); });
  shop->addSeparator();
  shop->addAction(QObject::tr("Load from a file…"), shop, [&] {
    apply(QFileDialog::getOpenFileName(banner.window(), QObject::tr("Shop profile"), QDir::homePath(),
                                       shop_filter()),
          session);
  });
  shop->addAction(QObject::tr("Save to a file…"), shop, [&] { save_copy(session, banner); });
  QObject::connect(shop, &QMenu::aboutToShow, shop, [use, forget] {
    for (QAction* action : {use, forget}) action->setEnabled(has_profile());
  });
}

bool is_shop_file(const std::filesystem::path& file) {
  return is_word(file.extension().string(), ".arcshop");
}

}  // namespace arcmend
