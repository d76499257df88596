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

std::string escaped(std::string_view text) {
  std::string html;
  for (const char c : decode_text(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    html += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return html;
}

}  // namespace

HtmlPage::HtmlPage(std::string_view title, Language language)
    : html_(fmt::format(
          "<!DOCTYPE html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\"><meta name=\"generator\" "
          "content=\"ArcMend {}\">\n<title>{}</title><style>{}</style></head><body>\n",
          name_of(language), version(), escaped(title), style)) {}

void HtmlPage::add(std::string_view tag, std::string_view text, std::string_view kind) {
  html_ += fmt::format("<{0}{1}>{2}</{0}>\n", tag, kind.empty() ? "" : fmt::format(" class=\"{}\"", kind),
                       escaped(text));
}

void HtmlPage::add_cells(std::string_view first_tag, std::string_view tag, const Cells& cells) {
  html_ += "<tr>";
  for (const std::string& cell : cells) add(&cell == cells.data() ? first_tag : tag, cell);
  html_ += "</tr>";
}

void HtmlPage::add_table(const Cells& headings, const std::vector<Cells>& rows) {
  html_ += "<table>";
  if (!headings.empty()) add_cells("th", "th", headings);
  for (const Cells& row : rows) add_cells(headings.empty() ? "th" : "td", "td", row);
  html_ += "</table>\n";
}

void HtmlPage::add_figure(const std::string& svg, const std::string& caption) {
  html_ += "<figure>" + svg;
  add("figcaption", caption);
  html_ += "</figure>";
}

void HtmlPage::start_row() { html_ += "<div class=\"row\">"; }

void HtmlPage::end_row() { html_ += "</div>\n"; }

std::string HtmlPage::html() const { return html_ + "</body></html>\n"; }

}  // namespace arcmend
