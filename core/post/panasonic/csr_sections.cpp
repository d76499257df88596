#include "post/panasonic/csr_sections.h"

#include <algorithm>
#include <set>

#include "base/numbers.h"
#include "io/text.h"

namespace arcmend {
namespace {

/// A field with a larger magnitude is taken as damaged. Empirical.
constexpr double largest_number = 1e7;

}  // namespace

std::span<const std::string> CsrSections::axis_names(const CsrLine& pose) const {
  const auto below = std::ranges::upper_bound(pose_headings, pose.number, {}, &CsrLine::number);
  if (below == pose_headings.begin()) return {};
  const std::vector<std::string>& names = std::prev(below)->fields;
  // The heading of AV poses goes on with Z1, Z2 and Z3.
  const bool has_vectors =
      names.size() >= vector_pose_fields && folded(names[angle_pose_fields]).starts_with('z');
  return std::span(names).subspan(
      std::min(names.size(), has_vectors ? vector_pose_fields : angle_pose_fields));
}

InputError CsrSections::fault(const CsrLine& line, const Phrase& reason) const {
  return {ProblemCode::ProgramMalformed, {file, phrase("line {0} {1}", line.number, reason)}};
}

double CsrSections::number(const CsrLine& line, std::size_t field) const {
  const std::optional<double> value =
      field < line.fields.size() ? parse_number(line.fields[field]) : std::nullopt;
  if (!value || std::abs(*value) > largest_number)
    throw fault(line, phrase("needs a number in field {0}", field + 1));
  return *value;
}

CsrSections split_csr(std::string_view bytes, const std::string& file) {
  const std::string text = decode_text(bytes);
  CsrSections sections{file};
  std::set<std::string> seen;
  std::string section;
  WordReader reader(text);
  for (std::size_t number = 1; !reader.at_end(); ++number) {
    const std::string_view row = trimmed(reader.line());
    if (row.starts_with('[')) seen.insert(section = folded(row.substr(0, row.find(']'))).substr(1));
    if (row.empty() || row.starts_with('[')) continue;
    CsrLine line{number};
    for (const std::string_view field : split(row, ',')) line.fields.emplace_back(trimmed(field));
    if (row.starts_with('/')) {
      if (section == "pose" && is_word(trimmed(std::string_view(line.fields[0]).substr(1)), "name"))
        sections.pose_headings.push_back(line);
      continue;
    }
    if (section == "description" && line.fields.size() > 1)
      sections.description[folded(line.fields[0])] = line.fields[1];
    if (section == "pose") sections.poses.push_back(line);
    if (section == "command") sections.commands.push_back(line);
  }
  if (seen.contains("command")) return sections;
  if (seen.contains("description"))
    throw InputError(ProblemCode::FileTruncated, {file, phrase("before its commands")});
  throw InputError(ProblemCode::ProgramMalformed, {file, phrase("it has no [Command] section")});
}

}  // namespace arcmend
