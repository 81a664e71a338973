#include "raa/cascade/rate_equation.hpp"

#include "errors/out_of_reach.hpp"
#include "numerics/polynomial.hpp"
#include "numerics/strip.hpp"

#include <algorithm>
#include <optional>

namespace gluonscan {
namespace {

/// The reference of a species is its own spectrum plus this share of the other's, which is about
/// what it can gain from that. So its ratio stays bounded where it is rare, or absent at first.
constexpr double share_of_the_other = 0.03;

/// The rule in t = ln[z/(1 - z)] is even in s, with t = stretch sinh(s/stretch). It ends at the
/// largest t, where a spectrum that rises as 1/sqrt(omega) has less than 1e-5 of its loss left.
constexpr double stretch = 8;
constexpr double largest_logit = 27;

/// A step of the exponential takes a matrix of at most this norm, so that its Taylor series loses
/// less than two digits. It is summed until a term is this share of the sum.
constexpr double norm_of_a_step = 4;
constexpr double last_term = 1e-13;
/// With a larger norm, a parton radiates thousands of times on its way from node to node.
constexpr double largest_norm = 1e6;

struct Partons {
  Process process;
  size_t parent;
  std::optional<size_t> first; ///< the daughter with the fraction z, unless the medium takes that
  size_t second;

  bool is_symmetric() const { return first == second; }
};

constexpr std::array<Partons, 5> processes{
    {{Process::q_to_gq, quark_index, gluon_index, quark_index},
     {Process::g_to_gg, gluon_index, gluon_index, gluon_index},
     {Process::g_to_qq, gluon_index, quark_index, quark_index},
     {Process::q_collides, quark_index, std::nullopt, quark_index},
     {Process::g_collides, gluon_index, std::nullopt, gluon_index}}};

double largest_size(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) {
    largest = std::max(largest, std::abs(value));
  }
  return largest;
}

/// exp(matrix) times the vector. The matrix is stored by columns.
std::vector<double> exponential_times(std::span<const double> matrix, std::vector<double> vector) {
  const size_t size = vector.size();
  std::vector<double> row_sums(size);
  for (size_t column = 0; column < size; ++column) {
    for (size_t row = 0; row < size; ++row) {
      row_sums[row] += std::abs(matrix[column * size + row]);
    }
  }
  if (!std::ranges::all_of(row_sums, [](double sum) { return sum < largest_norm; })) {
    throw OutOfReach("the partons split too often for the rate equation");
  }
  const size_t steps = count_up(largest_size(row_sums) / norm_of_a_step);
  std::vector<double> term;
  std::vector<double> product(size);
  for (size_t step = 0; step < steps; ++step) {
    term = vector;
    const double negligible = last_term * largest_size(vector);
    for (size_t order = 1; largest_size(term) > negligible; ++order) {
      combine(term, matrix.data(), size, product);
      const double factor = 1 / to_real(steps * order);
      for (size_t i = 0; i < size; ++i) {
        term[i] = factor * product[i];
        vector[i] += term[i];
      }
    }
  }
  return vector;
}

} // namespace

RateEquation::RateEquation(Spectra initial, const Grid& grid)
    : initial_(std::move(initial)), grid_(grid),
      nodes_(std::max(stencil_size,
                      1 + count_up(std::log(grid.highest / grid.lowest) / grid.spacing))) {
  for (const size_t species : {quark_index, gluon_index}) {
    for (size_t node = 0; node < nodes_; ++node) {
      references_.push_back(references(momentum(node))[species]);
      start_.push_back(initial_[species](momentum(node)) / references_.back());
    }
  }
  const size_t half = count_up(stretch * std::asinh(largest_logit / stretch) / grid.step);
  for (size_t i = 0; i < 2 * half; ++i) {
    const double s = (to_real(i) + 0.5 - to_real(half)) * grid.step / stretch;
    const double log_z = -std::log1p(std::exp(-stretch * std::sinh(s)));
    Fraction fraction{std::exp(log_z), log_z, grid.step * std::cosh(s), {}};
    for (size_t node = 0; node < nodes_; ++node) {
      const auto [of_quarks, of_gluons] = references(momentum(node) / fraction.z);
      fraction.ancestors.push_back({stencil(to_real(node) - log_z / grid.spacing),
                                    {of_quarks / fraction.z, of_gluons / fraction.z}});
    }
    fractions_.push_back(std::move(fraction));
  }
}

