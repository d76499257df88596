#include "plan/torch/tight_spots.h"

#include "plan/torch/stations.h"
#include "simulate/torch_clearance.h"

namespace arcmend {
namespace {

/// In mm. The nozzle's clearances that are tried for at a contact, and the least that is accepted. Empirical.
constexpr std::array wanted_margins{1.0, 0.5, 0.25};
constexpr double least_margin = 0.25;

/// In mm. The stations are closer than the drops, at which the nozzle is checked afterwards.
constexpr double station_step = 0.75;
/// The slope, 0.2°, to within which the path follows the stations' leans.
constexpr double lean_tolerance = 0.004;

/// Stations are watched for this many seconds of travel on each side of a contact. Empirical.
constexpr double watched_seconds = 4;
/// Stations share one view of the surface for this many mm of travel. Empirical.
constexpr double view_length = 6;
/// In mm. The nozzle is tested up to this far above its face.
constexpr double nozzle_reach = 27;

/// Near a cone's axis the chart's stretch falls to nothing. Views are sized for no less than this.
constexpr double least_stretch = 0.2;

/// Clear leans are sought on rings round the present one: the slope of the first, the ratio of each to the
/// last, and the leans on each. Empirical.
constexpr double first_ring = 0.015;
constexpr double ring_ratio = 1.3;
constexpr int leans_per_ring = 24;

/// The sweeps along the bead that are made before the torch draws back further. Empirical.
constexpr int sweeps_per_retreat = 10;
/// In mm: the step by which the torch draws back, and its limit. The limit is under the tip's height error
/// that validation allows.
constexpr double retreat_step = 0.5;
constexpr double greatest_retreat = 3;
/// The retreat fades out by this many mm for each mm of travel. Empirical.
constexpr double retreat_fade = 0.35;

/// A changed bead lays its metal a little differently, so it is simulated again, at most this often.
constexpr int most_attempts = 4;

struct Site {
  const HeightField& surface;
  const Chart& chart;
  const BeadModel& model;
  const PlanSettings& settings;
  const Progress& progress;

  /// The test points of a grown nozzle can straddle an edge that the true one's touch, so both are tested.
  bool is_clear(Vec3 tip, Vec2 lean, const HeightField& ground, double margin) const {
    return !nozzle_contact(settings.nozzle, tip, lean, ground, chart, margin) &&
           !nozzle_contact(settings.nozzle, tip, lean, ground, chart);
  }

  /// The area that the nozzle can touch while the tip is in `tips`, or within `view_length` of it.
  Box reach_from(const Box& tips, Vec3 lowest_tip) const {
    const Vec2 stretch = chart.stretch(lowest_tip);
    const double reach = settings.nozzle.radius() + (settings.nozzle.stick_out + nozzle_reach) *
                                                        std::sin(radians(settings.torch.greatest_tilt_deg));
    return tips.grown((reach + view_length) / std::clamp(std::min(stretch.x, stretch.y), least_stretch, 1.0));
  }
};

/// A bead that is being laid on a copy of the surface.
class Replay {
 public:
  Replay(const WeldPath& path, const Site& site)
      : drops_(drops_of(path, site.chart, site.model)),
        ground_(ground_under(path, site)),
        depositor_(ground_, site.chart) {}
  Replay(const Replay&) = delete;
  Replay& operator=(const Replay&) = delete;

  const std::vector<Drop>& drops() const { return drops_; }

  /// The surface at a time after the arc's start. \pre The times do not decrease.
  const HeightField& ground_at(double seconds) {
    for (; laid_ < drops_.size() && seconds_ + drops_[laid_].seconds < seconds; ++laid_) {
      depositor_.lay(drops_[laid_]);
      seconds_ += drops_[laid_].seconds;
    }
    return ground_;
  }

 private:
  static HeightField ground_under(const WeldPath& path, const Site& site) {
    Box tips;
    for (const WeldPoint& point : path.points) tips.add(point.at.xy());
    const Vec3 lowest =
        std::ranges::min(path.points, {}, [](const WeldPoint& point) { return point.at.z; }).at;
    return site.surface.cropped(site.surface.grid().window_round(site.reach_from(tips, lowest)), no_metal);
  }

