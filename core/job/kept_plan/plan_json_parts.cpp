#include "job/kept_plan/plan_json_parts.h"

namespace arcmend::plan_json {
namespace {

/// Limits that no real plan reaches. A value outside them means that the file is damaged.
constexpr double largest_number = 1e10;
constexpr int largest_count = 1'000'000;
constexpr int most_damages = 65'535;
constexpr Range speeds_m_min{0.001, 1000};
/// The tangent of the torch's lean.
constexpr double steepest_lean = 10;
/// A weave's spread, in mm.
constexpr Range spreads{0, 1000};
/// The rounding error that is allowed in a unit vector.
constexpr double unit_tolerance = 1e-6;

/// The only problems that planning and placement produce, and so the only ones in a kept plan.
constexpr std::array kept_codes{ProblemCode::BeadsSplit,       ProblemCode::PositionerKindChosen,
                                ProblemCode::NarrowerBead,     ProblemCode::LeansForReach,
                                ProblemCode::PositionerUnused, ProblemCode::PositionerChosen};

/// An array of u, v, h, the speed and the two leans. A woven move adds the seam speed, the current and the
/// outputs.
Json weld_point_json(const WeldPoint& point) {
  Json json{point.at.x, point.at.y, point.at.z, point.speed_m_min, point.lean.x, point.lean.y};
  if (point.weaving == Weaving{}) return json;
  json.push_back(point.weaving.seam_speed_m_min);
  json.push_back(point.weaving.current_a);
  json.push_back(point.weaving.outputs);
  return json;
}

WeldPoint weld_point_from(const Json& json) {
  const auto at = [&](std::size_t k) { return number_from(json.at(k)); };
  WeldPoint point{point_from(json), at(3), {at(4), at(5)}};
  if (json.size() > 6) {
    require(json.at(8).is_number_unsigned());
    point.weaving = {at(6), at(7), json.at(8).get<Outputs>()};
  }
  require(speeds_m_min.holds(point.speed_m_min) && speeds_m_min.holds(point.seam_speed_m_min()) &&
          norm(point.lean) < steepest_lean);
  return point;
}

Json path_json(const WeldPath& path) {
  return {{"current", path.current_a},
          {"spread", path.spread},
          {"points", list_json(path.points, weld_point_json)}};
}

WeldPath path_from(const Json& json) {
  WeldPath path{number_from(json.at("current")), list_from(json.at("points"), weld_point_from),
                number_from(json.at("spread"))};
  require(path.points.size() >= 2 && path.current_a > 0 && spreads.holds(path.spread));
  return path;
}

DamageId damage_from(const Json& json) { return static_cast<DamageId>(count_from(json, 0, most_damages)); }

Json ring_json(const Ring& ring) {
  return list_json(ring, [](Vec2 point) { return Json{point.x, point.y}; });
}

Ring ring_from(const Json& json) {
  return list_from(
      json, [](const Json& point) { return Vec2{number_from(point.at(0)), number_from(point.at(1))}; });
}

Json candidate_json(const Candidate& candidate) {
  const FillMetrics& metrics = candidate.metrics;
  Json json{{"pattern", name_of(candidate.pattern)},
            {"angle", candidate.angle},
            {"covered", metrics.covered_pct},
            {"outside", metrics.outside_pct},
            {"overlap", metrics.overlap_pct},
            {"passes", metrics.passes},
            {"score", candidate.score}};
  if (candidate.simulated_cost) json["cost"] = *candidate.simulated_cost;
  return json;
}

/// JSON has no infinity, and writes null in its place.
double unbounded_from(const Json& json, double if_null) {
  return json.is_null() ? if_null : json.get<double>();
}

Candidate candidate_from(const Json& json) {
  Candidate candidate{
      enum_from<Pattern>(json.at("pattern")),
      number_from(json.at("angle")),
      {unbounded_from(json.at("covered"), 0), unbounded_from(json.at("outside"), infinity),
       unbounded_from(json.at("overlap"), infinity), count_from(json.at("passes"), 0, largest_count)},
      unbounded_from(json.at("score"), -infinity)};
  if (json.contains("cost")) candidate.simulated_cost = unbounded_from(json["cost"], infinity);
  return candidate;
}

}  // namespace

void require(bool condition) {
  if (!condition) throw DamagedPlan();
}

bool is_unit(Vec3 direction) { return std::abs(norm(direction) - 1) < unit_tolerance; }

double number_from(const Json& json) {
  const double number = json.get<double>();
  require(std::abs(number) < largest_number);
  return number;
}

int count_from(const Json& json, int least, int most) {
  const double number = json.get<double>();
  require(json.is_number_integer() && number >= least && number <= most);
  return static_cast<int>(number);
}

Json point_json(Vec3 point) { return {point.x, point.y, point.z}; }

Vec3 point_from(const Json& json) {
  return {number_from(json.at(0)), number_from(json.at(1)), number_from(json.at(2))};
}

Json frame_json(const Frame& frame) {
  return {{"origin", point_json(frame.origin)},
          {"x", point_json(frame.x)},
          {"y", point_json(frame.y)},
          {"z", point_json(frame.z)}};
}

Frame frame_from(const Json& json) {
  const Frame frame{point_from(json.at("origin")), point_from(json.at("x")), point_from(json.at("y")),
                    point_from(json.at("z"))};
  require(is_unit(frame.x) && is_unit(frame.y) && is_unit(frame.z) &&
          distance(cross(frame.x, frame.y), frame.z) < unit_tolerance);
  return frame;
}

Json problem_json(const Problem& problem) {
  const auto figure_json = [](const Figure& figure) {
    const auto* number = std::get_if<double>(&figure);
    return number != nullptr ? Json(*number) : Json(text_in(Language::English, figure));
  };
  Json json{{"code", text_of(problem.code).key}, {"figures", list_json(problem.figures, figure_json)}};
  if (problem.place) json["place"] = point_json(*problem.place);
  return json;
}

Problem problem_from(const Json& json) {
  const auto* const code = std::ranges::find(kept_codes, json.at("code").get<std::string>(),
                                             [](ProblemCode kept) { return text_of(kept).key; });
  require(code != kept_codes.end());
  const auto figure_from = [](const Json& figure) {
    return figure.is_string() ? Figure(figure.get<std::string>()) : Figure(number_from(figure));
  };
  Problem problem{*code, list_from(json.at("figures"), figure_from)};
  if (json.contains("place")) problem.place = point_from(json["place"]);
  return problem;
}

Json bead_json(const Bead& bead) {
  Json json{{"damage", number_of(bead.damage)},
            {"layer", bead.layer},
            {"face", bead.face},
            {"wire", name_of(bead.wire)},
            {"name", {bead.name.layer, bead.name.number}},
            {"path", path_json(bead.path)}};
  if (bead.name.start) json["start"] = point_json(*bead.name.start);
  if (!bead.seam.points.empty()) json["seam"] = path_json(bead.seam);
  if (bead.strain != WeaveStrain{})
    json["strain"] = {bead.strain.seam_speed_m_min, bead.strain.acceleration_mm_s2};
  return json;
}

Bead bead_from(const Json& json) {
  const auto count = [](const Json& number) { return count_from(number, 0, largest_count); };
  Bead bead{damage_from(json.at("damage")),
            count_from(json.at("layer"), 1, largest_count),
            path_from(json.at("path")),
            enum_from<Wire>(json.at("wire")),
            static_cast<std::size_t>(count(json.at("face"))),
            {count(json.at("name").at(0)), count(json.at("name").at(1))}};
  if (json.contains("start")) bead.name.start = point_from(json["start"]);
  if (json.contains("seam")) bead.seam = path_from(json["seam"]);
  if (json.contains("strain"))
    bead.strain = {number_from(json["strain"].at(0)), unbounded_from(json["strain"].at(1), infinity)};
  return bead;
}

Json region_json(const PlannedRegion& region) {
  return {{"damage", number_of(region.damage)},
          {"layer", region.layer},
          {"kind", name_of(region.kind)},
          {"pitch", region.pitch},
          {"pattern", name_of(region.pattern)},
          {"choice", name_of(region.choice)},
          {"from_split", region.from_split},
          {"helix", region.is_helix},
          {"layering", name_of(region.layering)},
          {"candidates", list_json(region.candidates, candidate_json)},
          {"outline", list_json(region.outline.rings, ring_json)}};
}

PlannedRegion region_from(const Json& json) {
  return {damage_from(json.at("damage")),          count_from(json.at("layer"), 1, largest_count),
          enum_from<LayerKind>(json.at("kind")),   {list_from(json.at("outline"), ring_from)},
          number_from(json.at("pitch")),           list_from(json.at("candidates"), candidate_from),
          enum_from<Pattern>(json.at("pattern")),  enum_from<Choice>(json.at("choice")),
          json.at("from_split").get<bool>(),       json.at("helix").get<bool>(),
          enum_from<Layering>(json.at("layering"))};
}

}  // namespace arcmend::plan_json
