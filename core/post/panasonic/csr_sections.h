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

/// A CSR file as lines of fields, before any meaning.
struct CsrSections {
  std::string file;
  std::map<std::string, std::string> description;  ///< Keys are in lower case.
  std::vector<CsrLine> poses;
  std::vector<CsrLine> commands;

  InputError fault(const CsrLine& line, const Phrase& reason) const;

  /// Throws InputError unless the field is a number of a sane size.
  double number(const CsrLine& line, std::size_t field) const;
};

/// Takes any encoding and line ending. Throws InputError.
CsrSections split_csr(std::string_view bytes, const std::string& file);

}  // namespace arcmend
