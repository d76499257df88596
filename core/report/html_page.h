#pragma once

#include <string>
#include <vector>

#include "base/language.h"

namespace arcmend {

/// A page to print, with its style inside. All text is escaped, so that none can become markup.
class HtmlPage {
 public:
  using Cells = std::vector<std::string>;

  HtmlPage(std::string_view title, Language language);

  /// `kind` is "pass", "fail", "note" or nothing.
  void add(std::string_view tag, std::string_view text, std::string_view kind = "");
  /// With no headings, the first cell of each row is one.
  void add_table(const Cells& headings, const std::vector<Cells>& rows);
  /// `svg` is taken as it is.
  void add_figure(const std::string& svg, const std::string& caption);
  /// What is added between these two stands side by side.
  void start_row();
  void end_row();

  std::string html() const;

 private:
  void add_cells(std::string_view first_tag, std::string_view tag, const Cells& cells);

  std::string html_;
};

}  // namespace arcmend
