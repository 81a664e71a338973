#include "solver/losses/sampled_spectrum.hpp"

#include <algorithm>
#include <utility>

namespace gluonscan {
namespace {

constexpr double panel_width = 2.5;
constexpr int most_panels_a_side = 14;
constexpr int most_halvings = 4;
/// A fresh sample is typically within this share of its tolerance, and the panels keep to that.
constexpr double spare = 0.2;

} // namespace

double SampledSpectrum::Panel::value(double y) const {
  const double t = (2 * y - first - last) / (last - first);
  double next = 0;
  double after = 0;
  for (size_t n = points - 1; n > 0; --n) {
    after = std::exchange(next, coefficients[n] + 2 * t * next - after);
  }
  return coefficients[0] + t * next - after;
}

double SampledSpectrum::Panel::slope(double y) const {
  const double step = (last - first) / 4;
  const double from = std::clamp(y - step / 2, first, last - step);
  return std::log(value(from + step) / value(from)) / step;
}

SampledSpectrum::SampledSpectrum(const Emission& emission, double lowest, double highest,
                                 double tolerance, Cache& cache)
    : emission_(emission), lowest_(lowest), highest_(highest), tolerance_(tolerance),
      cache_(cache) {
  const auto edge = [&](int i) { return std::log(emission.typical) + i * panel_width; };
  for (const bool upper : {true, false}) {
    int i = 0;
    do {
      add_panels(edge(upper ? i : -i - 1), edge(upper ? i + 1 : -i), 0);
      tails_[upper ? 1 : 0] = tail(upper);
    } while (!reaches_far_enough(upper) && ++i < most_panels_a_side);
  }
  const double least_decay = emission.cut_off > 0 ? 0.1 : -0.9;
  if (!(tails_[1].decay > 0.1 && tails_[0].decay > least_decay)) {
    throw OutOfReach("the energy spectrum doesn't fall off within the solver's range");
  }
}

Estimate SampledSpectrum::sample(double y, double tolerance) {
  const auto [found, is_new] = cache_.try_emplace(y);
  auto& [known, asked] = found->second;
  if (is_new || (known.converged && asked > tolerance &&
                 known.error > spare * tolerance * std::abs(known.value))) {
    known = emission_.spectrum(std::exp(y), tolerance);
    asked = tolerance;
  }
  return known;
}

/// Far from the losses, a panel counts only through its number of gluons and their energy, so its
/// error is measured against at least this size.
double SampledSpectrum::least_size(double first, double last) const {
  if (first < std::log(4 * highest_) && last > std::log(lowest_ / 100)) {
    return 0;
  }
  return emission_.cut_off > 0 ? 0.02 : 0.02 * std::max(1.0, lowest_ / std::exp(last));
}

void SampledSpectrum::add_panels(double first, double last, int depth) {
  const double least = least_size(first, last);
  const double rough = least > 0 ? std::abs(sample((first + last) / 2, 1e-2).value) : 1;
  const double tolerance = std::clamp(tolerance_ * least / (10 * rough + 1e-300), tolerance_,
                                      std::max(tolerance_, 1e-2));
  Panel panel{first, last, {}, {}};
  double size = 0;
  for (size_t j = 0; j < points; ++j) {
    const double angle = pi * (to_real(j) + 0.5) / points;
    const Estimate found = sample((first + last + (last - first) * std::cos(angle)) / 2, tolerance);
    for (size_t n = 0; n < points; ++n) {
      panel.coefficients[n] +=
          (n == 0 ? 1 : 2) * found.value * std::cos(to_real(n) * angle) / points;
    }
    panel.errors[j] = found.error;
    size += std::abs(found.value) / points;
  }
  size = std::max(size, least);
  const double rest =
      std::abs(panel.coefficients[points - 1]) + std::abs(panel.coefficients[points - 2]);
  const double noise = *std::max_element(panel.errors.begin(), panel.errors.end());
  if (rest > std::max(spare * tolerance_ * size, noise) && depth < most_halvings) {
    add_panels(first, (first + last) / 2, depth + 1);
    add_panels((first + last) / 2, last, depth + 1);
    return;
  }
  for (double& error : panel.errors) {
    error += rest;
  }
  panels_[last] = panel;
}

SampledSpectrum::Tail SampledSpectrum::tail(bool upper) const {
  const Panel& panel = upper ? panels_.rbegin()->second : panels_.begin()->second;
  const double end = upper ? panel.last : panel.first;
  const double value = panel.value(end);
  const double error = upper ? panel.errors.front() : panel.errors.back();
  if (std::abs(value) <= 3 * error) { // It is lost in the noise, and falls at least as 1/omega.
    return {0, std::abs(value) + error, 1, 0};
  }
  const double slope = panel.slope(end);
  const double change = std::abs(slope - panel.slope((panel.first + panel.last) / 2));
  return {value, error, upper ? -slope : slope, 4 * change / (panel.last - panel.first)};
}

bool SampledSpectrum::reaches_far_enough(bool upper) const {
  const Tail& tail = tails_[upper ? 1 : 0];
  const double omega = std::exp(upper ? panels_.rbegin()->first : panels_.begin()->second.first);
  const bool counts_gluons = upper || emission_.cut_off > 0;
  const double decay = counts_gluons ? tail.decay : tail.decay + 1;
  const double error = std::abs(tail.value) * std::min(1.0, tail.doubt / decay) / decay *
                       (counts_gluons ? 1 : omega / lowest_);
  const bool is_outside =
      upper ? omega > std::max(4 * highest_, emission_.cut_off)
            : omega < std::min(lowest_ / 10, counts_gluons ? emission_.cut_off : infinity);
  return is_outside && decay > 0.3 && error < tolerance_;
}

SampledSpectrum::Value SampledSpectrum::operator()(double y) const {
  const auto found = panels_.lower_bound(y);
  if (found != panels_.end() && y >= found->second.first) {
    const Panel& panel = found->second;
    const double t = (2 * y - panel.first - panel.last) / (panel.last - panel.first);
    const auto nearest = static_cast<size_t>(std::acos(std::clamp(t, -1.0, 1.0)) / pi * points);
    return {panel.value(y), panel.errors[std::min(nearest, points - 1)]};
  }
  const bool upper = found == panels_.end();
  const Tail& tail = tails_[upper ? 1 : 0];
  const double distance = upper ? y - panels_.rbegin()->first : found->second.first - y;
  const double factor = std::exp(-tail.decay * distance);
  return {tail.value * factor,
          (tail.error + std::abs(tail.value) * std::min(1.0, tail.doubt * distance)) * factor};
}

std::vector<double> SampledSpectrum::edges() const {
  std::vector<double> found{panels_.begin()->second.first};
  for (const auto& [last, panel] : panels_) {
    found.push_back(last);
  }
  return found;
}

} // namespace gluonscan
