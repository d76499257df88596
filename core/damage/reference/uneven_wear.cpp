#include "damage/reference/uneven_wear.h"

#include <set>

#include "base/numbers.h"
#include "geometry/least_squares.h"

namespace arcmend {
namespace {

/// A sound length, and a worn one, has at least this many sections. Empirical.
constexpr std::size_t fewest_sections = 3;
/// The part is trued on each run of this many sections in turn. Empirical.
constexpr int truing_sections = 4;
/// The times that it is then trued on all the sections that have come out round. Empirical.
constexpr int retruing_rounds = 2;
/// A sound length with less slope is a cylinder: the rest is the scanner's drift. Empirical.
constexpr double least_taper = 0.008;
/// A cylinder is extended by at most this many times its length. A cone gets less: the slope at which wear
/// begins is a short cone too, about a tilted axis. Empirical.
constexpr std::size_t cylinder_reach = 10;
constexpr std::size_t cone_reach = 2;
/// In mm. A greater drop from one section's top to the next is a turned shoulder. Empirical.
constexpr double least_shoulder = 1.2;
/// In mm. Shallower wear is too slight to weld.
constexpr double least_wear = 0.5;
/// A section may be smaller by this many mm, plus this share of its distance, from the scanner's drift.
/// Empirical.
constexpr double least_mean_loss = 0.4;
constexpr double drift_slope = 0.002;
/// A section whose top is deeper than `least_wear` plus this many times its runout was turned smaller.
/// Empirical.
constexpr double deepest_top_runouts = 2;
/// A worn section may stand this many tolerances above its cover. Empirical.
constexpr double raised_tolerances = 2;
/// In the choice of an axis, a worn section counts for this share of a quite round one. Empirical.
constexpr double worn_weight = 0.8;
/// A cone counts for this share of a cylinder: wear that deepens along one side is a cone too. Empirical.
constexpr double cone_weight = 0.8;
/// An axis loses this share of its count if it is this many degrees off square to the part's faces, and less
/// in proportion. Empirical.
constexpr double askew_penalty = 0.25;
constexpr double askew_deg = 0.5;
/// The faces are the samples whose normals are within this many degrees of the axis, if there are this many.
/// Empirical.
constexpr double face_deg = 5;
constexpr std::size_t fewest_face_samples = 200;
/// A sample is on the worn wall if its normal agrees with the cover's within this cosine. Empirical.
constexpr double worn_wall_cosine = 0.9;

/// Round sections whose heights lie on one line.
struct SoundLength {
  SectionPlace first;
  std::vector<double> heights;

  SectionPlace last() const { return first + (static_cast<int>(heights.size()) - 1); }

