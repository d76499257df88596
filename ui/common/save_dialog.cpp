#include "ui/common/save_dialog.h"

#include <QFileDialog>

namespace arcmend {

QString ask_for_new_file(QWidget* parent, const QString& title, const QString& proposal,
                         const QString& filter, const QString& suffix) {
  QFileDialog dialog(parent, title, proposal, filter);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(suffix);
  return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

}  // namespace arcmend
