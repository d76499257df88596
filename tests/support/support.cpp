#include "support/support.h"

#include "geometry/planar/region_algebra.h"
#include "io/file.h"
#include "io/scan_file.h"
#include "platform/paths.h"

namespace arcmend {
namespace fs = std::filesystem;

Scratch::Scratch() {
  Random random(std::chrono::steady_clock::now().time_since_epoch().count());
  // No one code page of Windows has both of these letters.
  do {
    folder_ =
        fs::temp_directory_path() / ("arcmend reparación Ω " + std::to_string(random.next() % 1'000'000));
  } while (!fs::create_directory(folder_));
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

fs::path Scratch::write(const std::string& name, std::string_view bytes) const {
  fs::create_directories((folder_ / name).parent_path());
  write_file(folder_ / name, bytes);
  return folder_ / name;
}

fs::path Scratch::write(const std::string& name, const Recipe& recipe) const {
  fs::create_directories((folder_ / name).parent_path());
  write_mesh(folder_ / name, scan_of(recipe));
  return folder_ / name;
}

fs::path fixture(const std::string& name) { return absolute_path(fs::path(FIXTURES) / name); }

std::vector<std::string> files_in(const fs::path& folder) {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder))
    names.push_back(entry.path().filename().string());
  std::ranges::sort(names);
  return names;
}

std::map<std::string, std::string> contents_of(const fs::path& folder) {
  std::map<std::string, std::string> contents;
  for (const std::string& name : files_in(folder)) {
    if (!name.starts_with('.')) contents[name] = read_file(folder / name);
  }
  return contents;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return std::string(text_of(error.problem().code).key) + ": " + error.what();
  }
  return "no error";
}

std::vector<std::string> codes_of(const std::vector<Problem>& problems) {
  std::vector<std::string> codes;
  codes.reserve(problems.size());
  for (const Problem& problem : problems) codes.emplace_back(text_of(problem.code).key);
  return codes;
}

double dish(Vec2 p, Vec2 centre, double radius, double depth) {
  return depth * std::max(0.0, 1 - square(distance(p, centre) / radius));
}

PlateRecipe dished_plate() {
  return {.size = {80, 70},
          .loss = [](Vec2 p) { return dish(p, {3, -2}, 18, 5); },
          .noise = 0.02,
          .pose = Frame::facing({100, -200, 50}, {1, 2, 3})};
}

PlateRecipe plate_with_well() {
  return {.size = {90, 90}, .loss = [](Vec2 p) { return std::clamp(8 * (13 - norm(p)), 0.0, 24.0); }};
}

PlateRecipe plate_with_slot() {
  return {.size = {90, 70}, .loss = [](Vec2 p) {
            return std::clamp(12 * std::min(7 - std::abs(p.y), 22 - std::abs(p.x)), 0.0, 24.0);
          }};
}

Mesh pocketed_block(double top, double floor, double depth) {
  Mesh mesh;
  for (const Vec2 level : {Vec2{floor, -depth}, Vec2{top, 0}, Vec2{150, 0}, Vec2{150, -25}}) {
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}})
      mesh.vertices.push_back(at_height(level.x / 2 * corner, level.y));
  }
  add_polygon(mesh, std::array{0U, 1U, 2U, 3U});
  for (std::uint32_t k = 0; k < 12; ++k) {
    const std::uint32_t next = k / 4 * 4 + (k + 1) % 4;
    add_polygon(mesh, std::array{k, k + 4, next + 4, next});
  }
  add_polygon(mesh, std::array{15U, 14U, 13U, 12U});
  return mesh;
}

PlateRecipe plate_for(Sample sample) { return std::get<PlateRecipe>(recipe_for(sample)); }
TurnedRecipe turned_for(Sample sample) { return std::get<TurnedRecipe>(recipe_for(sample)); }

Survey survey_of(const Recipe& recipe, const SurveySettings& settings) {
  return survey_part(scan_of(recipe), settings);
}

Job leanest(Job job) {
  job.plan.speed_control = SpeedControl::AlongBead;
  job.plan.tolerances = no_tolerances;
  job.plan.shortest_bead = 0;
  job.plan.wall_lean_deg = 0;
  job.plan.heat_breaks = false;
  return job;
}

Region rectangle(Vec2 low, Vec2 high) { return {{{low, {high.x, low.y}, high, {low.x, high.y}}}}; }

Region disc(Vec2 centre, double radius) {
  Ring ring;
  for (int k = 0; k < 72; ++k) ring.push_back(centre + radius * heading(k * pi / 36));
  return {{ring}};
}

Region random_region(Random& random) {
  const double thickest = random.uniform(1.5, 18);
  Region region;
  Vec2 from;
  for (int arm = round_to_int(random.uniform(1, 5)); arm > 0; --arm) {
    const Vec2 to = from + random.uniform(3, 45) * heading(random.uniform(0, 2 * pi));
    region = united(region, swept({{from, to}}, random.uniform(1, thickest)));
    from = mix(from, to, random.uniform(0, 1.0));
  }
  if (thickest > 9 && random.uniform(0, 1) < 0.5)
    region = subtracted(region, disc(from, random.uniform(2, 7)));
  const std::vector<Region> pieces = pieces_of(region);
  return pieces.empty()
             ? disc({}, thickest)
             : *std::ranges::max_element(pieces, {}, [](const Region& piece) { return area_of(piece); });
}

}  // namespace arcmend
