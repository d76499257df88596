#include "geometry/least_squares.h"

#include <Eigen/Cholesky>

#include "base/numbers.h"

namespace arcmend {
namespace {

/// Rounds of the search for the null vector. Empirical.
constexpr int inverse_iterations = 4;
/// Share of the mean diagonal. It lets that search solve a singular matrix.
constexpr double inverse_damping = 1e-9;

}  // namespace

void LeastSquares::add(std::span<const double> row, double value, double weight) {
  for (std::size_t i = 0; i < size_; ++i) {
    const double factor = weight * row[i];
    right_[i] += factor * value;
    // The matrix is symmetric, and the solver reads only this triangle.
    for (std::size_t j = i; j < size_; ++j) normal_[i * size_ + j] += factor * row[j];
  }
}

void LeastSquares::add(std::span<const Term> terms, double value, double weight) {
  for (const Term a : terms) {
    right_[a.unknown] += weight * a.factor * value;
    for (const Term b : terms) normal_[a.unknown * size_ + b.unknown] += weight * a.factor * b.factor;
  }
}

std::vector<double> LeastSquares::solve(double damping) const {
  const auto size = static_cast<Eigen::Index>(size_);
  Eigen::MatrixXd normal = Eigen::Map<const Eigen::MatrixXd>(normal_.data(), size, size);
  normal.diagonal().array() += damping * normal.diagonal().mean() + 1e-30;
  const Eigen::VectorXd x = normal.ldlt().solve(Eigen::Map<const Eigen::VectorXd>(right_.data(), size));
  return {x.begin(), x.end()};
}

// Inverse iteration.
std::vector<double> LeastSquares::null_vector() const {
  LeastSquares step = *this;
  for (std::size_t k = 0; k < size_; ++k) step.right_[k] = std::cos(static_cast<double>(k));
  for (int round = 0; round < inverse_iterations; ++round) {
    step.right_ = step.solve(inverse_damping);
    double squares = 0;
    for (const double x : step.right_) squares += x * x;
    for (double& x : step.right_) x /= std::sqrt(squares);
  }
  return step.right_;
}

double robust_deviation(std::vector<double> residuals) {
  for (double& residual : residuals) residual = std::abs(residual);
  return residuals.empty() ? 0 : 1.4826 * median_of(std::move(residuals));
}

}  // namespace arcmend
