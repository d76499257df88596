#include "io/xlsx.h"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "base/numbers.h"
#include "io/text.h"
#include "io/zip_archive.h"

namespace arcmend {
namespace {

/// Limits that keep a damaged workbook to a few hundred megabytes of memory. A bead table is a thousand times
/// smaller. Cells are counted over all sheets, with the empty ones to their left.
constexpr std::size_t most_unpacked_megabytes = 50;
constexpr std::size_t most_cells = 1'000'000;
constexpr std::size_t most_text_bytes = 50'000'000;
constexpr std::ptrdiff_t most_tags_and_attributes = 5'000'000;
/// The size of a sheet, as the format defines it.
constexpr std::size_t last_column = 16'384;
constexpr std::size_t last_row = 1'048'576;
/// Numbers are saved with 17 digits, as in 0.40000000000000002. This many decimals give what was typed.
constexpr int typed_decimals = 10;

/// The container of xls workbooks, and of encrypted xlsx workbooks.
constexpr std::string_view compound_file_mark = "\xD0\xCF\x11\xE0";

ArchiveError other_format() {
  return ArchiveError(phrase("it is in another format than xlsx, such as xls, xlsb or ods"));
}
ArchiveError too_many_cells() { return ArchiveError(phrase("it has too many cells")); }

ArchiveError compound_file_error(std::string_view bytes) {
  std::string stream_name;  // In UTF-16.
  for (const char c : std::string_view("EncryptedPackage")) stream_name.append({c, '\0'});
  if (bytes.find(stream_name) == std::string_view::npos) return other_format();
  return ArchiveError(phrase("it is protected by a password"));
}

/// A name without its namespace prefix, which each writer chooses for itself.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> children_of(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

/// The first child with this name, or an empty node.
pugi::xml_node child_of(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

std::string_view attribute_of(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute found) { return local_name(found.name()) == name; })
      .value();
}

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t value = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc{} && stop == text.end() ? std::optional(value) : std::nullopt;
}

/// The column of a reference such as "AB12", from 1. It is zero if the reference names no column.
std::size_t column_of(std::string_view reference) {
  constexpr std::size_t letters = 26;
  std::size_t column = 0;
  for (const char c : reference) {
    if (c < 'A' || c > 'Z') break;
    column = column * letters + static_cast<std::size_t>(c - 'A' + 1);
    if (column > last_column) return 0;
  }
  return column;
}

/// The text of a shared or inline string on one line, with its differently formatted runs joined.
std::string string_of(pugi::xml_node item) {
  std::string text = child_of(item, "t").text().get();
  for (const pugi::xml_node run : children_of(item, "r")) text += child_of(run, "t").text().get();
  constexpr std::string_view escaped_return = "_x000D_";
  std::string line;
  for (std::string_view rest = text; !rest.empty();) {
    const bool is_escape = rest.starts_with(escaped_return);
    if (!is_escape) line += rest[0] == '\n' || rest[0] == '\r' ? ' ' : rest[0];
    rest.remove_prefix(is_escape ? escaped_return.size() : 1);
  }
  return line;
}

/// A link from one part of the workbook to another.
struct Link {
  std::string kind;  ///< The last word of its type, such as "worksheet".
  std::string path;
};

/// By their identifiers.
using Links = std::map<std::string, Link, std::less<>>;

std::optional<std::string> path_of_kind(const Links& links, std::string_view kind) {
  for (const auto& [id, link] : links) {
    if (link.kind == kind) return link.path;
  }
  return std::nullopt;
}

class WorkbookReader {
 public:
  explicit WorkbookReader(std::string_view bytes) : archive_(bytes, most_unpacked_megabytes) {}

  std::vector<Worksheet> sheets() && {
    const std::string path = workbook_path();
    const pugi::xml_document workbook = part(path);
    if (local_name(workbook.document_element().name()) != "workbook") throw other_format();
    const Links links = links_of(path);
    if (const auto strings = path_of_kind(links, "sharedStrings")) read_strings(*strings);
    std::vector<Worksheet> found;
    for (const pugi::xml_node tab : children_of(child_of(workbook.document_element(), "sheets"), "sheet")) {
      const auto link = links.find(attribute_of(tab, "id"));
      if (link == links.end()) throw damaged_part(path);
      const std::string_view state = attribute_of(tab, "state");
      if (link->second.kind == "worksheet" && (state.empty() || state == "visible"))
        found.push_back({std::string(attribute_of(tab, "name")), rows_of(link->second.path)});
    }
    if (found.empty()) throw ArchiveError(phrase("it has no visible worksheet"));
    return found;
  }

