#include "numerics/chirp_transform.hpp"

#include "numerics/special.hpp"

namespace gluonscan {
namespace {

/// The rules go down to here. A transform stops where its integrand has died out.
constexpr double rule_floor = 1e-30;

/// The chirp slows the wave exp(-ikr) down, at most to this share inside the window at the origin.
constexpr double slowest_wave = 0.8;

/// Where an integrand that rises as t^power, times logarithms, may be cut, in units of its scale.
double negligible_below(const RuleSettings& settings, double power) {
  return std::exp(-(settings.depth + 7) / power);
}

Complex phase_factor(double phase) { return {std::cos(phase), std::sin(phase)}; }

/// If a steep tail were interpolated as it is, its small values would inherit the error of their
/// large neighbours.
double flattening(ChirpTransform::Tail tail, double size) {
  return tail == ChirpTransform::Tail::steep ? square(1 + size / 6) * (1 + size / 6) : 1;
}

GridFunction flatten(const LogGrid& grid, std::span<const Complex> envelope, double time,
                     ChirpTransform::Tail tail) {
  std::vector<Complex> values(envelope.begin(), envelope.end());
  for (size_t node = 0; node < values.size(); ++node) {
    values[node] *= flattening(tail, grid.xi()[node] / time);
  }
  return {grid, values};
}

} // namespace

ChirpRules::ChirpRules(RuleSettings settings, double flat_phase, double wave_number)
    : settings_(settings), split_(std::sqrt(7 * settings.depth + 2 * flat_phase)) {
  const double length = window_length(settings);
  // What the flat part holds may oscillate at least twice as fast as the kernel.
  const double frequency = flat_phase > 0 ? std::max(2.0, 1 + 0.6 * wave_number / split_) : 1;

  const RuleSettings in_xi{settings.depth, 2 * settings.log_spacing};
  for (const auto& [t, log_t, weight] : half_line_rule(in_xi, 0.25, rule_floor, 4 * length)) {
    fourier_.push_back({t, log_t, weight * window(settings, t / 4) * phase_factor(t / 4)});
  }

  const double half_saddle = 2 * std::sqrt(length);
  const double fastest = 2 * split_ + half_saddle / 4;
  for (const auto& [r, log_r, weight] :
       half_line_rule(settings, std::max(0.7 * fastest, 0.6 * (wave_number + split_)), rule_floor,
                      2 * split_ + half_saddle)) {
    const double cut = r > 2 * split_ ? window(settings, square(r - 2 * split_) / 4) : 1;
    direct_.push_back({r, log_r, 2 * r * r * r * weight * cut * phase_factor(r * r / 4)});
  }

  for (const auto& [t, log_t, weight] :
       half_line_rule(settings, frequency, rule_floor, flat_phase + length / slowest_wave)) {
    const double measure = 2 * t * weight * window(settings, slowest_wave * (t - flat_phase));
    origin_j1_.push_back({t, log_t, measure * t * t * j1_over_x(t)});
    origin_j0_.push_back({t, log_t, measure * bessel_j0(t)});
  }

  const double spacing = 2 * pi / (half_saddle / 2 + std::max(3.0, settings.depth / 3.5));
  const auto steps = static_cast<int>(half_saddle / spacing);
  for (int step = -steps; step <= steps; ++step) {
    const double phase = square(step * spacing) / 4;
    saddle_.push_back({step * spacing, 0, spacing * window(settings, phase) * phase_factor(phase)});
  }
}

double ChirpRules::reach(double k) const {
  return square(2 * std::max(k, split_) + 2 * std::sqrt(window_length(settings_)));
}

ChirpTransform::ChirpTransform(const ChirpRules& rules, const LogGrid& grid,
                               std::span<const Complex> envelope, double time, double smallest_xi,
                               Tail tail)
    : rules_(&rules), tail_(tail), flattened_(flatten(grid, envelope, time, tail)), time_(time),
      log_time_(std::log(time)), smallest_r_(std::sqrt(std::min(smallest_xi / time, 1.0))) {}

Complex ChirpTransform::envelope(double size, double log_size) const {
  return flattened_(log_size + log_time_) * (1 / flattening(tail_, size));
}

Complex ChirpTransform::total() {
  if (!total_) {
    const double first = square(smallest_r_) * negligible_below(rules_->settings_, 1);
    Complex sum = 0;
    for (const auto& node : rules_->fourier_) {
      if (node.t < first) {
        break;
      }
      sum += node.weight * envelope(node.t, node.log_t);
    }
    total_ = time_ * sum;
  }
  return *total_;
}

Complex ChirpTransform::hankel(double k) {
  k *= std::sqrt(time_);
  if (k < rules_->split_) {
    return square(time_) * direct(k, j1_over_x);
  }
  return square(time_) * (origin(rules_->origin_j1_, k, 4) / square(k * k) + saddle(1, k));
}

Complex ChirpTransform::disc(double k) {
  const double scaled = k * std::sqrt(time_);
  if (scaled < rules_->split_) {
    return time_ * scaled * scaled * direct(scaled, one_minus_j0_over_x2);
  }
  return total() - far_bessel(k);
}

Complex ChirpTransform::far_bessel(double k) const {
  k *= std::sqrt(time_);
  return time_ * (origin(rules_->origin_j0_, k, 2) / (k * k) + saddle(0, k));
}

Complex ChirpTransform::direct(double k, double (*kernel)(double)) {
  const auto& rule = rules_->direct_;
  if (direct_terms_.empty()) {
    const double first =
        std::min(smallest_r_, 1 / rules_->split_) * negligible_below(rules_->settings_, 4);
    for (size_t j = 0; j < rule.size() && rule[j].t >= first; ++j) {
      direct_terms_.push_back(rule[j].weight * envelope(square(rule[j].t), 2 * rule[j].log_t));
    }
  }
  Complex sum = 0;
  for (size_t j = 0; j < direct_terms_.size(); ++j) {
    sum += direct_terms_[j] * kernel(k * rule[j].t);
  }
  return sum;
}

Complex ChirpTransform::origin(const std::vector<ChirpRules::Node>& rule, double k,
                               double power) const {
  const double first = std::min(k * smallest_r_, 1.0) * negligible_below(rules_->settings_, power);
  const double log_k = std::log(k);
  Complex sum = 0;
  for (const auto& node : rule) {
    if (node.t < first) {
      break;
    }
    const double size = square(node.t / k);
    sum += node.weight.real() * envelope(size, 2 * (node.log_t - log_k)) * phase_factor(size / 4);
  }
  return sum;
}

/// Of J = (H1 + H2)/2, only H2 has a stationary phase with the chirp: r^2/4 - kr at r = 2k.
Complex ChirpTransform::saddle(int order, double k) const {
  Complex sum = 0;
  for (const auto& node : rules_->saddle_) {
    const double r = 2 * k + node.t;
    sum += node.weight * envelope(r * r, 2 * std::log(r)) * hankel2_envelope(order, k * r) *
           (order == 0 ? r : r * r / k);
  }
  return sum * phase_factor(-k * k);
}

double smooth_hankel(const ChirpRules& rules, const std::function<double(double)>& f, double k,
                     double smallest_r) {
  const double first = std::min(k * smallest_r, 1.0) * negligible_below(rules.settings_, 4);
  double sum = 0;
  for (const auto& node : rules.origin_j1_) {
    if (node.t < first) {
      break;
    }
    sum += node.weight.real() * f(node.t / k);
  }
  return sum / square(k * k);
}

} // namespace gluonscan
