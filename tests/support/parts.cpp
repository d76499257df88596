#include "support/parts.h"

#include "base/numbers.h"
#include "geometry/mesh/neighbours.h"
#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

constexpr double step = 0.3;

/// A point of the sound surface, in the scan's frame, with what is lost under it.
struct Truth {
  Vec3 at;
  double depth;
  double volume_mm3;
};

std::vector<Truth> truth_of(const PlateRecipe& recipe) {
  std::vector<Truth> truths;
  const Grid grid = Grid::covering({Vec2{step / 2, step / 2} - 0.5 * recipe.size, 0.5 * recipe.size}, step);
  grid.for_each_in({-0.5 * recipe.size, 0.5 * recipe.size}, [&](Cell c) {
    const Vec2 p = grid.centre(c);
    const double height = recipe.camber(p) - recipe.bow * square(2 * p.x / recipe.size.x);
    truths.push_back(
        {recipe.pose.to_parent(at_height(p, height)), recipe.loss(p), recipe.loss(p) * step * step});
  });
  return truths;
}

std::vector<Truth> truth_of(const TurnedRecipe& recipe) {
  constexpr int turns = 720;
  std::vector<Truth> truths;
  for (std::size_t k = 1; k < recipe.profile.size(); ++k) {
    const Vec2 way = recipe.profile[k] - recipe.profile[k - 1];
    for (int row = 0; row < norm(way) / step - 0.5; ++row) {
      const Vec2 at = recipe.profile[k - 1] + (row + 0.5) * step * unit(way);
      for (int turn = 0; turn < turns; ++turn) {
        const Vec3 point = at_height(at.x * heading(recipe.arc * (1.0 * turn / turns - 0.5)), at.y);
        const double depth = recipe.loss(point);
        const double mean_radius = at.x - unit(way).y * depth / 2;
        if (depth > 0)
          truths.push_back(
              {recipe.pose.to_parent(point), depth, depth * step * mean_radius * recipe.arc / turns});
      }
    }
  }
  return truths;
}

std::vector<Truth> truth_of(const GearRecipe& /*recipe*/) {
  throw std::logic_error("a gear is judged by its involute");
}

std::vector<Truth> truth_of(const Recipe& recipe) {
  return std::visit([](const auto& part) { return truth_of(part); }, recipe);
}

}  // namespace

Frame random_pose(Random& random) {
  const auto any = [&](double size) {
    return Vec3{random.normal(size), random.normal(size), random.normal(size)};
  };
  const Vec3 origin = any(500);
  const Vec3 up = any(1);
  return Frame::facing(origin, up, any(1));
}

Recipe posed(Recipe recipe, const Frame& pose) {
  std::visit([&](auto& part) { part.pose = pose; }, recipe);
  return recipe;
}

TurnedRecipe part_of_shaft() {
  return {.profile = {{60, -70}, {60, 70}},
          .loss = [](Vec3 p) { return 5 * std::max(0.0, 1 - square(std::hypot(p.y, p.z + 5) / 22)); },
          .arc = 2,
          .noise = 0.03,
          .pose = Frame::facing({-80, 20, 600}, {2, 1, -1})};
}

void add_post(Mesh& mesh, Vec3 foot, Vec3 top, double diameter) {
  const Mesh post = scan_of(TurnedRecipe{
      .profile = {{diameter / 2, 0}, {diameter / 2, distance(foot, top)}, {0, distance(foot, top)}},
      .spacing = std::min(2.0, diameter / 4),
      .pose = Frame::facing(foot, top - foot)});
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  append(mesh.vertices, post.vertices);
  for (const Triangle& t : post.triangles)
    mesh.triangles.push_back({first + t[0], first + t[1], first + t[2]});
}

std::string cloud_text(const Mesh& mesh) {
  std::string text;
  for (const Vec3 p : mesh.vertices) text += fixed(p.x, 4) + " " + fixed(p.y, 4) + " " + fixed(p.z, 4) + "\n";
  return text;
}

double true_loss_mm3(const Recipe& recipe) {
  double volume = 0;
  for (const Truth& truth : truth_of(recipe)) volume += truth.volume_mm3;
  return volume;
}

double true_least_stock(const Recipe& recipe, const Survey& survey, const Repair& repair) {
  double least = infinity;
  for (const Truth& truth : truth_of(recipe)) {
    if (truth.depth < 1) continue;
    double stock = -infinity;
    for (std::size_t k = 0; k < survey.faces.size(); ++k) {
      const Vec3 sound = survey.faces[k].chart->to_chart(truth.at);
      if (std::abs(sound.z) < 30)
        stock = std::fmax(stock, height_at(repair.validation.surfaces[k], sound.xy()) - sound.z);
    }
    least = std::min(least, stock);
  }
  return least;
}

double least_travel_room(const Mesh& scan, const Toolpath& toolpath) {
  const Neighbours metal(scan.vertices, Neighbours::Distance::InSpace);
  double least = infinity;
  std::optional<Vec3> from;
  for (const Operation& operation : toolpath.operations) {
    for (const Move& move : operation.moves) {
      const int steps = from && move.kind == MoveKind::Travel ? ceil_to_int(distance(*from, move.to)) : 0;
      for (int k = 1; k <= steps; ++k) {
        const Vec3 tip = mix(from.value_or(Vec3{}), move.to, 1.0 * k / steps);
        least = std::min(least, distance(tip, scan.vertices[metal.nearest(tip)]));
      }
      from = move.to;
    }
  }
  return least;
}

int random_job_count() {
  const char* count = std::getenv("ARCMEND_RANDOM_JOBS");
  return count != nullptr ? std::stoi(count) : 24;
}

PlateRecipe as_welded(PlateRecipe plate, const Survey& survey, const Repair& repair, double share) {
  const Face& face = survey.faces[0];
  HeightField surface = face.worn;
  Depositor depositor(surface, *face.chart);
  for (const Bead& bead : repair.plan.beads) {
    const BeadModel& wire = repair.wires.base;
    for (Drop drop : with_dwells(drops_of(bead.path, *face.chart, wire), bead.path, *face.chart, wire,
                                 repair.settings.dwell)) {
      drop.volume_mm3 *= share;
      depositor.lay(drop);
    }
  }
  plate.loss = [=, worn = plate.loss, pose = plate.pose](Vec2 p) {
    const Vec2 place = face.chart->to_chart(pose.to_parent(at_height(p, 0))).xy();
    const double metal = height_at(surface, place) - height_at(face.worn, place);
    return worn(p) - (is_metal(metal) ? metal : 0);
  };
  Random random(++plate.seed);
  plate.pose = random_pose(random);
  return plate;
}

}  // namespace arcmend