 private:
  pugi::xml_document part(const std::string& path) {
    const std::string text = decode_text(archive_.read(path));
    if (std::ranges::count(text, '<') + std::ranges::count(text, '=') > most_tags_and_attributes)
      throw too_many_cells();
    pugi::xml_document document;
    if (!document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
                              pugi::encoding_utf8))
      throw damaged_part(path);
    return document;
  }

  /// The links from a part or, for an empty path, from the archive itself.
  Links links_of(const std::filesystem::path& path) {
    const std::filesystem::path folder = path.parent_path();
    const pugi::xml_document list =
        part((folder / "_rels" / (path.filename().string() + ".rels")).generic_string());
    Links links;
    for (const pugi::xml_node link : children_of(list.document_element(), "Relationship")) {
      const std::string_view type = attribute_of(link, "Type");
      const std::filesystem::path target = folder / attribute_of(link, "Target");
      spend_text(target.native().size());
      links.emplace(attribute_of(link, "Id"),
                    Link{std::string(type.substr(type.rfind('/') + 1)),
                         target.lexically_normal().relative_path().generic_string()});
    }
    return links;
  }

  std::string workbook_path() {
    if (!archive_.has("_rels/.rels")) throw other_format();
    const std::optional<std::string> path = path_of_kind(links_of({}), "officeDocument");
    if (!path || path->ends_with(".bin")) throw other_format();
    return *path;
  }

  void read_strings(const std::string& path) {
    const pugi::xml_document list = part(path);
    const std::vector<pugi::xml_node> items = children_of(list.document_element(), "si");
    if (items.size() > most_cells) throw too_many_cells();
    strings_.reserve(items.size());
    for (const pugi::xml_node item : items) strings_.push_back(string_of(item));
  }

  std::vector<SheetRow> rows_of(const std::string& path) {
    const pugi::xml_document sheet = part(path);
    std::vector<SheetRow> rows;
    std::size_t number = 0;
    for (const pugi::xml_node row : children_of(child_of(sheet.document_element(), "sheetData"), "row")) {
      const std::string_view stated = attribute_of(row, "r");
      const std::size_t next = stated.empty() ? number + 1 : whole_number(stated).value_or(0);
      if (next <= number || next > last_row) throw damaged_part(path);
      number = next;
      if (std::vector<std::string> cells = cells_of(row, path); !cells.empty())
        rows.push_back({static_cast<int>(number), std::move(cells)});
    }
    return rows;
  }

  std::vector<std::string> cells_of(pugi::xml_node row, const std::string& path) {
    std::vector<std::string> cells;
    std::size_t column = 0;
    for (const pugi::xml_node cell : children_of(row, "c")) {
      const std::string_view reference = attribute_of(cell, "r");
      const std::size_t next = reference.empty() ? column + 1 : column_of(reference);
      if (next <= column) throw damaged_part(path);
      column = next;
      const std::string whole = text_of_cell(cell, path);
      spend_text(whole.size());
      const std::string_view text = trimmed(whole);
      if (text.empty()) continue;
      cells_ += column - cells.size();
      if (cells_ > most_cells) throw too_many_cells();
      cells.resize(column);
      cells.back() = text;
    }
    return cells;
  }

  std::string text_of_cell(pugi::xml_node cell, const std::string& path) const {
    const std::string_view type = attribute_of(cell, "t");
    if (type == "inlineStr") return string_of(child_of(cell, "is"));
    const std::string_view value = trimmed(child_of(cell, "v").text().get());
    if (type == "str" && !child_of(cell, "v").empty()) return std::string(value);
    if (value.empty()) {
      const pugi::xml_node formula = child_of(cell, "f");
      return formula.empty() ? std::string() : std::string("=") + formula.text().get();
    }
    if (type == "b") return value == "0" || value == "false" ? "FALSE" : "TRUE";
    if (type == "s") {
      const std::size_t index = whole_number(value).value_or(strings_.size());
      if (index >= strings_.size()) throw damaged_part(path);
      return strings_[index];
    }
    const std::optional<double> number = parse_number(value);
    return number ? brief(*number, typed_decimals) : std::string(value);
  }

  /// One long shared string may be used by every cell, so the unpacked size does not limit the text.
  void spend_text(std::size_t bytes) {
    text_bytes_ += bytes;
    if (text_bytes_ > most_text_bytes) throw too_many_cells();
  }

  ZipArchive archive_;
  std::vector<std::string> strings_;
  std::size_t cells_ = 0;
  std::size_t text_bytes_ = 0;
};

}  // namespace

bool is_workbook(std::string_view bytes) { return is_zip(bytes) || bytes.starts_with(compound_file_mark); }

std::vector<Worksheet> parse_xlsx(std::string_view bytes, const Figure& name) {
  try {
    if (bytes.starts_with(compound_file_mark)) throw compound_file_error(bytes);
    return WorkbookReader(bytes).sheets();
  } catch (const ArchiveError& error) {
    throw InputError(ProblemCode::WorkbookUnreadable, {name, error.reason});
  }
}

}  // namespace arcmend
