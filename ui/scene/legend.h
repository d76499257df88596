#pragma once

#include <QWidget>

#include "ui/common/colours.h"

namespace arcmend {

/// The colour scale, and a key to the marks that are on show.
class Legend : public QWidget {
  Q_OBJECT

 public:
  struct Mark {
    QColor colour;
    QString meaning;
  };

  /// In the top left corner of a view, whose clicks it lets through.
  explicit Legend(QWidget* view);

  void show_key(std::optional<ColourScale> scale, std::vector<Mark> marks);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void paint_scale(QPainter& painter, ColourScale scale) const;
  int marks_top() const;

  std::optional<ColourScale> scale_;
  std::vector<Mark> marks_;
};

}  // namespace arcmend
