#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/text.h"

namespace arcmend {

struct ArchivePart {
  std::string path;
  std::string bytes;
  std::optional<std::size_t> claimed_size;
  bool is_encrypted = false;
};

inline std::string zip_number(std::size_t value, int bytes) {
  std::string text;
  for (int k = 0; k < bytes; ++k) text += static_cast<char>((value >> (8 * k)) & 0xFFU);
  return text;
}

inline std::uint32_t checksum(std::string_view bytes) {
  std::uint32_t sum = ~0U;
  for (const char c : bytes) {
    sum ^= static_cast<unsigned char>(c);
    for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1U) ^ ((sum & 1U) * 0xEDB88320U);
  }
  return ~sum;
}

/// A ZIP archive whose parts are stored without compression.
inline std::string zipped(const std::vector<ArchivePart>& parts) {
  std::string body;
  std::string directory;
  for (const ArchivePart& part : parts) {
    const std::string header = joined(
        {zip_number(20, 2), zip_number(part.is_encrypted ? 1 : 0, 2), zip_number(0, 6),
         zip_number(checksum(part.bytes), 4), zip_number(part.bytes.size(), 4),
         zip_number(part.claimed_size.value_or(part.bytes.size()), 4), zip_number(part.path.size(), 4)},
        "");
    directory += joined({"PK\x01\x02", zip_number(20, 2), header, std::string(10, '\0'),
                         zip_number(body.size(), 4), part.path},
                        "");
    body += joined({"PK\x03\x04", header, part.path, part.bytes}, "");
  }
  return joined({body, directory, "PK\x05\x06", zip_number(0, 4), zip_number(parts.size(), 2),
                 zip_number(parts.size(), 2), zip_number(directory.size(), 4), zip_number(body.size(), 4),
                 zip_number(0, 2)},
                "");
}

/// A workbook with these rows on sheets named S1, S2... The last part is the last sheet.
inline std::vector<ArchivePart> workbook_of(const std::vector<std::string>& sheets,
                                            const std::string& first_state = "visible") {
  std::string tabs;
  std::string links = R"(<Relationship Id="s" Type="a/sharedStrings" Target="/xl/words.xml"/>)";
  std::vector<ArchivePart> parts;
  for (std::size_t k = 0; k < sheets.size(); ++k) {
    const std::string name = "S" + std::to_string(k + 1);
    tabs += joined(
        {"<sheet name='", name, "' state='", k == 0 ? first_state : "visible", "' r:id='", name, "'/>"}, "");
    links +=
        joined({"<Relationship Id='", name, "' Type='a/worksheet' Target='sheets/", name, ".xml'/>"}, "");
    parts.push_back({"xl/sheets/" + name + ".xml",
                     "<x:worksheet><x:sheetData>" + sheets[k] + "</x:sheetData></x:worksheet>"});
  }
  parts.insert(
      parts.begin(),
      {{"_rels/.rels",
        R"(<Relationships><Relationship Id="w" Type="a/officeDocument" Target="xl/workbook.xml"/></Relationships>)"},
       {"xl/workbook.xml", "<workbook><sheets>" + tabs + "</sheets></workbook>"},
       {"xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>"},
       {"xl/words.xml",
        "<sst><si><t>Current</t></si><si><t>Tensión</t></si><si><r><t>Speed</t></r><r><t> </t></r>"
        "<r><t>(cm/_x000D_\nmin)</t></r><rPh><t>gas</t></rPh></si></sst>"}});
  return parts;
}

}  // namespace arcmend
