#include "raa/estimator/path_model.hpp"

#include <numeric>

namespace gluonscan {
namespace {

struct Term {
  size_t monomial; ///< 0 is the constant, 1 to 7 are linear in the shape, and the rest quadratic
  size_t power;    ///< of the size
};

/// In the order of their gain in smooth and lumpy media. More gained nothing.
constexpr std::array<Term, PathModel::most_terms> all_terms{
    {{0, 1},  {0, 2},  {0, 3}, {0, 4},  {0, 5},  {1, 0},  {1, 1},  {1, 2},  {2, 0},
     {2, 1},  {2, 2},  {3, 0}, {3, 1},  {4, 0},  {5, 0},  {6, 0},  {8, 0},  {9, 0},
     {10, 0}, {8, 1},  {9, 1}, {10, 1}, {4, 1},  {7, 0},  {11, 0}, {12, 0}, {13, 0},
     {0, 6},  {3, 2},  {5, 1}, {1, 3},  {2, 3},  {6, 1},  {14, 0}, {15, 0}, {16, 0},
     {17, 0}, {4, 2},  {7, 1}, {11, 1}, {12, 1}, {13, 1}, {5, 2},  {14, 1}, {15, 1},
     {16, 1}, {17, 1}, {6, 2}, {7, 2},  {8, 2},  {9, 2},  {10, 2}, {0, 7}}};
constexpr size_t highest_power = 7;

/// The shares of the picks that go evenly, by the leverage in a fit, and by shortness.
constexpr std::array<double, 3> importance_shares{0.4, 0.35, 0.25};
/// The leverage is that in a fit with this many terms.
constexpr size_t judged_terms = 37;

double spline_sum(const std::array<double, PathBasis::splines>& coefficients,
                  const PathBasis::Values& values) {
  return std::inner_product(values.splines.begin(), values.splines.end(),
                            &coefficients[values.first_spline], 0.0);
}

const PathModel& judged_model() {
  static const PathModel model(judged_terms);
  return model;
}

} // namespace

PathModel::PathModel(size_t terms, const std::function<double(double size)>& envelope)
    : terms_(terms), powers_(highest_power + 1) {
  for (size_t spline = 0; spline < PathBasis::splines; ++spline) {
    const double size = PathBasis::centre_of(spline);
    double value = envelope(size);
    for (auto& of_power : powers_) {
      of_power[spline] = value;
      value *= size;
    }
  }
}

double PathModel::envelope(const PathBasis::Values& values) const {
  return spline_sum(powers_[0], values);
}

std::vector<double> PathModel::operator()(const PathBasis::Values& values) const {
  std::vector<double> found(terms_);
  for (size_t i = 0; i < terms_; ++i) {
    const auto [monomial, power] = all_terms[i];
    found[i] = values.shape[monomial] * spline_sum(powers_[power], values);
  }
  return found;
}

std::vector<double> PathModel::in_basis(std::span<const double> coefficients) const {
  std::vector<double> found(PathBasis::size);
  for (size_t spline = 0; spline < PathBasis::splines; ++spline) {
    double* of_spline = &found[spline * PathBasis::monomials];
    of_spline[0] = powers_[0][spline];
    for (size_t i = 0; i < terms_; ++i) {
      of_spline[all_terms[i].monomial] += coefficients[i] * powers_[all_terms[i].power][spline];
    }
  }
  return found;
}

PathImportance::PathImportance(const PathBasis& basis, std::span<const WeightedPath> paths)
    : fit_(judged_terms, 0, model_ridge) {
  for (const auto& [weight, moments] : paths) {
    std::vector<double> row = judged_model()(basis(moments));
    for (double& value : row) {
      value *= std::sqrt(weight * to_real(paths.size()));
    }
    fit_.add(row, {});
  }
  std::array<double, 3> means{};
  for (const auto& [weight, moments] : paths) {
    const std::array<double, 3> found = parts(basis(moments));
    for (size_t i = 0; i < found.size(); ++i) {
      means[i] += weight * found[i];
    }
  }
  for (size_t i = 0; i < means.size(); ++i) {
    factors_[i] = importance_shares[i] / means[i];
  }
}

std::array<double, 3> PathImportance::parts(const PathBasis::Values& values) const {
  const double leverage = fit_.leverage(judged_model()(values));
  // The leverage is as if the path had been among those of the fit. The last part halves at a size
  // of 0.35, where R falls fastest when R_AA is a few per cent.
  return {1, leverage / (1 + leverage), 1 / (1 + std::pow(values.size / 0.35, 6))};
}

double PathImportance::operator()(const PathBasis::Values& values) const {
  const std::array<double, 3> found = parts(values);
  return std::inner_product(found.begin(), found.end(), factors_.begin(), 0.0);
}

} // namespace gluonscan
