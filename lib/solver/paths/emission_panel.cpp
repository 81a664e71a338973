#include "solver/paths/emission_panel.hpp"

#include "numerics/wave_rule.hpp"
#include "solver/paths/path.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// Gauss's rule takes this many more points for each radian of half the interval's phase.
constexpr double points_per_radian = 0.6;

using Points = std::array<double, max_gauss_points>;

const LagrangeBasis& gauss_basis(size_t points) {
  static const auto bases = [] {
    std::vector<LagrangeBasis> table;
    for (size_t n = 1; n <= most_moments; ++n) {
      table.emplace_back(gauss_legendre(n).nodes);
    }
    return table;
  }();
  return bases.at(points - 1);
}

} // namespace

EmissionPanel::EmissionPanel(const ChirpWeights& weights, Kernel kernel, double from, double to,
                             std::vector<Complex> rates, std::vector<Strip> envelopes)
    : weights_(&weights), kernel_(kernel), from_(from), to_(to),
      length_(std::log1p((to - from) / from)), rates_(std::move(rates)),
      envelopes_(std::move(envelopes)) {
  for (const double share : gauss_legendre(std::max(rates_.size(), envelopes_.size())).nodes) {
    times_.push_back(from * std::exp(length_ * share));
  }
}

Complex EmissionPanel::over_time(std::span<const Complex> rates) const {
  const Quadrature& rule = gauss_legendre(times_.size());
  Complex sum = 0;
  for (size_t i = 0; i < times_.size(); ++i) {
    sum += length_ * rule.weights[i] * times_[i] * rates[i];
  }
  return sum;
}

Complex EmissionPanel::transform(double k) {
  return integrate_tables(
      k, [this](size_t number) -> auto& { return values(number); },
      kernel_ == Kernel::hankel ? Scaling::time : Scaling::y_if_near);
}

Complex EmissionPanel::integrate_tables(double k, const Tables& tables, Scaling scaling) const {
  const double k2 = k * k;
  Complex sum = 0;
  double from = from_;
  for (size_t number = weights_->band_at(k2 * from_); from < to_; ++number) {
    const ChirpWeights::Band& band = weights_->band(kernel_, number);
    const double to = k2 * to_ <= band.to ? to_ : band.to / k2;
    if (to > from) {
      sum += integrate(tables(number), scaling, band, k2, from, to);
      from = to;
    }
  }
  return sum;
}

/// From the stationary point z = 4y.
double EmissionPanel::oscillation(double k) const {
  double largest = 0;
  const double log_first = std::log(4 * k * k * from_);
  const Quadrature& rule = gauss_legendre(times_.size());
  for (size_t i = 0; i < times_.size(); ++i) {
    const Strip& envelope = envelopes_[i];
    const double node = (log_first + length_ * rule.nodes[i]) / weights_->spacing();
    const auto at = static_cast<size_t>(
        std::clamp(node - to_real(envelope.first), 0.0, to_real(envelope.size() - 1)));
    largest = std::max(largest, std::norm(envelope[at]) *
                                    square(kernel_ == Kernel::disc ? 1 / times_[i] : 2));
  }
  return std::sqrt(largest) / (k * k);
}

const std::vector<double>& EmissionPanel::values(size_t number) {
  std::vector<double>& found = values_[number];
  if (found.empty()) {
    const ChirpWeights::Band& band = weights_->band(kernel_, number);
    const size_t times = times_.size();
    const size_t width = (band.is_split ? 4 : 2) * times;
    found.resize(band.smooth.size() * width);
    std::array<Complex, most_moments> sums;
    for (size_t j = 0; j < band.smooth.size(); ++j) {
      double* row = &found[j * width];
      dots(band.smooth[j], envelopes_, sums);
      for (size_t i = 0; i < times; ++i) {
        const Complex total = band.is_split && kernel_ == Kernel::disc ? rates_[i] : 0;
        row[i] = total.real() + sums[i].real();
        row[times + i] = total.imag() + sums[i].imag();
      }
      if (band.is_split) {
        dots(band.wave[j], envelopes_, sums);
        for (size_t i = 0; i < times; ++i) {
          row[2 * times + i] = sums[i].real();
          row[3 * times + i] = sums[i].imag();
        }
      }
    }
  }
  return found;
}

/// By Gauss's rule in ln(s), or where exp(-i k^2 s) is too fast for that, by Filon's in s.
Complex EmissionPanel::integrate(const std::vector<double>& table, Scaling scaling,
                                 const ChirpWeights::Band& band, double k2, double from,
                                 double to) const {
  const LagrangeBasis& in_band = weights_->band_basis();
  const size_t times = times_.size();
  const LagrangeBasis& in_time = gauss_basis(times);
  const size_t width = table.size() / in_band.size();
  const double half_phase = k2 * (to - from) / 2;
  const bool is_fast = band.is_split && half_phase > to_real(times + 1);
  const Quadrature& rule = gauss_legendre(
      is_fast ? times + 1
              : std::min(max_gauss_points, times - 1 + count_up(points_per_radian * half_phase)));
  std::array<Complex, WaveRule::most_points> wave; // Filon's weights over Gauss's
  if (is_fast) {
    WaveRule::with_points(times + 1).wave_factors(-2 * half_phase, wave);
  }
  const Complex first_phase = is_fast ? std::polar(1.0, -k2 * from) : 0;
  const double offset = std::log1p((from - from_) / from_);
  const double length = std::log1p((to - from) / from);
  const double band_offset = band.is_split ? std::log(k2 * from / band.from) : 0;
  const double band_length = band.is_split ? std::log(band.to / band.from) : band.to - band.from;

  Complex sum = 0;
  Points basis;
  std::array<double, 4 * most_moments> row; // NOLINT: it is written before it is read.
  for (size_t point = 0; point < rule.nodes.size(); ++point) {
    const double x = rule.nodes[point];
    const double log_s = is_fast ? std::log1p(x * (to - from) / from) : x * length;
    const double s = is_fast ? from + x * (to - from) : from * std::exp(log_s);
    in_band.evaluate((band.is_split ? band_offset + log_s : k2 * s - band.from) / band_length,
                     basis);
    combine(std::span(basis).first(in_band.size()), table.data(), width,
            std::span(row).first(width));
    in_time.evaluate((offset + log_s) / length_, basis);
    const auto at_time = [&](size_t first) {
      Complex value = 0;
      for (size_t i = 0; i < times; ++i) {
        value += basis[i] * Complex(row[first + i], row[first + times + i]);
      }
      return value;
    };
    Complex value = at_time(0);
    if (is_fast) {
      value += at_time(2 * times) * wave[point] * first_phase;
    } else if (band.is_split) {
      value += at_time(2 * times) * std::polar(1.0, -k2 * s);
    }
    const double scale = scaling == Scaling::time                          ? s
                         : scaling == Scaling::y_if_near && !band.is_split ? k2 * s
                                                                           : 1;
    sum += rule.weights[point] * (is_fast ? to - from : s * length) * scale * value;
  }
  return sum;
}

} // namespace gluonscan
