#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <map>

#include "base/random.h"
#include "job/pipeline.h"
#include "sample/sample.h"

namespace arcmend {

/// A fresh folder with a space and an accent in its name, removed afterwards.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }
  std::filesystem::path write(const std::string& name, std::string_view bytes) const;
  std::filesystem::path write(const std::string& name, const Recipe& recipe) const;

 private:
  std::filesystem::path folder_;
};

std::filesystem::path fixture(const std::string& name);
std::vector<std::string> files_in(const std::filesystem::path& folder);
/// The bytes of each file that is not hidden, by name.
std::map<std::string, std::string> contents_of(const std::filesystem::path& folder);

/// The code and message of the InputError that `action` throws, or "no error".
std::string refusal_of(const std::function<void()>& action);

std::vector<std::string> codes_of(const std::vector<Problem>& problems);

/// A paraboloid hollow; its volume is π r² depth / 2.
double dish(Vec2 p, Vec2 centre, double radius, double depth);

/// A small plate with one dish, 18 mm in radius and 5 mm deep: quick to plan.
PlateRecipe dished_plate();

/// A pit that the nozzle can enter only if the torch leans.
PlateRecipe plate_with_well();

/// Too deep and narrow for the nozzle.
PlateRecipe plate_with_slot();

/// A closed 150 mm plate of 28 triangles with a square pocket: sides `top` at the face, `floor` at `depth`.
Mesh pocketed_block(double top, double floor, double depth);

PlateRecipe plate_for(Sample sample);
TurnedRecipe turned_for(Sample sample);

Survey survey_of(const Recipe& recipe, const SurveySettings& settings = {});
inline Survey survey_of(const PlateRecipe& recipe) { return survey_of(recipe, {}); }

/// The job for the leanest plan: speed changes along a bead, with no tolerances and no heat breaks.
Job leanest(Job job = {});

Region rectangle(Vec2 low, Vec2 high);
Region disc(Vec2 centre, double radius);

/// One connected region: lobed, armed, perhaps holed, perhaps narrower than a bead.
Region random_region(Random& random);

}  // namespace arcmend
