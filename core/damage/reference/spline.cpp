#include "damage/reference/spline.h"

namespace arcmend {
namespace {

/// The knot intervals along the box's longer side. Empirical.
constexpr int spline_spans = 12;
/// A share of the mean diagonal. It keeps the equations solvable when the samples are too few. Empirical.
constexpr double spline_damping = 1e-13;

std::array<double, 4> basis(double t) {
  const double s = 1 - t;
  return {s * s * s / 6, (4 - 6 * t * t + 3 * t * t * t) / 6, (4 - 6 * s * s + 3 * s * s * s) / 6,
          t * t * t / 6};
}

Grid knots_over(const Box& box) {
  const double span = std::max(box.size().x, box.size().y) / spline_spans;
  return {box.low - Vec2{span, span}, span, ceil_to_int(box.size().x / span) + 3,
          ceil_to_int(box.size().y / span) + 3};
}

}  // namespace

Spline::Spline(const Box& box, const std::vector<Vec3>& samples, double stiffness) : knots_(knots_over(box)) {
  LeastSquares fit(knots_.size());
  for (const Vec3 sample : samples) fit.add(terms_at(sample.xy()), sample.z);
  stiffen(fit, stiffness * static_cast<double>(samples.size() + 1) / static_cast<double>(knots_.size()));
  heights_ = fit.solve(spline_damping);
}

std::array<LeastSquares::Term, 16> Spline::terms_at(Vec2 place) const {
  const Vec2 at = knots_.in_cells(place);
  const Cell span{std::clamp(floor_to_int(at.x), 1, knots_.columns - 3),
                  std::clamp(floor_to_int(at.y), 1, knots_.rows - 3)};
  const std::array<double, 4> along = basis(at.x - span.i);
  const std::array<double, 4> across = basis(at.y - span.j);
  std::array<LeastSquares::Term, 16> terms{};
  for (int k = 0; k < 16; ++k)
    terms[k] = {knots_.index(span + Cell{k % 4 - 1, k / 4 - 1}), along[k % 4] * across[k / 4]};
  return terms;
}

void Spline::stiffen(LeastSquares& fit, double weight) const {
  const std::array<std::vector<double>, 4> differences{{{1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}}};
  knots_.for_each([&](Cell c) {
    for (int order = 0; order <= 3; ++order) {
      if (!knots_.contains(c + Cell{order, 3 - order})) continue;
      std::vector<LeastSquares::Term> terms;
      for (int i = 0; i <= order; ++i) {
        for (int j = 0; j <= 3 - order; ++j)
          terms.push_back({knots_.index(c + Cell{i, j}), differences[order][i] * differences[3 - order][j]});
      }
      fit.add(terms, 0, weight * std::abs(differences[3][order]));
    }
  });
}

double Spline::at(Vec2 place) const {
  double height = 0;
  for (const LeastSquares::Term term : terms_at(place)) height += term.factor * heights_[term.unknown];
  return height;
}

}  // namespace arcmend
