#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/problem.h"

namespace arcmend {

struct CsrLine {
  std::size_t number = 0;
  std::vector<std::string> fields;  ///< At least one, without blanks at their ends.
};

/// A CSR file split into lines and fields, but not yet interpreted.
struct CsrSections {
  std::string file;
  std::map<std::string, std::string> description;  ///< Keys are in lower case.
  std::vector<CsrLine> poses;
  std::vector<CsrLine> commands;

  /// The error for a bad line. `reason` completes the sentence "line 12 ...".
  InputError fault(const CsrLine& line, const Phrase& reason) const;

  /// The number in a field, counted from 0. Throws InputError if it is missing or impossibly large.
  double number(const CsrLine& line, std::size_t field) const;
};

/// Splits a program in any encoding and with any line ending. `file` is for messages. Throws InputError if
/// there is no [Command] section.
CsrSections split_csr(std::string_view bytes, const std::string& file);

}  // namespace arcmend