double RateEquation::momentum(size_t node) const {
  return grid_.lowest * std::exp(grid_.spacing * to_real(node));
}

std::array<double, 2> RateEquation::references(double p) const {
  const double of_quarks = initial_[quark_index](p);
  const double of_gluons = initial_[gluon_index](p);
  return {of_quarks + share_of_the_other * of_gluons, of_gluons + share_of_the_other * of_quarks};
}

/// Partons flow down in momentum. So that the scheme is stable, a stencil never leans that way: at
/// the top it repeats the last node.
RateEquation::Stencil RateEquation::stencil(double place) const {
  static const LagrangeBasis basis({0, 1, 2, 3, 4, 5});
  constexpr size_t below = stencil_size / 2 - 1;
  place = std::clamp(place, 0.0, to_real(nodes_ - 1));
  const size_t first = std::max(static_cast<size_t>(place), below) - below;
  std::array<double, stencil_size> weights{};
  basis.evaluate(place - to_real(first), weights);
  Stencil found{std::min(first, nodes_ - stencil_size), {}};
  for (size_t i = 0; i < stencil_size; ++i) {
    found.weights[std::min(first + i, nodes_ - 1) - found.first] += weights[i];
  }
  return found;
}

/// The gain and the loss each diverge for soft gluons. They share their nodes, and so cancel node
/// by node.
std::vector<double> RateEquation::generator(const ProcessRates& rates) const {
  const size_t size = unknowns();
  const double log_lowest = std::log(grid_.lowest);
  std::vector<double> matrix(size * size);
  std::vector<double> found(nodes_);
  for (const Partons& partons : processes) {
    const size_t parents = partons.parent * nodes_;
    const size_t folds = partons.is_symmetric() ? 2 : 1;
    for (size_t i = 0; i < fractions_.size() / folds; ++i) {
      const Fraction& at = fractions_[i];
      const double weight = to_real(folds) * at.weight;
      rates(partons.process, at.z, log_lowest, found);
      for (size_t node = 0; node < nodes_; ++node) {
        matrix[(parents + node) * (size + 1)] -= weight * found[node];
      }
      const auto gain = [&](size_t species, const Fraction& own) {
        rates(partons.process, at.z, log_lowest - own.log_z, found);
        for (size_t node = 0, row = species * nodes_; node < nodes_; ++node, ++row) {
          const auto& [from, sizes] = own.ancestors[node];
          const double term = weight * found[node] * sizes[partons.parent] / references_[row];
          for (size_t j = 0; j < stencil_size; ++j) {
            matrix[(parents + from.first + j) * size + row] += term * from.weights[j];
          }
        }
      };
      if (partons.first) {
        gain(*partons.first, at);
      }
      gain(partons.second, fractions_[fractions_.size() - 1 - i]);
    }
  }
  return matrix;
}

std::vector<double> RateEquation::changes(const ProcessRates& rates) const {
  std::vector<double> found = exponential_times(generator(rates), start_);
  std::ranges::transform(found, start_, found.begin(), std::minus());
  return found;
}

void RateEquation::add_weights(size_t species, double p, double factor,
                               std::span<double> weights) const {
  const Stencil at = stencil(std::log(p / grid_.lowest) / grid_.spacing);
  const double size = factor * references(p)[species];
  for (size_t i = 0; i < stencil_size; ++i) {
    weights[species * nodes_ + at.first + i] += size * at.weights[i];
  }
}

} // namespace gluonscan
