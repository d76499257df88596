#include "damage/reference/registration.h"

#include "base/numbers.h"
#include "base/parallel.h"
#include "damage/reference/alignment.h"
#include "damage/reference/axis_finder.h"

namespace arcmend {
namespace {

/// The samples of the scan, and of the nominal model for rough and for fine alignment. Empirical.
constexpr std::size_t scan_sample_count = 20'000;
constexpr std::size_t coarse_nominal_samples = 8000;
constexpr std::size_t fine_nominal_samples = 100'000;
/// A scan is of the whole part if its spread is within this share of the model's. Empirical.
constexpr double whole_spread_share = 0.04;
/// Point matching is tried too above this misfit: one for a partial scan, one for a whole scan. Empirical.
constexpr double partial_retry_misfit = 0.04;
constexpr double whole_retry_misfit = 0.25;

/// The samples with which each start is aligned roughly, and those on which it is then scored. Empirical.
constexpr std::size_t rough_fit_samples = 160;
constexpr std::size_t rough_score_samples = 600;
/// The first inlier distance of a rough alignment, as a share of the scan's spread. Empirical.
constexpr double rough_reach_share = 0.5;
/// A rough pose is scored with a tolerance of the sample spacing over this. Empirical.
constexpr double rough_tolerance_divisor = 3;
/// This many of the best poses are aligned finely, with this many samples. Empirical.
constexpr std::size_t polished_pose_count = 4;
constexpr std::size_t polish_samples = 1000;
/// In mm. The tolerance with which fine poses are scored, and the least for the final one. Empirical.
constexpr double loose_tolerance = 0.5;

/// Point matching puts this many points of the scan on this many of the model. Empirical.
constexpr std::size_t match_anchor_count = 4;
constexpr std::size_t match_target_count = 700;
/// The rotations about the normal that are tried for each pair. Empirical.
constexpr int match_spins = 18;
/// The samples on which each such pose is scored. Empirical.
constexpr std::size_t match_probe_count = 24;
/// Their tolerance, as a share of the scan's spread. Empirical.
constexpr double match_tolerance_share = 0.25;
/// Scoring stops once the misses exceed this number plus this share of the samples tried. Empirical.
constexpr double give_up_misses = 1.5;
constexpr double give_up_miss_share = 0.6;
/// The best poses that are kept for each point of the scan. Empirical.
constexpr std::size_t poses_per_anchor = 14;

/// The rotations about a round part's axis that are tried, one for each degree.
constexpr std::size_t axis_turn_count = 360;
/// The most outliers on which they are scored. Empirical.
constexpr std::size_t most_turn_outliers = 300;
/// The inlier distance for those points, in sample spacings. Empirical.
constexpr double outlier_reach_spacings = 1.5;
/// In mm. The first inlier distance once those points have pulled the pose near. Empirical.
constexpr double guided_polish_reach = 2;

/// The samples of the last alignment. Empirical.
constexpr std::size_t final_fit_samples = 8000;
/// In mm. Its first inlier distance. Empirical.
constexpr double final_fit_reach = 1;
/// In mm. A fit with this residual is seated. That is kept if it divides the residual by this. Empirical.
constexpr double least_unseated_residual = 0.08;
constexpr double seated_divisor = 2;
/// In mm. Its residual must be under this too: its short reach makes any scan seem to have about 0.15.
constexpr double greatest_seated_residual = 0.11;
/// And under this share of the scan may stand this many mm outside the model, as a casting's would.
/// Empirical.
constexpr double greatest_seated_share_above = 0.01;
constexpr double seat_tolerance = 0.3;
/// The result is judged with a tolerance of this many standard deviations of the noise, up to this many mm.
/// Empirical.
constexpr double final_tolerance_sigmas = 3;
constexpr double greatest_final_tolerance = 1.0;
/// The fit is refused if a greater share of the scan lies outside the model. Empirical.
constexpr double greatest_share_above = 0.2;
/// In mm. The fit is refused if its residual is greater. Empirical.
constexpr double greatest_residual = 0.6;
/// In mm. A fit with no greater residual is close. Empirical.
constexpr double close_fit_residual = 0.2;
/// The share of the scan that must lie on the model: for a close fit, its rise for each mm more of residual,
/// and its upper limit. Empirical.
constexpr double close_fit_share = 0.45;
constexpr double share_per_residual_mm = 1.5;
constexpr double loose_fit_share = 0.8;

/// The share of the scan that must lie on the model. Any gently curved surface has some piece that fits
/// another loosely, so a loose fit needs a greater share.
double least_sound_share(double residual) {
  return std::clamp(close_fit_share + share_per_residual_mm * (residual - close_fit_residual),
                    close_fit_share, loose_fit_share);
}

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
      : scan_(steadied(surfels_of(scan, scan_sample_count))),
        spread_(spread_of(points_of(scan_))),
        coarse_(nominal, coarse_nominal_samples),
        fine_(nominal, fine_nominal_samples),
        progress_(progress) {}

