#include "post/gcode/cnc_text.h"

#include <fmt/format.h>

#include "base/numbers.h"

namespace arcmend {
namespace {

std::string words_of(Vec3 point, int decimals) {
  return fmt::format("X{} Y{} Z{}", fixed(point.x, decimals), fixed(point.y, decimals),
                     fixed(point.z, decimals));
}

std::string meaning_of(const WorkZero& zero) {
  switch (zero.kind) {
    case ZeroKind::Corner:
      return "the corner of the two sides at least X and Y, at the height of the sound face";
    case ZeroKind::Face:
      return "midway between the four sides, at the height of the sound face";
    case ZeroKind::Bore:
      return fmt::format("the centre of the bore of about {} mm, at the height of the sound face",
                         fixed(zero.bore_diameter.value_or(0), 0));
    case ZeroKind::Axis:
      return fmt::format("on the axis, at {}. From there the axis points out along {}",
                         zero.is_probeable ? "the end face" : "the end of the scan", words_of(zero.axis, 4));
    case ZeroKind::Points:
      return "the first point to probe";
    case ZeroKind::Repair:
      break;
  }
  return "the middle of the repair, on the finished surface. Z points out of the metal";
}

std::string direction_text(Vec3 way) {
  const std::array parts{way.x, way.y, way.z};
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (std::abs(parts[k]) > 0.9999) return {parts[k] > 0 ? '+' : '-', "XYZ"[k]};
  }
  return words_of(way, 3);
}

}  // namespace

std::string code_of(WorkOffset offset) { return "G" + std::string(name_of(offset).substr(1)); }

CncText::CncText(Control control, int number, std::string_view title) : control_(control) {
  if (is_fanuc()) text_ = fmt::format("%\nO{:04}\n", number);
  remark(title);
}

void CncText::remark(std::string_view text) {
  std::string words(text);
  // A Fanuc control shows only capitals, and takes a colon for the start of a program.
  for (char& c : words) {
    if (is_fanuc() && c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    if (is_fanuc() && (c == ':' || c == ';')) c = ',';
  }
  text_ += "(" + words + ")\n";
}

void CncText::block(std::string_view words) { text_.append(words).push_back('\n'); }

std::string CncText::word(char letter, double value) const {
  return letter + fixed(value, is_fanuc() ? 3 : 4);
}

void CncText::describe(const WorkZero& zero, WorkOffset offset) {
  remark(fmt::format("Work zero: {}.", meaning_of(zero)));
  remark(fmt::format("In the scan it is at {}, with its X along {} and its Z along {}.",
                     words_of(zero.frame.origin, 3), words_of(zero.frame.x, 5), words_of(zero.frame.z, 5)));
  for (const ProbeTouch& probing : zero.probings)
    remark(fmt::format("Touch the part at {} in {}, moving along {}.", words_of(probing.at, 3),
                       code_of(offset), direction_text(probing.approach)));
  if (zero.kind != ZeroKind::Repair)
    remark(fmt::format("The middle of these cuts is at {}.", words_of(zero.middle, 1)));
}

void CncText::coolant_on(Coolant coolant) {
  if (coolant != Coolant::Off) block(coolant == Coolant::Flood ? "M8" : "M7");
}

std::string CncText::finish() && { return std::move(text_) + (is_fanuc() ? "M30\n%\n" : "M2\n"); }

}  // namespace arcmend
