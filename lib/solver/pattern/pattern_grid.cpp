#include "solver/pattern/pattern_grid.hpp"

#include "numerics/polynomial.hpp"
#include "solver/antenna/backward_steps.hpp"
#include "solver/resolution.hpp"

#include <algorithm>
#include <array>

namespace gluonscan {
namespace {

/// No two levels have the same degree or stages, since a table's rows may give them the same steps.
constexpr std::array<PatternLevel, 6> levels_of_the_pattern{{
    // accuracy, degree, element_phase, stages, step_phase, step
    {1e-2, 5, 4.5, 3, 2.5, 0.8},
    {1e-3, 6, 5.0, 4, 3.5, 0.75},
    {0.9e-4, 8, 6.5, 5, 4.2, 0.7},
    {0.9e-5, 10, 7.5, 6, 4.8, 0.62},
    {0.9e-6, 12, 8.5, 7, 5.2, 0.55},
    {0.9e-7, 14, 9.0, 8, 5.6, 0.48},
}};

/// A gluon that forms within the medium has at least this spread of momenta, in units of one over
/// the root of the medium's end.
constexpr double momentum_spread = 2.5;
/// What is cut off, by the window, the barrier or decoherence, is this share of the accuracy.
constexpr double cut_share = 1e-3;
/// The medium's r^2 ln(r) is not smooth at the origin. The first element ends at this share of the
/// smallest scale, times the root of the accuracy, as its error goes as its area.
constexpr double first_element_share = 4;
/// The steps follow the transients of a jump as the antenna's do at this share of the accuracy.
constexpr double transient_share = 0.1;

/// The medium's tables take 24 bytes for each node, step and stage. In a brick, each harmonic takes
/// about 30 ns for each.
constexpr double largest_table = 8e6;
constexpr double largest_work = 2e9;

/// The steps of the antenna, cut so that each has no more than the level's phase.
std::vector<double> pattern_times(const Medium& medium, const PatternLevel& level, double finest,
                                  double frequency) {
  const std::vector<double> ends =
      backward_steps(medium, {transient_share * level.accuracy, level.step, finest});
  std::vector<double> times{0};
  for (auto end = ends.rbegin() + 1; end != ends.rend(); ++end) {
    const double start = times.back();
    const size_t parts = count_up((*end - start) * frequency / level.step_phase);
    for (size_t part = 1; part <= parts; ++part) {
      times.push_back(std::lerp(start, *end, to_real(part) / to_real(parts)));
    }
  }
  return times;
}

/// The number of steps in which the dipole of the two legs gathers this optical depth.
size_t steps_to_depth(const Medium& medium, std::span<const double> times, double opening,
                      double depth) {
  const Quadrature& gauss = gauss_legendre(4);
  size_t step = 0;
  for (; step + 1 < times.size() && depth > 0; ++step) {
    for (size_t i = 0; i < gauss.nodes.size(); ++i) {
      const double s = std::lerp(times[step], times[step + 1], gauss.nodes[i]);
      depth -= (times[step + 1] - times[step]) * gauss.weights[i] *
               medium.collision(s, square(2 * opening * s)).value;
    }
  }
  return step;
}

} // namespace

std::span<const PatternLevel> pattern_levels() { return levels_of_the_pattern; }

PatternGrid::PatternGrid(const Medium& medium, Order order, const PatternLevel& level,
                         PatternRange range)
    : level_(level) {
  const double end = medium.profile.end();
  const double spread = momentum_spread / std::sqrt(end);
  const double depth = -std::log(cut_share * level.accuracy);
  const double finest = finest_scale({medium}, std::min(end, medium.profile.first_change()));
  wave_number_ = range.reach + spread;
  times_ = pattern_times(medium, level, finest,
                         square(std::max(range.reach, range.opening)) + square(spread));
  coherent_steps_ =
      order == Order::all ? steps_to_depth(medium, times_, range.opening, depth) : steps();
  const double last_leg = 2 * range.opening * times_[coherent_steps_];

  // A gluon flies at the speed 2k. With this width, the window changes what arrives from the
  // distance d before its middle by exp(-d^2/8 end), which is the least that diffraction allows.
  window_width_ = 2 * std::sqrt(end);
  window_middle_ = last_leg + 2 * range.reach * end + std::sqrt(8 * end * depth);
  const double wall = window_middle_ + window_width_ * std::sqrt(depth);

  const double smallest =
      std::min({std::sqrt(finest), 1 / wave_number_, last_leg > 0 ? last_leg : wall});
  edges_ = {0, first_element_share * smallest * std::sqrt(level.accuracy)};
  while (edges_.back() < wall) {
    edges_.push_back(edges_.back() + std::min(edges_.back(), level.element_phase / wave_number_));
  }
  while (!is_behind_barrier(harmonics_ - 1, last_leg)) {
    ++harmonics_;
  }
}

/// By Kapteyn's bound on J_n(nz), DLMF 10.14.5.
bool PatternGrid::is_behind_barrier(size_t harmonic, double r) const {
  const double n = to_real(harmonic);
  const double z = wave_number_ * r / n;
  if (!(z < 1)) {
    return false;
  }
  const double root = std::sqrt(1 - z * z);
  return std::pow(z * std::exp(root) / (1 + root), n) < cut_share * level_.accuracy;
}

size_t PatternGrid::first_element(size_t harmonic) const {
  size_t element = 0;
  // The leg reads a gradient, which is of one order less.
  while (harmonic > 1 && element + 2 < edges_.size() &&
         is_behind_barrier(harmonic - 1, edges_[element + 1])) {
    ++element;
  }
  return element;
}

double PatternGrid::window(double r) const {
  return std::erfc((r - window_middle_) / window_width_) / 2;
}

bool PatternGrid::is_too_large() const {
  const double table = to_real(edges_.size() * level_.degree) * to_real(steps() * level_.stages);
  return table > largest_table || table * to_real(harmonics_) > largest_work;
}

} // namespace gluonscan
