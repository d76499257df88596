#include "job/settings/shape_list.h"

#include "job/settings/setting_forms.h"

namespace arcmend {
namespace {

using namespace setting_forms;

constexpr std::size_t most_shapes = 100;
/// mm. No side of a box or a cylinder is shorter.
constexpr double least_size = 0.1;

std::optional<GivenShape> shape_of(std::string_view what, std::vector<double> numbers) {
  using enum GivenShape::Kind;
  const std::size_t count = numbers.size();
  numbers.resize(7);
  GivenShape shape{
      File, {numbers[0], numbers[1], numbers[2]}, {numbers[3], numbers[4], numbers[5]}, numbers[6]};
  const Vec3 size = Block::between(shape.first, shape.second).size();
  bool is_whole = !what.empty() && (count == 0 || count == 3 || count == 6);
  if (is_word(what, "box")) {
    shape.kind = Box;
    is_whole = count == 6 && std::min({size.x, size.y, size.z}) >= least_size;
  } else if (is_word(what, "cylinder")) {
    shape.kind = Cylinder;
    is_whole = count == 7 && std::min(norm(size), shape.diameter) >= least_size;
  } else {
    shape.file = what;
  }
  return is_whole ? std::optional(shape) : std::nullopt;
}

GivenShape parse_shape(const Setting::Text& text, std::string_view item) {
  std::size_t at = item.rfind('@');
  // An @ that is followed by letters belongs to a file's name.
  if (item.find_first_not_of("@0123456789+-.,; ", std::min(at, item.size())) != std::string_view::npos)
    at = std::string_view::npos;
  const std::string_view list = at == std::string_view::npos ? "" : item.substr(at + 1);
  const std::optional<GivenShape> shape =
      shape_of(trimmed(item.substr(0, at)), checked_numbers(text, {{-10'000, 10'000}, 3}, 0, list));
  if (!shape)
    throw malformed(
        text, item,
        phrase("shapes such as clamp.stl@X,Y,Z or box@X,Y,Z,X,Y,Z or cylinder@X,Y,Z,X,Y,Z,D, parted by |"));
  return *shape;
}

std::string shape_text(const GivenShape& shape) {
  const std::string points = point_list({shape.first, shape.second});
  if (shape.kind == GivenShape::Kind::Cylinder) return "cylinder@" + points + "," + brief(shape.diameter);
  return (shape.kind == GivenShape::Kind::Box ? "box" : shape.file.string()) + "@" + points;
}

}  // namespace

std::vector<GivenShape> parse_shapes(const Setting::Text& text, std::string_view list) {
  std::vector<GivenShape> shapes;
  for (const std::string_view item : pieces_of(list, '|')) shapes.push_back(parse_shape(text, trimmed(item)));
  if (shapes.size() > most_shapes) throw malformed(text, list, phrase("at most {0} shapes", most_shapes));
  return shapes;
}

std::string shapes_text(const std::vector<GivenShape>& shapes) { return list_text(shapes, "|", shape_text); }

}  // namespace arcmend
