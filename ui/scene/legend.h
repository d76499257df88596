#pragma once

#include <QWidget>

#include "ui/common/colours.h"

namespace arcmend {

/// Shows the colour scale, and a key to the visible marks.
class Legend : public QWidget {
  Q_OBJECT

 public:
  struct Mark {
    QColor colour;
    QString meaning;
  };

  /// Places itself in the top left corner of the view. Clicks pass through it.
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
