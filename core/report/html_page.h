#pragma once

#include <string>
#include <vector>

#include "base/language.h"

namespace arcmend {

/// Builds a printable HTML page with an embedded style sheet. All text is escaped, so it cannot become
/// markup.
class HtmlPage {
 public:
  using Cells = std::vector<std::string>;

  HtmlPage(std::string_view title, Language language);

  /// Adds an element. `kind` is its CSS class: "pass", "warn", "fail", "note" or empty.
  void add(std::string_view tag, std::string_view text, std::string_view kind = "");

  /// Adds a table. If `headings` is empty, the first cell of each row is a heading.
  void add_table(const Cells& headings, const std::vector<Cells>& rows);

  /// Adds a picture with a caption. `svg` is not escaped.
  void add_figure(const std::string& svg, const std::string& caption);

  /// Elements added between `start_row` and `end_row` are laid out side by side.
  void start_row();
  void end_row();

  std::string html() const;

 private:
  void add_cells(std::string_view first_tag, std::string_view tag, const Cells& cells);

  std::string html_;
};

}  // namespace arcmend
