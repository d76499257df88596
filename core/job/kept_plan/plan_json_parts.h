#pragma once

#include <nlohmann/json.hpp>

#include "plan/model/plan.h"

// Converts the pieces of a plan to JSON (`*_json`) and back (`*_from`). Each `*_from` throws DamagedPlan or
// Json::exception for a value that no plan can have.
namespace arcmend::plan_json {

using Json = nlohmann::ordered_json;

struct DamagedPlan : std::exception {};

/// Throws DamagedPlan unless the condition holds.
void require(bool condition);

/// Whether the length is 1, apart from rounding error.
bool is_unit(Vec3 direction);

double number_from(const Json& json);
/// A whole number from `least` to `most`.
int count_from(const Json& json, int least, int most);

template <class Enum>
Enum enum_from(const Json& json) {
  const std::optional<Enum> value = named<Enum>(json.get<std::string>());
  if (!value) throw DamagedPlan();
  return *value;
}

/// An array of `write(item)` for each item.
template <class Item, class Write>
Json list_json(const std::vector<Item>& items, Write write) {
  Json list = Json::array();
  for (const Item& item : items) list.push_back(write(item));
  return list;
}

/// A vector of `read(element)` for each element of an array.
template <class Read>
auto list_from(const Json& json, Read read) {
  require(json.is_array());
  std::vector<std::invoke_result_t<Read, const Json&>> items;
  items.reserve(json.size());
  for (const Json& item : json) items.push_back(read(item));
  return items;
}

Json point_json(Vec3 point);
Vec3 point_from(const Json& json);
Json frame_json(const Frame& frame);
Frame frame_from(const Json& json);
Json problem_json(const Problem& problem);
Problem problem_from(const Json& json);
Json bead_json(const Bead& bead);
Bead bead_from(const Json& json);
Json region_json(const PlannedRegion& region);
PlannedRegion region_from(const Json& json);

}  // namespace arcmend::plan_json
