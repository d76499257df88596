#pragma once

#include <QFrame>

#include "ui/common/widgets.h"

class QHBoxLayout;

namespace arcmend {

/// A message across the top of a window. Unlike a message box, it does not stand in the way of the remedy.
class Banner : public QFrame {
  Q_OBJECT

 public:
  explicit Banner(QWidget* parent = nullptr);

  void say(const QString& text, Tone tone);
  void complain(const Problem& problem);
  /// Says what `work` returns, or complains of the bad input that stopped it.
  void report(const std::function<QString()>& work);

  /// Adds a button to what was last said.
  void offer(const QString& label, std::function<void()> remedy);

 private:
  QLabel* text_;
  QHBoxLayout* buttons_;
};

}  // namespace arcmend
