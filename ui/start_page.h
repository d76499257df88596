#pragma once

#include <QFrame>

#include "sample/sample.h"

class QVBoxLayout;

namespace arcmend {

/// The page shown while nothing is open. It offers a file, the samples and the recent jobs.
class StartPage : public QFrame {
  Q_OBJECT

 public:
  explicit StartPage(QWidget* parent = nullptr);

 Q_SIGNALS:
  void file_wanted();
  void sample_chosen(arcmend::Sample sample);
  void job_chosen(const QString& file);

 private:
  QLayout* make_cards();
  void add_recent_jobs(QVBoxLayout& column);
};

}  // namespace arcmend