  Frame likeliest() const {
    Rated best = settled(whole_part_poses());
    if (best.misfit > partial_retry_misfit && !is_whole()) best = better(best, settled(matched_poses()));
    best = better(best, turned_on_its_axis(best.pose));
    if (best.misfit > whole_retry_misfit && is_whole()) best = better(best, settled(matched_poses()));
    return best.pose;
  }

  Registration run() const {
    const Alignment last = final_fit_from(likeliest());
    const double tolerance =
        std::clamp(final_tolerance_sigmas * last.noise, loose_tolerance, greatest_final_tolerance);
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

  Alignment final_fit_from(const Frame& pose) const {
    const Surfels points = thinned(scan_, final_fit_samples);
    const Alignment plain = aligned(pose, points, fine_, final_fit_reach, Precision::Fine);
    if (plain.noise < least_unseated_residual) return plain;
    const Alignment other = seated(plain.pose, points, fine_);
    if (other.noise >= std::min(greatest_seated_residual, plain.noise / seated_divisor)) return plain;
    const double above = agreement_of(other.pose, points, fine_, seat_tolerance, Precision::Fine).above;
    return above < greatest_seated_share_above ? other : plain;
  }

  /// Whether the scan is about as large as the nominal model, and so probably shows all of it.
  bool is_whole() const {
    const Vec3 nominal = spread_of(points_of(coarse_.surfels())).deviation;
    return distance(nominal, spread_.deviation) < whole_spread_share * norm(nominal);
  }

  /// Aligns finely, and scores the pose. `guides` are extra points that pull the pose near first. They
  /// include wear, so the last alignment leaves them out.
  Rated polished(Frame pose, const Surfels& guides) const {
    progress_.check();
    const Surfels points = thinned(scan_, polish_samples);
    if (!guides.empty()) {
      Surfels all = points;
      std::ranges::copy(guides, std::back_inserter(all));
      pose = aligned(pose, all, fine_, outlier_reach_spacings * fine_.spacing(), Precision::Fine).pose;
    }
    pose = aligned(pose, points, fine_, guides.empty() ? coarse_.spacing() : guided_polish_reach,
                   Precision::Fine)
               .pose;
    return {pose, agreement_of(pose, scan_, fine_, loose_tolerance, Precision::Fine).misfit};
  }

  Rated best_polished(const std::vector<Frame>& poses, const Surfels& guides = {}) const {
    std::vector<Rated> ends(poses.size());
    parallel_for(poses.size(), [&](std::size_t k) { ends[k] = polished(poses[k], guides); });
    return ends.empty() ? Rated{} : *std::ranges::min_element(ends, {}, &Rated::misfit);
  }

  /// Aligns roughly from every start, and finely from the best few.
  Rated settled(const std::vector<Frame>& starts) const {
    const Surfels few = thinned(scan_, rough_fit_samples);
    const Surfels jury = thinned(scan_, rough_score_samples);
    std::vector<Rated> ends(starts.size());
    parallel_for(starts.size(), [&](std::size_t k) {
      progress_.check();
      const Frame pose =
          aligned(starts[k], few, coarse_, rough_reach_share * spread_.deviation.x, Precision::Rough).pose;
      ends[k] = {pose, agreement_of(pose, jury, coarse_, coarse_.spacing() / rough_tolerance_divisor,
                                    Precision::Rough)
                           .misfit};
    });
    return best_polished(best_of(std::move(ends), polished_pose_count));
  }

  /// The starting poses: the identity, and the 24 rotations that match the two sets of principal axes.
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

  /// A misfit from 0 to 1. It stops early once the pose is clearly wrong, as nearly all are.
  double quick_misfit(const Frame& pose, const Surfels& probes, double tolerance) const {
    double misses = 0;
    double tried = 0;
    for (const Surfel& probe : probes) {
      const SurfaceDistance::Reading reading = coarse_.rough(pose.to_parent(probe.at));
      const double off = reading.miss() / tolerance;
      misses += std::min(1.0, off + 1 - dot(reading.foot.normal, pose.turn(probe.normal)));
      if (misses > give_up_misses + give_up_miss_share * ++tried) return 1;
    }
    return misses / tried;
  }

  /// Starting poses for a partial scan. Each of a few scan points is put on many points of the nominal model,
  /// and rotated about the normal there.
  std::vector<Frame> matched_poses() const {
    const Surfels targets = thinned(coarse_.surfels(), match_target_count);
    const Surfels probes = thinned(scan_, match_probe_count);
    std::vector<Frame> poses;
    for (const Surfel& anchor : thinned(scan_, match_anchor_count)) {
      const Frame to_anchor = Frame::facing(anchor.at, anchor.normal).inverse();
      std::vector<Rated> best(targets.size());
      parallel_for(targets.size(), [&](std::size_t k) {
        progress_.check();
        const Frame target = Frame::facing(targets[k].at, targets[k].normal);
        for (int spin = 0; spin < match_spins; ++spin) {
          const Frame pose = target.after(Axis{}.turning(2 * pi * spin / match_spins)).after(to_anchor);
          best[k] = better(best[k],
                           {pose, quick_misfit(pose, probes, match_tolerance_share * spread_.deviation.x)});
        }
      });
      std::ranges::copy(best_of(std::move(best), poses_per_anchor), std::back_inserter(poses));
    }
    return poses;
  }

  /// ICP cannot find the rotation at which a round part's bolt holes and keyways match. This tries every
  /// rotation, and scores it on the points that do not fit yet.
  Rated turned_on_its_axis(const Frame& pose) const {
    const std::optional<FoundAxis> found = find_axis(coarse_.surfels());
    if (!found) return {};
    Surfels strays;
    for (const Surfel& surfel : scan_) {
      if (agreement_of(pose, {surfel}, fine_, loose_tolerance, Precision::Fine).on == 0)
        strays.push_back(surfel);
    }
    if (strays.empty()) return {};
    strays = thinned(strays, most_turn_outliers);
    std::vector<Rated> rated(axis_turn_count);
    parallel_for(axis_turn_count, [&](std::size_t k) {
      progress_.check();
      const Frame turned = found->axis.turning(2 * pi * static_cast<double>(k) / axis_turn_count).after(pose);
      rated[k] = {turned, -agreement_of(turned, strays, fine_, outlier_reach_spacings * fine_.spacing(),
                                        Precision::Rough)
                               .on};
    });
    std::vector<Rated> peaks;
    for (std::size_t k = 0; k < axis_turn_count; ++k) {
      if (rated[k].misfit < rated[(k + 1) % axis_turn_count].misfit &&
          rated[k].misfit <= rated[(k + axis_turn_count - 1) % axis_turn_count].misfit)
        peaks.push_back(rated[k]);
    }
    return best_polished(best_of(std::move(peaks), polished_pose_count), strays);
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
