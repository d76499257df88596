#include "ui/commands/cell_commands.h"

#include <QFileDialog>
#include <QMenu>

#include "io/text.h"
#include "job/export.h"
#include "job/settings/job_file.h"
#include "ui/common/save_dialog.h"

namespace arcmend {
namespace {

QString cell_filter() { return QObject::tr("Cells (*.arccell)"); }

void choose_cell(Session& session, QWidget* parent) {
  const QString file =
      QFileDialog::getOpenFileName(parent, QObject::tr("Load a cell"), QDir::homePath(), cell_filter());
  if (!file.isEmpty()) load_cell(session, path_of(file));
}

void save_cell_as(const Session& session, Banner& banner) {
  const QString file = ask_for_new_file(banner.window(), QObject::tr("Save the cell"), QDir::homePath(),
                                        cell_filter(), "arccell");
  if (file.isEmpty()) return;
  banner.report([&] {
    save_cell(session.job(), path_of(file));
    return QObject::tr("Saved the cell as %1.").arg(shown_path(file));
  });
}

void write_post_test(const Session& session, Banner& banner) {
  const QString folder = QFileDialog::getExistingDirectory(
      banner.window(), QObject::tr("Folder for the test program"), QDir::homePath());
  if (folder.isEmpty()) return;
  banner.report([&] {
    return QObject::
        tr("Wrote %1 in %2. Simulate it, and never run it on a robot. The manual says what you should see.")
            .arg(qt_text(joined(export_post_test(session.job(), path_of(folder)), ", ")), shown_path(folder));
  });
}

}  // namespace

bool is_cell_file(const std::filesystem::path& file) {
  return is_word(file.extension().string(), ".arccell");
}

void load_cell(Session& session, const std::filesystem::path& file) {
  session.edit([&](Job& job) { job = with_cell(job, file); });
}

void add_cell_commands(QMenu& menu, Session& session, Banner& banner) {
  menu.addAction(QObject::tr("&Load cell…"), &menu, [&] { choose_cell(session, banner.window()); });
  menu.addAction(QObject::tr("Save &cell…"), &menu, [&] { save_cell_as(session, banner); });
  menu.addAction(QObject::tr("Write the &test program…"), &menu, [&] { write_post_test(session, banner); });
}

}  // namespace arcmend
