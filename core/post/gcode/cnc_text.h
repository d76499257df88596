#pragma once

#include <string>

#include "finish/machining.h"

namespace arcmend {

/// "G54" and so on.
std::string code_of(WorkOffset offset);

/// Builds a program in the dialect of a control.
class CncText {
 public:
  /// `title` becomes the first remark. `number` is the program's, on a control that needs one.
  CncText(Control control, int number, std::string_view title);

  /// \pre The text has no round brackets.
  void remark(std::string_view text);
  void block(std::string_view words);

  /// Remarks on the work zero: what it is, where to probe it, and where it lies in the scan.
  void describe(const WorkZero& zero, WorkOffset offset);
  void coolant_on(Coolant coolant);

  /// Ends the program, and returns it.
  std::string finish() &&;

  bool is_fanuc() const { return control_ == Control::Fanuc; }

  /// A word such as "X1.500". It always has a decimal point, because a Fanuc control would read microns.
  std::string word(char letter, double value) const;

 private:
  Control control_;
  std::string text_;
};

}  // namespace arcmend
