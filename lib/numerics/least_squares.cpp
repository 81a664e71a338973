#include "numerics/least_squares.hpp"

namespace gluonscan {

RidgeFit::RidgeFit(size_t unknowns, size_t targets, double ridge)
    : unknowns_(unknowns), targets_(targets),
      upper_(unknowns, std::vector<double>(unknowns + targets)) {
  for (size_t i = 0; i < unknowns; ++i) {
    upper_[i][i] = ridge;
  }
}

void RidgeFit::add(std::span<const double> row, std::span<const double> values) {
  std::vector<double> rest(row.begin(), row.end());
  rest.insert(rest.end(), values.begin(), values.end());
  for (size_t i = 0; i < unknowns_; ++i) {
    std::vector<double>& kept = upper_[i];
    const double norm = std::sqrt(square(kept[i]) + square(rest[i]));
    const double cosine = kept[i] / norm;
    const double sine = rest[i] / norm;
    for (size_t j = i; j < kept.size(); ++j) {
      const double sum = cosine * kept[j] + sine * rest[j];
      rest[j] = cosine * rest[j] - sine * kept[j];
      kept[j] = sum;
    }
  }
}

std::vector<std::vector<double>> RidgeFit::solve() const {
  std::vector<std::vector<double>> solutions(targets_, std::vector<double>(unknowns_));
  for (size_t target = 0; target < targets_; ++target) {
    std::vector<double>& x = solutions[target];
    for (size_t i = unknowns_; i-- > 0;) {
      double sum = upper_[i][unknowns_ + target];
      for (size_t j = i + 1; j < unknowns_; ++j) {
        sum -= upper_[i][j] * x[j];
      }
      x[i] = sum / upper_[i][i];
    }
  }
  return solutions;
}

double RidgeFit::leverage(std::span<const double> row) const {
  std::vector<double> rest(row.begin(), row.end());
  double sum = 0;
  for (size_t i = 0; i < unknowns_; ++i) {
    const double part = rest[i] / upper_[i][i];
    for (size_t j = i + 1; j < unknowns_; ++j) {
      rest[j] -= part * upper_[i][j];
    }
    sum += part * part;
  }
  return sum;
}

} // namespace gluonscan
