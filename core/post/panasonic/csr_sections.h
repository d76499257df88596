#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/problem.h"

namespace arcmend {

struct CsrLine {
  std::size_t number = 0;
  std::vector<std::string> fields;  ///< At least one, without blanks at their ends.
};

/// How many fields an AU or AJ pose, and an AV pose, has before those of the external axes.
constexpr std::size_t angle_pose_fields = 8;
constexpr std::size_t vector_pose_fields = 11;

/// A CSR file split into lines and fields, but not yet interpreted.
struct CsrSections {
  std::string file;
  std::map<std::string, std::string> description;  ///< Keys are in lower case.
  std::vector<CsrLine> pose_headings;              ///< Lines such as "/Name, Type, X, Y, Z, U, V, W, G1".
  std::vector<CsrLine> poses;
  std::vector<CsrLine> commands;

  /// The names of the external axes, which follow the torch's coordinates, in the last heading above a pose.
  /// They point into `pose_headings`.
  std::span<const std::string> axis_names(const CsrLine& pose) const;

  /// The error for a bad line. `reason` completes the sentence "line 12 ...".
  InputError fault(const CsrLine& line, const Phrase& reason) const;

  /// The number in a field, counted from 0. Throws InputError if it is missing or impossibly large.
  double number(const CsrLine& line, std::size_t field) const;
};

/// Splits a program in any encoding and with any line ending. `file` is for messages. Throws InputError if
/// there is no [Command] section.
CsrSections split_csr(std::string_view bytes, const std::string& file);

}  // namespace arcmend
