#pragma once

#include <string>
#include <vector>

#include "base/language.h"
#include "base/problem.h"
#include "base/shown_units.h"

namespace arcmend {

/// Rich text is the HTML that Qt can lay out. It has no flexible boxes, and its pictures are `img` elements
/// whose source is "svg:" and the percent-encoded SVG.
enum class Markup { Browser, RichText };

/// Builds a printable HTML page with an embedded style sheet. All text is escaped, so it cannot become
/// markup.
class HtmlPage {
 public:
  using Cells = std::vector<std::string>;

  HtmlPage(std::string_view title, Wording wording, Markup markup = Markup::Browser);

  /// The text in the page's language, with its marks filled.
  std::string tr(std::string_view english, const std::vector<Word>& words = {}) const;
  std::string text(const Figure& figure) const { return text_in(wording_, figure); }

  ShownUnit unit(std::string_view metric) const { return shown_unit(metric, wording_.units); }
  /// A heading or a caption, with the page's unit in its brackets.
  std::string label(const std::string& text) const { return label_in(wording_.units, text); }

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

  Wording wording_;
  Markup markup_;
  bool is_in_row_ = false;
  std::string html_;
};

}  // namespace arcmend
