#pragma once

#include <QFrame>

#include "ui/common/widgets.h"

class QHBoxLayout;

namespace arcmend {

/// A message across the top of a window. Unlike a message box, it lets the user keep working on the problem.
class Banner : public QFrame {
  Q_OBJECT

 public:
  explicit Banner(QWidget* parent = nullptr);

  void say(const QString& text, Tone tone);
  void complain(const Problem& problem);

  /// Runs `work` and shows the text that it returns, or the message of the InputError that it throws.
  void report(const std::function<QString()>& work);

  /// Adds a button to the current message.
  void offer(const QString& label, std::function<void()> remedy);

 private:
  QLabel* text_;
  QHBoxLayout* buttons_;
};

}  // namespace arcmend
