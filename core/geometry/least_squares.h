#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/vec.h"

namespace arcmend {

/// A linear least-squares problem, gathered one weighted equation at a time.
class LeastSquares {
 public:
  explicit LeastSquares(std::size_t unknowns) : size_(unknowns), normal_(size_ * size_), right_(size_) {}

  struct Term {
    std::size_t unknown;
    double factor;
  };

  /// row · x = value.
  void add(std::span<const double> row, double value, double weight = 1);

  /// The same for a row that is mostly zero.
  void add(std::span<const Term> terms, double value, double weight = 1);

  /// `damping`, a share of the mean diagonal, holds at zero what the equations leave open.
  std::vector<double> solve(double damping) const;

  /// The unit x that makes the rows least, whatever their values.
  std::vector<double> null_vector() const;

 private:
  std::size_t size_;
  std::vector<double> normal_;
  std::vector<double> right_;
};

/// Tukey's weight, which ignores a residual beyond `limit`.
inline double biweight(double residual, double limit) {
  return square(std::max(0.0, 1 - square(residual / limit)));
}

/// The standard deviation of the bulk of some residuals, from the median of their sizes; 0 if there are none.
double robust_deviation(std::vector<double> residuals);

}  // namespace arcmend
