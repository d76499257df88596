#include "post/makers/dialect.h"

#include "base/numbers.h"

namespace arcmend {

std::string labelled(std::initializer_list<std::string_view> labels, Vec3 numbers, int decimals,
                     std::string_view separator) {
  const std::array values{numbers.x, numbers.y, numbers.z};
  std::string text;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (k > 0) text += separator;
    if (k < labels.size()) text += std::data(labels)[k];
    text += fixed(values[k], decimals);
  }
  return text;
}

std::string pendant_text(const Frame& frame, std::initializer_list<std::string_view> angle_labels) {
  return labelled({"X ", "Y ", "Z "}, frame.origin, 2, " ") + " " +
         labelled(angle_labels, fixed_angles_deg(frame), 2, " ");
}

std::string in_capitals(std::string name) {
  for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return name;
}

}  // namespace arcmend
