#include "cell/robot.h"

#include <nlohmann/json.hpp>

#include "base/numbers.h"
#include "base/problem.h"
#include "cell/urdf/urdf_robot.h"
#include "geometry/rotation.h"
#include "io/file.h"
#include "io/text.h"

namespace arcmend {
namespace {

using Json = nlohmann::json;

constexpr int newest_version = 2;
/// Levels of JSON. The limit protects the stack from a damaged file.
constexpr int deepest_nesting = 16;
/// mm, for the upper arm and for the forearm. The message in `robot_of` states this value.
constexpr double shortest_arm = 50;

/// Carries the reason for a refusal up to `parse_robot`, which knows the file's name.
struct Malformed : std::exception {
  explicit Malformed(Phrase why) : reason(std::move(why)) {}
  Phrase reason;
};

std::vector<double> numbers_at(const Json& json, const std::string& key, std::size_t count, Range range) {
  Json list = json.contains(key) ? json[key] : Json();
  if (!list.is_array()) list = Json::array({list});
  const auto fits = [&](const Json& item) { return item.is_number() && range.holds(item.get<double>()); };
  if (list.size() != count || !std::ranges::all_of(list, fits)) {
    const Phrase wanted = count == 1 ? phrase("a number") : phrase("{0} numbers", count);
    throw Malformed(phrase("\"{0}\" must be {1} from {2} to {3}", key, wanted, range.low, range.high));
  }
  return list.get<std::vector<double>>();
}

Vec3 axis_named(std::string_view word) {
  const double sign = word.starts_with('-') ? -1 : 1;
  const std::string_view letter = word.substr(sign < 0 ? 1 : 0);
  if (is_word(letter, "x")) return {sign, 0, 0};
  if (is_word(letter, "y")) return {0, sign, 0};
  if (is_word(letter, "z")) return {0, 0, sign};
  throw Malformed(phrase("\"axis\" must be x, y, z, -x, -y or -z"));
}

Joint joint_of(const Json& json, std::size_t number) try {
  const std::vector<double> limits = numbers_at(json, "limits_deg", 2, {-1080, 1080});
  const std::vector<double> link = numbers_at(json, "link_mm", 3, {-5000, 5000});
  if (limits[0] >= limits[1]) throw Malformed(phrase("the lower limit must come first"));
  return {json.value("name", "J" + std::to_string(number)),
          axis_named(json.value("axis", "")),
          {radians(limits[0]), radians(limits[1])},
          radians(numbers_at(json, "speed_deg_s", 1, {1, 5000})[0]),
          {link[0], link[1], link[2]},
          numbers_at(json, "radius_mm", 1, {1, 1000})[0],
          json.contains("zero_deg") ? radians(numbers_at(json, "zero_deg", 1, {-360, 360})[0]) : 0};
} catch (const Malformed& error) {
  throw Malformed(phrase("in joint {0}, {1}", number, error.reason));
}

std::optional<Make> make_of(const Json& json) {
  const bool runs_csr = !json.value("csr_name", "").empty();
  if (!json.contains("make")) return runs_csr ? std::optional(Make::Panasonic) : std::nullopt;
  const std::optional<Make> make = named<Make>(folded(json.value("make", "")));
  if (!make) throw Malformed(phrase("its make must be panasonic, abb, fanuc, kuka, yaskawa or ur"));
  if (runs_csr != (make == Make::Panasonic))
    throw Malformed(phrase("a Panasonic, and no other make, must have a csr_name"));
  return make;
}

Robot robot_of(const Json& json) {
  if (json.value("format", "") != "ArcMend robot") throw Malformed(phrase("it does not say that it is one"));
  if (json.value("version", 1.0) > newest_version) throw Malformed(phrase("it is for a newer ArcMend"));
  if (!json.contains("joints") || json["joints"].size() != joint_count)
    throw Malformed(phrase("it must list six joints"));
  Robot robot{json.value("name", "The robot"), json.value("csr_name", ""), {200, 200, 200}};
  robot.make = make_of(json);
  const std::optional<Look> look = named<Look>(folded(json.value("look", "bars")));
  if (!look) throw Malformed(phrase("its look must be bars, industrial or collaborative"));
  robot.look = *look;
  if (json.contains("colour"))
    std::ranges::transform(numbers_at(json, "colour", 3, {0, 255}), robot.colour.begin(), round_to_int);
  for (std::size_t k = 0; k < joint_count; ++k) robot.joints[k] = joint_of(json["joints"].at(k), k + 1);
  if (std::min(norm(robot.joints[1].link), norm(robot.joints[2].link + robot.joints[3].link)) < shortest_arm)
    throw Malformed(phrase("its upper arm and forearm must each be at least 50 mm long"));
  return robot;
}

}  // namespace

Names names(Make /*tag*/) {
  static constexpr std::array<std::string_view, 6> words{"panasonic", "abb",     "fanuc",
                                                         "kuka",      "yaskawa", "ur"};
  return words;
}

Names names(Look /*tag*/) {
  static constexpr std::array<std::string_view, 3> words{"bars", "industrial", "collaborative"};
  return words;
}

/// Two makers have the flange's X the other way.
Frame flange_turn_of(Make make) {
  const bool is_x_up = make == Make::Fanuc || make == Make::Yaskawa;
  return frame_from_angles({}, is_x_up ? Vec3{180, -90, 0} : Vec3{0, 90, 0});
}

std::string brand_of(Make make) {
  constexpr std::array brands{"Panasonic", "ABB", "Fanuc", "KUKA", "Yaskawa", "Universal Robots"};
  return brands[static_cast<std::size_t>(make)];
}

std::span<const BuiltInRobot> built_in_robots() {
  static const std::vector<BuiltInRobot> robots{
#include "built_in_robots.inc"
  };
  return robots;
}

bool is_robot_word(std::string_view word) {
  return word == no_robot || std::ranges::count(built_in_robots(), word, &BuiltInRobot::key) > 0;
}

Robot parse_robot(std::string_view bytes, const std::string& source) {
  const auto refuse_depth = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > deepest_nesting) throw Malformed(phrase("it is nested too deeply"));
    return true;
  };
  Phrase reason;
  try {
    return robot_of(Json::parse(decode_text(bytes), refuse_depth, true, /*ignore_comments=*/true));
  } catch (const Malformed& error) {
    reason = error.reason;
  } catch (const Json::parse_error& error) {
    reason = phrase("it is cut short or damaged at byte {0}", error.byte);
  } catch (const Json::exception&) {
    reason = phrase("a part of it is of the wrong kind");
  }
  throw InputError(ProblemCode::RobotMalformed, {source, reason});
}

std::optional<Robot> load_robot(const std::string& key_or_file, std::optional<Make> make) {
  if (key_or_file == no_robot) return std::nullopt;
  std::vector<std::string> keys;
  for (const BuiltInRobot& robot : built_in_robots()) {
    if (robot.key == key_or_file) return parse_robot(robot.text, key_or_file);
    keys.emplace_back(robot.key);
  }
  if (std::error_code ignored; !std::filesystem::exists(key_or_file, ignored))
    throw InputError(ProblemCode::RobotUnknown, {key_or_file, joined(keys, ", ")});
  if (make == Make::Panasonic) make.reset();  // It needs the name that its controller has for the arm.
  if (is_urdf_name(key_or_file)) return robot_from(load_urdf(key_or_file), make);
  Robot robot = parse_robot(read_file(key_or_file), key_or_file);
  if (!robot.make) robot.make = make;
  return robot;
}

}  // namespace arcmend
