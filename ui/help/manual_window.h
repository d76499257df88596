#pragma once

#include <QDialog>
#include <QUrl>

class QLineEdit;
class QListWidget;
class QPushButton;
class QTextBrowser;

namespace arcmend {

/// Shows the manual beside the main window, with its chapters and a search. It needs no network.
class ManualWindow : public QDialog {
  Q_OBJECT

 public:
  explicit ManualWindow(QWidget* parent = nullptr);

  /// Shows a place of `manual.h`. Any other address is ignored.
  void go_to(const QUrl& place);
  QUrl place() const { return visited_.value(visited_.size() - 1); }

 private:
  void show_place(const QUrl& place);
  void search();

  QLineEdit* search_;
  QListWidget* chapters_;
  QTextBrowser* page_;
  QPushButton* back_;
  QList<QUrl> visited_;
};

}  // namespace arcmend
