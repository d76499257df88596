#include "damage/reference/registration.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/reference/alignment.h"
#include "damage/reference/axis_finder.h"

namespace arcmend {
namespace {

constexpr double greatest_share_above = 0.2;
constexpr double greatest_residual = 0.6;
constexpr double loose_tolerance = 0.5;

/// Any gentle surface has some piece that lies loosely on another, so a loose fit must hold more of the scan.
double least_sound_share(double residual) { return std::clamp(0.45 + 1.5 * (residual - 0.2), 0.45, 0.8); }

struct Rated {
  Frame pose;
  double misfit = 1;
};

std::vector<Frame> best_of(std::vector<Rated> rated, std::size_t count) {
  std::ranges::stable_sort(rated, {}, &Rated::misfit);
  std::vector<Frame> poses(std::min(count, rated.size()));
  for (std::size_t k = 0; k < poses.size(); ++k) poses[k] = rated[k].pose;
  return poses;
}

class Search {
 public:
  Search(const Mesh& scan, const Mesh& nominal, const Progress& progress)
      : scan_(steadied(surfels_of(scan, 20'000))),
        spread_(spread_of(points_of(scan_))),
        coarse_(nominal, 8000),
        fine_(nominal, 100'000),
        progress_(progress) {}

  Frame likeliest() const {
    Rated best = settled(whole_part_poses());
    if (best.misfit > 0.04 && !is_whole()) best = better(best, settled(matched_poses()));
    best = better(best, turned_on_its_axis(best.pose));
    if (best.misfit > 0.25 && is_whole()) best = better(best, settled(matched_poses()));
    return best.pose;
  }

  Registration run() const {
    const Alignment last = aligned(likeliest(), thinned(scan_, 8000), fine_, 1, Precision::Fine);
    const double tolerance = std::clamp(3 * last.noise, loose_tolerance, 1.0);
    const Agreement agreement = agreement_of(last.pose, scan_, fine_, tolerance, Precision::Fine);
    if (agreement.on < least_sound_share(last.noise) || agreement.above > greatest_share_above ||
        last.noise > greatest_residual) {
      throw InputError(
          ProblemCode::NominalMisfit,
          {rounded(100 * agreement.on, 0), rounded(100 * agreement.above, 0), rounded(last.noise, 2)});
    }
    return {last.pose.inverse(), last.noise, agreement.on};
  }

 private:
  static Rated better(const Rated& a, const Rated& b) { return b.misfit < a.misfit ? b : a; }

  /// Whether the scan is about as large as the nominal shape, and so most likely of all of it.
  bool is_whole() const {
    const Vec3 nominal = spread_of(points_of(coarse_.surfels())).deviation;
    return distance(nominal, spread_.deviation) < 0.04 * norm(nominal);
  }

  /// `guides` pull the pose near first. Among them is wear, so they have no say in where it ends.
  Rated polished(Frame pose, const Surfels& guides) const {
    progress_.check();
    const Surfels points = thinned(scan_, 1000);
    if (!guides.empty()) {
      Surfels all = points;
      std::ranges::copy(guides, std::back_inserter(all));
      pose = aligned(pose, all, fine_, 1.5 * fine_.spacing(), Precision::Fine).pose;
    }
    pose = aligned(pose, points, fine_, guides.empty() ? coarse_.spacing() : 2, Precision::Fine).pose;
    return {pose, agreement_of(pose, scan_, fine_, loose_tolerance, Precision::Fine).misfit};
  }

  Rated best_polished(const std::vector<Frame>& poses, const Surfels& guides = {}) const {
    std::vector<Rated> ends(poses.size());
    parallel_for(poses.size(), [&](std::size_t k) { ends[k] = polished(poses[k], guides); });
    return ends.empty() ? Rated{} : *std::ranges::min_element(ends, {}, &Rated::misfit);
  }

  /// Aligns roughly from every start, and finely from the best few.
  Rated settled(const std::vector<Frame>& starts) const {
    const Surfels few = thinned(scan_, 160);
    const Surfels jury = thinned(scan_, 600);
    std::vector<Rated> ends(starts.size());
    parallel_for(starts.size(), [&](std::size_t k) {
      progress_.check();
      const Frame pose = aligned(starts[k], few, coarse_, 0.5 * spread_.deviation.x, Precision::Rough).pose;
      ends[k] = {pose, agreement_of(pose, jury, coarse_, coarse_.spacing() / 3, Precision::Rough).misfit};
    });
    return best_polished(best_of(std::move(ends), 4));
  }

  /// As the files lie, and with their principal axes together in each of the 24 ways.
  std::vector<Frame> whole_part_poses() const {
    constexpr std::array<Vec3, 6> directions{
        {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}};
    const Frame nominal = spread_of(points_of(coarse_.surfels())).frame;
    std::vector<Frame> poses(1);
    for (const Vec3 x : directions) {
      for (const Vec3 y : directions) {
        if (dot(x, y) == 0)
          poses.push_back(nominal.after({{}, x, y, cross(x, y)}).after(spread_.frame.inverse()));
      }
    }
    return poses;
  }

  /// Gives up as soon as the pose is clearly wrong, as nearly all are.
  double quick_misfit(const Frame& pose, const Surfels& probes, double tolerance) const {
    double misses = 0;
    double tried = 0;
    for (const Surfel& probe : probes) {
      const SurfaceDistance::Reading reading = coarse_.rough(pose.to_parent(probe.at));
      const double off = reading.miss() / tolerance;
      misses += std::min(1.0, off + 1 - dot(reading.foot.normal, pose.turn(probe.normal)));
      if (misses > 1.5 + 0.6 * ++tried) return 1;
    }
    return misses / tried;
  }

  /// For a scan of part of the shape: one of its points, put on many of the nominal's and spun there.
  std::vector<Frame> matched_poses() const {
    constexpr int spins = 18;
    const Surfels targets = thinned(coarse_.surfels(), 700);
    const Surfels probes = thinned(scan_, 24);
    std::vector<Frame> poses;
    for (const Surfel& anchor : thinned(scan_, 4)) {
      const Frame to_anchor = Frame::facing(anchor.at, anchor.normal).inverse();
      std::vector<Rated> best(targets.size());
      parallel_for(targets.size(), [&](std::size_t k) {
        progress_.check();
        const Frame target = Frame::facing(targets[k].at, targets[k].normal);
        for (int spin = 0; spin < spins; ++spin) {
          const Frame pose = target.after(Axis{}.turning(2 * pi * spin / spins)).after(to_anchor);
          best[k] = better(best[k], {pose, quick_misfit(pose, probes, 0.25 * spread_.deviation.x)});
        }
      });
      std::ranges::copy(best_of(std::move(best), 14), std::back_inserter(poses));
    }
    return poses;
  }

  /// ICP cannot turn a round part until its bolt holes and keyways meet. This tries every turn on the points
  /// that do not fit yet.
  Rated turned_on_its_axis(const Frame& pose) const {
    constexpr std::size_t turns = 360;
    const std::optional<FoundAxis> found = find_axis(coarse_.surfels());
    if (!found) return {};
    Surfels strays;
    for (const Surfel& surfel : scan_) {
      if (agreement_of(pose, {surfel}, fine_, loose_tolerance, Precision::Fine).on == 0)
        strays.push_back(surfel);
    }
    if (strays.empty()) return {};
    strays = thinned(strays, 300);
    std::vector<Rated> rated(turns);
    parallel_for(turns, [&](std::size_t k) {
      progress_.check();
      const Frame turned = found->axis.turning(2 * pi * static_cast<double>(k) / turns).after(pose);
      rated[k] = {turned, -agreement_of(turned, strays, fine_, 1.5 * fine_.spacing(), Precision::Rough).on};
    });
    std::vector<Rated> peaks;
    for (std::size_t k = 0; k < turns; ++k) {
      if (rated[k].misfit < rated[(k + 1) % turns].misfit &&
          rated[k].misfit <= rated[(k + turns - 1) % turns].misfit)
        peaks.push_back(rated[k]);
    }
    return best_polished(best_of(std::move(peaks), 4), strays);
  }

  Surfels scan_;
  Spread spread_;
  SurfaceDistance coarse_;
  SurfaceDistance fine_;
  const Progress& progress_;
};

}  // namespace

Frame likeliest_pose(const Mesh& scan, const Mesh& nominal, const Progress& progress) {
  return Search(scan, nominal, progress).likeliest();
}

Registration register_nominal(const Mesh& scan, const Mesh& nominal, const Progress& progress) {
  if (area_of(scan) < 1 || area_of(nominal) < 1)
    throw InputError(ProblemCode::NominalMisfit, {0.0, 100.0, 0.0});
  return Search(scan, nominal, progress).run();
}

}  // namespace arcmend
