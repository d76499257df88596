#include "validate/bead_section.h"

#include "geometry/planar/field_filters.h"

namespace arcmend {
namespace {

/// mm. Only a strip this wide on each side is simulated. Metal from beyond it hardly changes the line.
/// Empirical.
constexpr double strip = 24;
/// mm. A thinner slice is not kept.
constexpr double thinnest = 0.02;

class SectionWelder {
 public:
  SectionWelder(const SectionLine& line, const Face& face)
      : line_(line),
        face_(face),
        box_(bounds_of(std::array{line.from, line.to}).grown(strip)),
        surface_(face.worn.cropped(face.worn.grid().wraps && box_.size().y > face.chart->period()
                                       ? face.worn.grid().window_round(box_)
                                       : face.worn.grid().window(box_),
                                   no_metal)),
        heights_(line.steps + 1) {
    for (int k = 0; k <= line.steps; ++k) heights_[k] = height_of(k);
  }

  void weld(std::size_t bead, const std::vector<Drop>& drops) {
    Depositor depositor(surface_, *face_.chart);
    bool was_on_line = false;
    for (Drop drop : drops) {
      drop.at.y = face_.chart->v_near(drop.at.y, box_.centre().y);
      const Vec2 place = drop.at.xy();
      const bool is_on_line =
          distance(place, mix(line_.from, line_.to, nearest_fraction(place, line_.from, line_.to))) <
          drop.reach + 1;
      if (std::exchange(was_on_line, is_on_line) && !is_on_line) cut(bead);
      if (box_.holds(place)) depositor.lay(drop);
    }
    if (was_on_line) cut(bead);
  }

  std::vector<BeadSlice> finish() && { return std::move(slices_); }

 private:
  double height_of(int station) const {
    return height_at(surface_, line_.at(station)) - face_.nominal.value_or(line_.at(station), no_metal);
  }

  /// Adds a slice for each run of stations that has risen.
  void cut(std::size_t bead) {
    bool is_open = false;
    for (int k = 0; k <= line_.steps; ++k) {
      const Range heights{heights_[k], height_of(k)};
      const bool has_risen = heights.high - heights.low > thinnest;
      if (has_risen && !is_open) slices_.push_back({bead, k});
      is_open = has_risen;
      if (!has_risen) continue;
      slices_.back().heights.push_back(heights);
      heights_[k] = heights.high;
    }
  }

  SectionLine line_;
  const Face& face_;
  Box box_;
  HeightField surface_;
  std::vector<double> heights_;
  std::vector<BeadSlice> slices_;
};

}  // namespace

std::vector<BeadSlice> bead_slices(const SectionLine& line, const Survey& survey, const Plan& plan,
                                   const Wires& wires, Dwell dwell, const Progress& progress) {
  const Face& face = survey.faces[line.face];
  SectionWelder welder(line, face);
  for (std::size_t k = 0; k < plan.beads.size(); ++k) {
    progress.check();
    const Bead& bead = plan.beads[k];
    if (bead.face != line.face) continue;
    const BeadModel& model = wires[bead.wire];
    welder.weld(k,
                with_dwells(drops_of(bead.path, *face.chart, model), bead.path, *face.chart, model, dwell));
  }
  return std::move(welder).finish();
}

}  // namespace arcmend
