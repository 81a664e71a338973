#include "numerics/smoothing_spline.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

constexpr size_t degree = 7;
constexpr double penalty = 1e-3;

using Row = std::array<double, degree + 1>;

/// The B-splines of a degree that don't vanish at t in [0, 1], by de Boor's recurrence.
Row basis(double t, size_t of_degree) {
  Row values{1};
  for (size_t n = 1; n <= of_degree; ++n) {
    const double inverse = 1 / to_real(n);
    for (size_t j = n; j > 0; --j) {
      values[j] =
          ((t + to_real(n - j)) * values[j - 1] + (to_real(j + 1) - t) * values[j]) * inverse;
    }
    values[0] *= (1 - t) * inverse;
  }
  return values;
}

/// Banded least squares by Givens rotations, a row at a time.
class LeastSquares {
public:
  explicit LeastSquares(size_t unknowns) : upper_(unknowns), right_(unknowns) {}

  /// The row starts at column `first`. Rows come in the order of their first column.
  void add(size_t first, Row row, double value) {
    for (size_t i = first; i <= first + degree && i < upper_.size(); ++i) {
      if (const double norm = std::hypot(upper_[i][0], row[0]); norm > 0) {
        const double cosine = upper_[i][0] / norm;
        const double sine = row[0] / norm;
        const auto rotate = [&](double& kept, double& other) {
          const double sum = cosine * kept + sine * other;
          other = cosine * other - sine * kept;
          kept = sum;
        };
        for (size_t j = 0; j <= degree; ++j) {
          rotate(upper_[i][j], row[j]);
        }
        rotate(right_[i], value);
      }
      std::shift_left(row.begin(), row.end(), 1);
      row.back() = 0;
    }
  }

  std::vector<double> solve() const {
    std::vector<double> solution = right_;
    for (size_t i = solution.size(); i-- > 0;) {
      for (size_t j = 1; j <= degree && i + j < solution.size(); ++j) {
        solution[i] -= upper_[i][j] * solution[i + j];
      }
      solution[i] /= upper_[i][0];
    }
    return solution;
  }

private:
  std::vector<Row> upper_;
  std::vector<double> right_;
};

} // namespace

SmoothingSpline::SmoothingSpline(std::span<const Sample> samples, double knot_spacing)
    : first_(samples.front().x), spacing_(knot_spacing),
      intervals_(count_up((samples.back().x - first_) / spacing_) + 1) {
  const size_t unknowns = intervals_ + degree;
  LeastSquares fit(unknowns);
  auto sample = samples.begin();
  for (size_t i = 0; i + 3 < unknowns; ++i) {
    fit.add(i, {penalty, -3 * penalty, 3 * penalty, -penalty}, 0);
    for (; sample != samples.end() && (sample->x - first_) / spacing_ < to_real(i + 1); ++sample) {
      fit.add(i, basis((sample->x - first_) / spacing_ - to_real(i), degree), sample->y);
    }
  }
  coefficients_ = fit.solve();
}

SmoothingSpline::Value SmoothingSpline::operator()(double x) const {
  const double position = (x - first_) / spacing_;
  const double inside = std::clamp(position, 0.0, to_real(intervals_ - 1));
  const auto interval = static_cast<size_t>(inside);
  const double t = inside - to_real(interval);
  const Row lower = basis(t, degree - 1);
  double y = 0;
  double slope = 0;
  for (size_t j = 0; j < degree; ++j) {
    const double left = coefficients_[interval + j];
    const double rise = coefficients_[interval + j + 1] - left;
    y += lower[j] * (left + rise * (t + to_real(degree - 1 - j)) / degree);
    slope += lower[j] * rise;
  }
  return {y + slope * (position - inside), slope / spacing_};
}

} // namespace gluonscan
