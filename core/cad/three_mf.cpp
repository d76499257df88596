#include "cad/three_mf.h"

#include <zip.h>
#include <limits>
#include <map>
#include <memory>
#include <pugixml.hpp>

#include "base/numbers.h"
#include "io/scan_limits.h"

namespace arcmend {
namespace {

/// Stands for the count of triangles in anything that is damaged. It spoils every sum that it is in.
constexpr double garbled = std::numeric_limits<double>::quiet_NaN();
/// The numbers in a transform: three axes and an origin.
constexpr int transform_numbers = 12;

/// The triangles in each object, by its id. An object comes before any other that uses it.
using Counts = std::map<std::string, double>;

std::vector<zip_stat_t> models_in(zip_t& archive) {
  std::vector<zip_stat_t> models;
  for (zip_int64_t k = 0; k < zip_get_num_entries(&archive, 0); ++k) {
    zip_stat_t entry{};
    if (zip_stat_index(&archive, k, 0, &entry) == 0 && std::string_view(entry.name).ends_with(".model"))
      models.push_back(entry);
  }
  return models;
}

/// Empty if the entry is damaged. Its checksum is tested only by reading past its end.
std::string unpacked(zip_t& archive, const zip_stat_t& entry) {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(&archive, entry.index, 0),
                                                                zip_fclose);
  if (!file) return {};
  std::string text;
  std::array<char, 65536> block{};
  while (text.size() <= entry.size) {
    const zip_int64_t count = zip_fread(file.get(), block.data(), block.size());
    if (count == 0) return text;
    if (count < 0) break;
    text.append(block.data(), count);
  }
  return {};
}

std::optional<double> unit_named(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, double>, 6> units{{{"micron", 1e-3},
                                                                      {"millimeter", 1},
                                                                      {"centimeter", 10},
                                                                      {"inch", 25.4},
                                                                      {"foot", 304.8},
                                                                      {"meter", 1000}}};
  for (const auto& [name, millimetres] : units) {
    if (word == name) return millimetres;
  }
  return std::nullopt;
}

/// Assimp reads a number only up to a decimal comma or a stray letter.
double number_in(std::string_view text) {
  return text.find(',') == std::string_view::npos ? parse_number(trimmed(text)).value_or(garbled) : garbled;
}

double triangles_in(pugi::xml_node mesh) {
  double vertices = 0;
  for (const pugi::xml_node vertex : mesh.child("vertices").children("vertex")) {
    for (const char* axis : {"x", "y", "z"}) {
      if (std::isnan(number_in(vertex.attribute(axis).value()))) return garbled;
    }
    ++vertices;
  }
  double triangles = 0;
  for (const pugi::xml_node triangle : mesh.child("triangles").children("triangle")) {
    for (const char* corner : {"v1", "v2", "v3"}) {
      const double index = number_in(triangle.attribute(corner).value());
      if (std::isnan(index) || index < 0 || index >= vertices) return garbled;
    }
    ++triangles;
  }
  return triangles;
}

bool is_transform(std::string_view text) {
  WordReader words(text);
  for (int k = 0; k < transform_numbers; ++k) {
    if (std::isnan(number_in(words.word()))) return false;
  }
  return words.word().empty();
}

double triangles_placed(const pugi::xml_object_range<pugi::xml_named_node_iterator>& items,
                        const Counts& counts) {
  double triangles = 0;
  for (const pugi::xml_node item : items) {
    const auto object = counts.find(item.attribute("objectid").value());
    const pugi::xml_attribute transform = item.attribute("transform");
    if (object == counts.end() || (!transform.empty() && !is_transform(transform.value()))) return garbled;
    triangles += object->second;
  }
  return triangles;
}

}  // namespace

ThreeMfSummary summary_of_3mf(const std::filesystem::path& path) {
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open(path.string().c_str(), ZIP_RDONLY, nullptr), zip_discard);
  if (!archive) return {CadFault::Garbled};
  const std::vector<zip_stat_t> models = models_in(*archive);
  if (models.size() != 1) return {models.empty() ? CadFault::Garbled : CadFault::SeveralParts};
  if (static_cast<double>(models[0].size) > 1e6 * most_scan_megabytes) return {CadFault::TooManyRecords};
  std::string text = unpacked(*archive, models[0]);
  pugi::xml_document document;
  if (!document.load_buffer_inplace(text.data(), text.size())) return {CadFault::Garbled};
  const pugi::xml_node model = document.child("model");
  const std::optional<double> unit_mm = unit_named(model.attribute("unit").as_string("millimeter"));
  Counts counts;
  for (const pugi::xml_node object : model.child("resources").children("object")) {
    const double own = triangles_in(object.child("mesh"));
    counts[object.attribute("id").value()] =
        own + triangles_placed(object.child("components").children("component"), counts);
  }
  const double triangles = triangles_placed(model.child("build").children("item"), counts);
  if (!unit_mm || std::isnan(triangles)) return {CadFault::Garbled};
  if (triangles > most_records) return {CadFault::TooManyRecords};
  return {std::nullopt, *unit_mm, static_cast<std::size_t>(triangles)};
}

}  // namespace arcmend