  std::vector<Drop> drops_;
  HeightField ground_;
  Depositor depositor_;
  std::size_t laid_ = 0;
  double seconds_ = 0;
};

/// The times after the arc's start at which the nozzle touches, in order.
std::vector<double> contact_times(const WeldPath& path, const Site& site) {
  Replay replay(path, site);
  std::vector<double> times;
  double seconds = 0;
  for (const Drop& drop : replay.drops()) {
    if (nozzle_contact(site.settings.nozzle, drop.at, drop.lean, replay.ground_at(seconds), site.chart))
      times.push_back(seconds);
    seconds += drop.seconds;
  }
  return times;
}

/// Moves the stations round a bead's contacts until they are clear.
class Easing {
 public:
  Easing(const WeldPath& path, const std::vector<double>& contacts, double step, const Site& site)
      : site_(site), stations_(stations_along(path, site.chart, step)), retreats_(stations_.size()) {
    Replay replay(path, site);
    double seconds = 0;
    double view_ends = -infinity;
    for (std::size_t k = 0; k < stations_.size(); ++k) {
      const WeldPoint& point = stations_[k].point;
      seconds += stations_[k].seconds;
      const auto contact = std::ranges::lower_bound(contacts, seconds - watched_seconds);
      if (contact == contacts.end() || *contact > seconds + watched_seconds) continue;
      if (seconds > view_ends) {
        view_ends = seconds + view_length * 0.06 / point.speed_m_min;
        const HeightField& ground = replay.ground_at(view_ends);
        views_.push_back(ground.cropped(
            ground.grid().window(site.reach_from({point.at.xy(), point.at.xy()}, point.at)), no_metal));
      }
      watched_.push_back({k, views_.size() - 1});
    }
  }

  /// Returns whether the nozzle is clear at every watched station, with at most `most_retreat` mm of retreat.
  bool solve(double most_retreat) {
    if (std::ranges::any_of(watched_, [&](Watched w) { return is_hopeless(w, most_retreat); })) return false;
    for (int step = 1;; ++step) {
      for (int n = 0; n < sweeps_per_retreat && sweep(); ++n) site_.progress.check();
      hold_to_limits(stations_, site_.settings.torch);
      std::vector<Watched> touching;
      std::ranges::copy_if(watched_, std::back_inserter(touching), [&](Watched w) { return !is_clear(w); });
      if (touching.empty()) return true;
      if (step * retreat_step > most_retreat) return false;
      retreat_from(touching);
    }
  }

  double retreat() const { return std::ranges::max(retreats_); }
  std::vector<WeldPoint> points() const { return points_of(stations_, lean_tolerance); }

 private:
  struct Watched {
    std::size_t station = 0;
    std::size_t view = 0;
  };

  bool is_clear(Watched w) const {
    const WeldPoint& point = stations_[w.station].point;
    return site_.is_clear(point.at, point.lean, views_[w.view], least_margin);
  }

  Vec3 drawn_back(Vec3 tip, Vec2 lean, double way) const {
    const Chart& chart = site_.chart;
    const Vec3 at = chart.to_chart(chart.to_space(tip) + way * torch_at(chart, tip, lean));
    return {at.x, chart.v_near(at.y, tip.y), at.z};
  }

  /// The nearest lean within the limits at which the nozzle, `retreat` mm further back, has `margin` mm of
  /// room.
  std::optional<Vec2> nearest_clear(Watched w, double margin, double retreat = 0) const {
    const WeldPoint& point = stations_[w.station].point;
    const double most = std::tan(radians(site_.settings.torch.greatest_tilt_deg));
    for (int ring = 0; first_ring * std::pow(ring_ratio, ring - 1) < most + norm(point.lean); ++ring) {
      for (int k = 0; k < leans_per_ring; ++k) {
        const Vec2 way =
            first_ring * std::pow(ring_ratio, ring) * heading(2 * pi * (k + ring / 2.0) / leans_per_ring);
        const Vec2 lean = allowed_lean(point.lean + way, stations_, w.station, site_.settings.torch);
        if (site_.is_clear(retreat > 0 ? drawn_back(point.at, lean, retreat) : point.at, lean, views_[w.view],
                           margin))
          return lean;
      }
    }
    return std::nullopt;
  }

