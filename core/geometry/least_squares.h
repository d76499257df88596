#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// A linear least-squares problem, built up one weighted equation at a time.
class LeastSquares {
 public:
  explicit LeastSquares(std::size_t unknowns) : size_(unknowns), normal_(size_ * size_), right_(size_) {}

  struct Term {
    std::size_t unknown;
    double factor;
  };

  /// Adds the equation row · x = value.
  /// \pre `row` has an entry for each unknown.
  void add(std::span<const double> row, double value, double weight = 1);

  /// The same for a sparse row.
  void add(std::span<const Term> terms, double value, double weight = 1);

  /// Returns x. `damping` is a share of the mean diagonal of the normal matrix; it keeps the unknowns that
  /// the equations do not determine at zero.
  std::vector<double> solve(double damping) const;

  /// The unit x that minimises the sum of (row · x)². The equations' values are ignored.
  std::vector<double> null_vector() const;

 private:
  std::size_t size_;
  std::vector<double> normal_;
  std::vector<double> right_;
};

/// Tukey's biweight: 1 for a residual of zero, falling to 0 at `limit` and beyond.
inline double biweight(double residual, double limit) {
  return square(std::max(0.0, 1 - square(residual / limit)));
}

/// A standard deviation that ignores outliers, from the median absolute residual; 0 if there are none.
double robust_deviation(std::vector<double> residuals);

}  // namespace arcmend
