#include "report/html_page.h"

#include <fmt/core.h>

#include "base/version.h"
#include "io/text.h"

namespace arcmend {
namespace {

constexpr std::string_view style =
    R"(body{font:10.5pt/1.35 sans-serif;color:#111;max-width:190mm;margin:12mm auto}
h1{font-size:17pt;margin:0}h2{font-size:12pt;border-bottom:1px solid #999;margin:14pt 0 4pt;break-after:avoid}
table{border-collapse:collapse;width:100%}th,td{text-align:left;padding:2pt 8pt 2pt 0;vertical-align:top;border-bottom:1px solid #e3e3e3}
th{font-weight:normal;color:#555}tr,figure,.row{break-inside:avoid}.row{display:flex;gap:5mm;align-items:flex-start}
figure{margin:0;flex:0 0 31.5%}figcaption{color:#555;font-size:9pt}p{margin:4pt 0;overflow-wrap:anywhere}
.pass,.warn,.fail{font-weight:bold;padding:5pt;border:2px solid}.pass{color:#14532d}.fail{color:#8a1c13}
.warn{color:#7a4a00}.note{color:#555;font-size:9pt}
@page{margin:14mm}@media print{body{margin:0}})";

constexpr std::string_view rich_text_style =
    R"(body{font-size:9pt;color:#111}h1{font-size:15pt}h2{font-size:11pt;margin:10px 0 2px}p{margin:3px 0}
th,td{padding:2px 6px 2px 0;border-bottom:1px solid #ccc}th{font-weight:normal;color:#555}.cell{border-bottom:0}
.pass,.warn,.fail{font-weight:bold;font-size:11pt}.pass{color:#14532d}.fail{color:#8a1c13}.warn{color:#7a4a00}
.note{color:#555;font-size:8pt})";

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char c : text)
    encoded += std::string_view("%<>&\"#").find(c) != std::string_view::npos ? fmt::format("%{:02X}", c)
                                                                             : std::string(1, c);
  return encoded;
}

std::string escaped(std::string_view text) {
  std::string html;
  for (const char c : decode_text(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    html += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return html;
}

}  // namespace

HtmlPage::HtmlPage(std::string_view title, Wording wording, Markup markup)
    : wording_(wording),
      markup_(markup),
      html_(fmt::format(
          "<!DOCTYPE html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\"><meta name=\"generator\" "
          "content=\"ArcMend {}\">\n<title>{}</title><style>{}</style></head><body>\n",
          name_of(wording.language), version(), escaped(title),
          markup == Markup::Browser ? style : rich_text_style)) {}

std::string HtmlPage::tr(std::string_view english, const std::vector<Word>& words) const {
  return worded(english, words, wording_);
}

void HtmlPage::add(std::string_view tag, std::string_view text, std::string_view kind) {
  html_ += fmt::format("<{0}{1}>{2}</{0}>\n", tag, kind.empty() ? "" : fmt::format(" class=\"{}\"", kind),
                       escaped(text));
}

void HtmlPage::add_cells(std::string_view first_tag, std::string_view tag, const Cells& cells) {
  html_ += "<tr>";
  for (const std::string& cell : cells)
    html_ += fmt::format("<{0}{1}>{2}</{0}>\n", &cell == cells.data() ? first_tag : tag,
                         markup_ == Markup::RichText ? " align=\"left\"" : "", escaped(cell));
  html_ += "</tr>";
}

void HtmlPage::add_table(const Cells& headings, const std::vector<Cells>& rows) {
  const bool is_rich = markup_ == Markup::RichText;
  if (is_rich && is_in_row_) html_ += "<td class=\"cell\">";
  html_ += is_rich ? R"(<table width="100%" cellspacing="0" style="border-collapse:collapse">)" : "<table>";
  if (!headings.empty()) add_cells("th", "th", headings);
  for (const Cells& row : rows) add_cells(headings.empty() ? "th" : "td", "td", row);
  html_ += is_rich && is_in_row_ ? "</table></td>" : "</table>\n";
}

void HtmlPage::add_figure(const std::string& svg, const std::string& caption) {
  if (markup_ == Markup::RichText) {
    html_ += R"(<td class="cell" width="33%"><img width="200" height="220" src="svg:)" +
             percent_encoded(svg) + "\">";
    add("p", caption, "note");
    html_ += "</td>";
    return;
  }
  html_ += "<figure>" + svg;
  add("figcaption", caption);
  html_ += "</figure>";
}

void HtmlPage::start_row() {
  is_in_row_ = true;
  html_ += markup_ == Markup::RichText ? R"(<table width="100%"><tr>)" : R"(<div class="row">)";
}

void HtmlPage::end_row() {
  is_in_row_ = false;
  html_ += markup_ == Markup::RichText ? "</tr></table>\n" : "</div>\n";
}

std::string HtmlPage::html() const { return html_ + "</body></html>\n"; }

}  // namespace arcmend