  bool is_hopeless(Watched w, double most_retreat) const {
    return !is_clear(w) && !nearest_clear(w, least_margin, most_retreat) && !nearest_clear(w, least_margin);
  }

  /// Sets one lean, and pulls those before and after it along as far as the turn limit needs.
  void turn_to(std::size_t at, Vec2 lean) {
    const double rate = radians(site_.settings.torch.greatest_turn_deg_s);
    const auto pull = [&](std::size_t k, std::size_t leader) {
      Vec2& own = stations_[k].point.lean;
      const Vec2 led = stations_[leader].point.lean;
      const double most = rate * stations_[std::max(k, leader)].seconds;
      if (distance(own, led) <= most) return false;
      own = led + at_most(own - led, most);
      return true;
    };
    stations_[at].point.lean = lean;
    for (std::size_t k = at; k + 1 < stations_.size() && pull(k + 1, k);) ++k;
    for (std::size_t k = at; k > 0 && pull(k - 1, k);) --k;
  }

  /// Clears each contact in turn, which may undo its neighbours. Successive sweeps go opposite ways. Returns
  /// whether a lean changed.
  bool sweep() {
    bool has_changed = false;
    for (const Watched w : watched_) {
      if (is_clear(w)) continue;
      for (const double margin : wanted_margins) {
        const std::optional<Vec2> lean = nearest_clear(w, margin);
        if (!lean) continue;
        turn_to(w.station, *lean);
        has_changed = true;
        break;
      }
    }
    std::ranges::reverse(watched_);
    return has_changed;
  }

  double way_to(std::size_t k) const {
    return distance(site_.chart.to_space(stations_[k - 1].point.at),
                    site_.chart.to_space(stations_[k].point.at));
  }

  void retreat_from(const std::vector<Watched>& touching) {
    std::vector<double> wanted = retreats_;
    for (const Watched w : touching) wanted[w.station] += retreat_step;
    for (std::size_t k = 1; k < wanted.size(); ++k)
      wanted[k] = std::max(wanted[k], wanted[k - 1] - retreat_fade * way_to(k));
    for (std::size_t k = wanted.size() - 1; k > 0; --k)
      wanted[k - 1] = std::max(wanted[k - 1], wanted[k] - retreat_fade * way_to(k));
    for (std::size_t k = 0; k < wanted.size(); ++k) {
      WeldPoint& point = stations_[k].point;
      if (wanted[k] > retreats_[k]) point.at = drawn_back(point.at, point.lean, wanted[k] - retreats_[k]);
      if (k == 0) continue;
      stations_[k].seconds = way_to(k) * 0.06 / point.speed_m_min;
      stations_[k].heading = unit((point.at - stations_[k - 1].point.at).xy());
    }
    retreats_ = std::move(wanted);
    hold_to_limits(stations_, site_.settings.torch);
  }

  const Site& site_;
  Stations stations_;
  std::vector<double> retreats_;  // How far each station has drawn back, in mm.
  std::vector<HeightField> views_;
  std::vector<Watched> watched_;
};

}  // namespace

WeldPath eased_through_tight_spots(WeldPath path, const HeightField& surface, const Chart& chart,
                                   const BeadModel& model, const PlanSettings& settings, Retreat retreat,
                                   const Progress& progress) {
  const Site site{surface, chart, model, settings, progress};
  WeldPath eased = path;
  double spare_retreat = retreat == Retreat::Allowed ? greatest_retreat : 0;
  for (int attempt = 0; attempt <= most_attempts; ++attempt) {
    const std::vector<double> contacts = contact_times(eased, site);
    if (contacts.empty()) return eased;
    if (attempt == most_attempts) break;
    // A contact that is left lies between two stations, so each attempt sets them closer.
    Easing easing(eased, contacts, std::ldexp(station_step, -attempt), site);
    if (!easing.solve(spare_retreat)) break;
    spare_retreat -= easing.retreat();
    eased.points = easing.points();
  }
  return path;
}

}  // namespace arcmend