  /// The height at the first section, and the rise to each next one. Medians keep the start of wear out.
  Vec2 line(double width) const {
    const std::size_t half = (heights.size() + 1) / 2;
    std::vector<double> rises;
    for (std::size_t k = half; k < heights.size(); ++k)
      rises.push_back((heights[k] - heights[k - half]) / static_cast<double>(half));
    double rise = rises.empty() ? 0 : median_of(std::move(rises));
    if (std::abs(rise) < least_taper * width) rise = 0;
    std::vector<double> starts;
    starts.reserve(heights.size());
    for (const double height : heights) starts.push_back(height - rise * static_cast<double>(starts.size()));
    return {median_of(std::move(starts)), rise};
  }
};

std::vector<SoundLength> sound_lengths_of(const Sections& sections) {
  std::vector<SoundLength> lengths;
  const auto continues = [&](SectionPlace place, double height) {
    if (lengths.empty() || lengths.back().last() + 1 != place) return false;
    const SoundLength& length = lengths.back();
    if (length.heights.size() == 1) return true;
    const Vec2 line = length.line(sections.width);
    return std::abs(line.x + line.y * static_cast<double>(length.heights.size()) - height) <
           sections.tolerance;
  };
  for (const auto& [place, section] : sections.all) {
    if (!sections.is_round(section)) continue;
    if (!continues(place, section.middle)) lengths.push_back({place});
    lengths.back().heights.push_back(section.middle);
  }
  std::erase_if(lengths, [](const SoundLength& length) { return length.heights.size() < fewest_sections; });
  return lengths;
}

using Covers = std::map<SectionPlace, Cover>;

/// What a search for covers starts from.
struct Search {
  const Sections& untrued;  // About the axis that fits the whole scan.
  std::optional<Shape> asked;
};

/// Whether a section is nearly round, and of the sound length's size, about the axis that fits the whole
/// scan. It then seems worn only from an axis that is askew, which a scan of half a shaft easily allows.
bool is_whole(SectionPlace place, const SoundLength& sound, double rise, const Sections& untrued) {
  const SectionPlace middle = sound.first + static_cast<int>(sound.heights.size() / 2);
  const Section* section = untrued.find(place);
  const Section* source = untrued.find(middle);
  if (section == nullptr || source == nullptr || section->top - section->middle >= least_wear) return false;
  const int apart = place.number - middle.number;
  return source->middle + rise * apart - section->middle <
         least_mean_loss + drift_slope * untrued.width * std::abs(apart);
}

/// The sections that a sound length covers, on the side that `step` leads to.
Covers covered_from(const SoundLength& sound, int step, const Sections& sections, const Search& search) {
  const double top_runouts = search.asked == Shape::Revolution ? 0 : deepest_top_runouts;
  const Vec2 line = sound.line(sections.width);
  const std::size_t reach = (line.y == 0 ? cylinder_reach : cone_reach) * sound.heights.size();
  Covers covers;
  Covers waiting;  // Round ones count only if more wear follows.
  std::size_t uneven = 0;
  double deepest = 0;
  double depth_before = 0;
  for (SectionPlace place = (step > 0 ? sound.last() : sound.first) + step;
       const Section* section = sections.find(place); place = place + step) {
    const double height = line.x + line.y * (place.number - sound.first.number);
    const double depth = height - section->top;
    if (depth < -raised_tolerances * sections.tolerance || depth - depth_before > least_shoulder) break;
    if (depth > least_wear + top_runouts * section->runout() || covers.size() >= reach) {
      if (sections.is_uneven(*section)) return {};  // Half a cover would leave a cliff in the wear.
      break;
    }
    depth_before = depth;
    const bool is_over_wear = !is_whole(place, sound, line.y, search.untrued);
    waiting[place] = {height, line.y / sections.width, is_over_wear};
    if (sections.is_round(*section)) continue;
    covers.merge(waiting);
    if (!section->is_plain || !is_over_wear) continue;
    ++uneven;
    deepest = std::max(deepest, height - section->bottom);
  }
  return uneven >= fewest_sections && deepest > least_wear ? covers : Covers{};
}

/// Takes the sections of each waist out of the judgement: they are neither round nor uneven.
void set_waists_aside(Sections& sections) {
  const std::vector<SoundLength> lengths = sound_lengths_of(sections);
  for (auto before = lengths.begin(); before != lengths.end(); ++before) {
    const double height = before->heights.back();
    const auto after = std::find_if(before + 1, lengths.end(), [&](const SoundLength& other) {
      return other.first.wall == before->first.wall &&
             std::abs(other.heights.front() - height) < raised_tolerances * sections.tolerance;
    });
    if (after == lengths.end()) continue;
    const auto first = sections.all.upper_bound(before->last());
    const auto end = sections.all.find(after->first);
    if (std::none_of(first, end, [&](const auto& entry) { return entry.second.top < height - least_wear; }))
      continue;
    std::for_each(first, end, [](auto& entry) { entry.second.is_plain = false; });
  }
}

/// Where two lengths cover the same wear, they met at an edge, so the lower one holds.
TruedPart with_covers(Sections sections, const Search& search) {
  if (search.asked == Shape::Revolution) set_waists_aside(sections);
  Covers covers;
  for (const SoundLength& sound : sound_lengths_of(sections)) {
    for (const int step : {-1, 1}) {
      for (const auto& [place, cover] : covered_from(sound, step, sections, search)) {
        Cover& lowest = covers.try_emplace(place, cover).first->second;
        if (cover.height < lowest.height) lowest = cover;
      }
    }
  }
  return {std::move(sections), std::move(covers)};
}

std::vector<SectionPlace> round_places_of(const Sections& sections) {
  std::vector<SectionPlace> places;
  for (const auto& [place, section] : sections.all) {
    if (sections.is_round(section)) places.push_back(place);
  }
  return places;
}

bool are_mostly_round(const std::vector<SectionPlace>& places, const Sections& sections) {
  const auto is_round = [&](SectionPlace place) {
    const Section* section = sections.find(place);
    return section != nullptr && sections.is_round(*section);
  };
  return 2 * std::ranges::count_if(places, is_round) > std::ssize(places);
}

Sections retrued(Sections sections, const Surfels& surfels, double sag) {
  for (int round = 0; round < retruing_rounds; ++round) {
    const std::vector<SectionPlace> places = round_places_of(sections);
    if (places.size() < fewest_sections) break;
    sections = sections_of(surfels, axis_true_to(sections, places), sag);
  }
  return sections;
}

double weight_of_slope(double slope) { return std::abs(slope) < least_taper ? 1 : cone_weight; }

/// An axis that halves the runout of two diameters leaves many sections nearly round, so nearly counts less.
double samples_explained_by(const TruedPart& part) {
  double samples = 0;
  for (const auto& [place, section] : part.sections.all) {
    const double roundness = section.is_plain ? biweight(section.unevenness(), part.sections.tolerance) : 0;
    const auto cover = part.covers.find(place);
    const bool is_worn = cover != part.covers.end() && cover->second.is_over_wear;
    const double worn = is_worn ? worn_weight * weight_of_slope(cover->second.slope) : 0;
    samples +=
        static_cast<double>(section.samples) * std::max(roundness * weight_of_slope(section.taper), worn);
  }
  return samples;
}

/// The normal of the ends and shoulders, which the lathe left square to the true axis.
std::optional<Vec3> facing_of(const Surfels& surfels, const Axis& axis) {
  Vec3 sum;
  std::size_t count = 0;
  for (const Surfel& surfel : surfels) {
    const double along = dot(surfel.normal, axis.direction);
    if (std::abs(along) < std::cos(radians(face_deg))) continue;
    sum = sum + along * surfel.normal;
    ++count;
  }
  return count < fewest_face_samples ? std::nullopt : std::optional(unit(sum));
}

double merit_of(const TruedPart& part, std::optional<Vec3> facing) {
  const double tilt = facing ? norm(cross(*facing, part.sections.axis.direction)) : 0;
  return (1 - askew_penalty * std::min(1.0, tilt / radians(askew_deg))) * samples_explained_by(part);
}

/// The plain sections in a row from `first`, or none if there are too few to true on.
std::vector<SectionPlace> run_from(SectionPlace first, const Sections& sections) {
  std::vector<SectionPlace> run;
  for (int k = 0; k < truing_sections; ++k) {
    const Section* section = sections.find(first + k);
    if (section == nullptr || !section->is_plain) return {};
    run.push_back(first + k);
  }
  return run;
}

}  // namespace

TruedPart trued_on_sound_metal(const Surfels& surfels, const Axis& axis, double sag,
                               std::optional<Shape> asked) {
  const Sections first = sections_of(surfels, axis, sag);
  std::vector<SectionPlace> uneven;
  for (const auto& [place, section] : first.all) {
    if (first.is_uneven(section)) uneven.push_back(place);
  }
  if (uneven.size() < fewest_sections) return {first};
  TruedPart best = with_covers(first, {first, asked});
  const std::optional<Vec3> facing = facing_of(surfels, axis);
  std::set<SectionPlace> tried;
  const auto trued_on = [&](const std::vector<SectionPlace>& places) {
    return with_covers(retrued(sections_of(surfels, axis_true_to(first, places), sag), surfels, sag),
                       {first, asked});
  };
  for (const auto& [place, section] : first.all) {
    const std::vector<SectionPlace> run = run_from(place, first);
    if (std::ranges::all_of(run, [&](SectionPlace one) { return tried.contains(one); })) continue;
    TruedPart other = trued_on(run);
    tried.insert(run.begin(), run.end());
    for (const SectionPlace round : round_places_of(other.sections)) tried.insert(round);
    if (merit_of(other, facing) >= merit_of(best, facing)) best = std::move(other);
  }
  // If the first axis follows long wear, the sound metal is what runs out at both its ends. Either alone is
  // too short to aim an axis at the other.
  TruedPart ends = trued_on(uneven);
  if (are_mostly_round(uneven, ends.sections) && merit_of(ends, facing) >= merit_of(best, facing))
    return ends;
  return best;
}

std::optional<Surfel> cover_of(const Surfel& surfel, const TruedPart& part) {
  const Sections& sections = part.sections;
  const SectionPlace own = sections.place_of(surfel);
  const Vec2 at = sections.axis.meridian_of(surfel.at);
  const Vec3 outward = outward_on(own.wall, 1) * sections.axis.outward_at(surfel.at);
  // Wear ends somewhere within the next section, which may be mostly another diameter.
  for (const SectionPlace place : {own, own + -1, own + 1}) {
    const auto cover = part.covers.find(place);
    if (cover == part.covers.end()) continue;
    const double height = cover->second.height;
    const double slope = cover->second.slope;
    const double depth = height + slope * (at.y - sections.station_of(place)) - outward_on(own.wall, at.x);
    const Vec3 normal = unit(outward - slope * sections.axis.direction);
    const bool is_on_wall = depth > -raised_tolerances * sections.tolerance &&
                            depth < height - sections.all.at(place).bottom + least_wear &&
                            dot(normal, surfel.normal) > worn_wall_cosine;
    return is_on_wall ? std::optional(Surfel{surfel.at + depth * outward, normal}) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace arcmend
