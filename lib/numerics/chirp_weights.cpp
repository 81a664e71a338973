#include "numerics/chirp_weights.hpp"

#include "numerics/special.hpp"

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// Below the split a band spans about this many radians of exp(-iy), and above it this factor in y.
/// A dozen points then interpolate to 1e-5, and each further one gains a digit.
constexpr double near_band_width = 8;
constexpr double far_band_ratio = 4;
/// From this phase z/4 on, so many terms of its asymptotic series give a tail to rounding.
constexpr double asymptotic_phase = 48;
constexpr size_t asymptotic_terms = 20;

/// What makes p/z level, if p falls as 1/z. Its small values then don't inherit the error of
/// interpolation from their large neighbours.
double levelling(double size, bool is_steep) { return is_steep ? square(1 + size / 6) : 1; }

/// The weights of (d/du - 1)(d/du - 2)...(d/du - n) at `nodes`, for each n from 0.
std::vector<std::vector<double>> falling_derivatives(const std::vector<double>& nodes) {
  std::vector<std::vector<double>> derivatives;
  for (size_t order = 0; order < nodes.size(); ++order) {
    derivatives.push_back(derivative_weights(nodes, 0, order));
  }
  std::vector<std::vector<double>> products;
  for (size_t n = 1; n <= asymptotic_terms; ++n) {
    products.push_back(derivatives[0]);
    for (size_t order = 0; order < nodes.size(); ++order) {
      for (size_t j = 0; j < nodes.size(); ++j) {
        const double next = order + 1 < nodes.size() ? derivatives[order + 1][j] : 0;
        derivatives[order][j] = next - to_real(n) * derivatives[order][j];
      }
    }
  }
  return products;
}

} // namespace

ChirpWeights::ChirpWeights(RuleSettings settings, double spacing, size_t reach, size_t band_points)
    : rules_(settings, 0), spacing_(spacing), interpolation_(reach),
      band_basis_(chebyshev_nodes(band_points)),
      near_bands_(count_up(square(rules_.split_) / near_band_width)) {
  const auto first =
      static_cast<long>(std::log(least_size) / spacing) - 2 * static_cast<long>(reach);
  sizes_ = Strip(first, count_up(std::log(largest_size / least_size) / spacing) + 4 * reach);
  for (size_t i = 0; i < sizes_.size(); ++i) {
    sizes_.real[i] = std::exp((to_real(first) + to_real(i)) * spacing);
  }
  std::vector<Term> terms;
  for (const auto& node : rules_.fourier_) {
    terms.push_back({node.log_t, node.weight});
  }
  total_ = spread(terms, false);
  weigh_tail();
}

/// The terms come in falling or rising order.
Strip ChirpWeights::spread(const std::vector<Term>& terms, bool is_steep) const {
  std::vector<double> weights(interpolation_.size());
  const auto [lowest, highest] = std::minmax(terms.front().log_size, terms.back().log_size);
  const double floor = std::max(lowest, std::log(least_size));
  const long first = interpolation_.weigh(floor / spacing_, weights);
  const long last = interpolation_.weigh(highest / spacing_, weights);
  Strip strip(first, static_cast<size_t>(last - first) + weights.size());
  for (const auto& [log_size, weight] : terms) {
    if (log_size >= floor) {
      const auto at =
          static_cast<size_t>(interpolation_.weigh(log_size / spacing_, weights) - first);
      const Complex levelled = weight / levelling(std::exp(log_size), is_steep);
      for (size_t j = 0; j < weights.size(); ++j) {
        strip.set(at + j, strip[at + j] + levelled * weights[j]);
      }
    }
  }
  for (size_t i = 0; i < strip.size(); ++i) {
    const double size = sizes_.real.at(static_cast<size_t>(first - sizes_.first) + i);
    strip.set(i, strip[i] * (levelling(size, is_steep) / size));
  }
  return strip;
}

size_t ChirpWeights::band_at(double y) const {
  const double share = y / square(rules_.split_);
  return share < 1 ? static_cast<size_t>(share * to_real(near_bands_))
                   : near_bands_ + static_cast<size_t>(std::log(share) / std::log(far_band_ratio));
}

const ChirpWeights::Band& ChirpWeights::band(Kernel kernel, size_t number) const {
  const std::lock_guard lock(making_);
  const auto found = bands_.find({kernel, number});
  return found != bands_.end()
             ? found->second
             : bands_.emplace(std::pair{kernel, number}, make_band(kernel, number)).first->second;
}

/// The sums are those of ChirpTransform.
ChirpWeights::Band ChirpWeights::make_band(Kernel kernel, size_t number) const {
  const auto edge = [&](size_t i) {
    return square(rules_.split_) * (i <= near_bands_
                                        ? to_real(i) / to_real(near_bands_)
                                        : std::pow(far_band_ratio, to_real(i - near_bands_)));
  };
  const bool is_disc = kernel == Kernel::disc;
  Band band{edge(number), edge(number + 1), number >= near_bands_, {}, {}};
  for (const double share : band_basis_.nodes()) {
    std::vector<Term> terms;
    if (!band.is_split) {
      const double k = std::sqrt(std::lerp(band.from, band.to, share));
      for (const auto& [r, log_r, weight] : rules_.direct_) {
        terms.push_back({2 * log_r, weight * (is_disc ? one_minus_j0_over_x2 : j1_over_x)(k * r)});
      }
      band.smooth.push_back(spread(terms, true));
      continue;
    }
    const double y = band.from * std::pow(far_band_ratio, share);
    const double k = std::sqrt(y);
    for (const auto& [t, log_t, weight] : is_disc ? rules_.origin_j0_ : rules_.origin_j1_) {
      terms.push_back({2 * log_t - std::log(y),
                       std::polar(1.0, t * t / (4 * y)) * weight.real() / (is_disc ? -y : y * y)});
    }
    band.smooth.push_back(spread(terms, true));
    terms.clear();
    for (const auto& node : rules_.saddle_) {
      const double r = 2 * k + node.t;
      terms.push_back({2 * std::log(r), node.weight * hankel2_envelope(is_disc ? 0 : 1, k * r) *
                                            (is_disc ? -r : r * r / k)});
    }
    band.wave.push_back(spread(terms, true));
  }
  return band;
}

/// The tail t obeys dt/du + (iz/4) t = -p, with u = ln(z). Near the origin it is carried from one
/// node to the next, and gains the integral between them. Far out it is local:
/// t = sum over n of (4i/z)^(n + 1) (d/du - 1)...(d/du - n) p.
void ChirpWeights::weigh_tail() {
  const size_t width = interpolation_.size();
  const Quadrature& rule = gauss_legendre(max_gauss_points);
  std::vector<double> basis(rule.nodes.size() * width);
  for (size_t i = 0; i < rule.nodes.size(); ++i) {
    interpolation_.weigh(rule.nodes[i], std::span(basis).subspan(i * width, width));
  }
  std::vector<double> offsets;
  for (size_t j = 0; j < width; ++j) {
    offsets.push_back((to_real(j + 1) - to_real(width) / 2) * spacing_);
  }
  const auto series = falling_derivatives(offsets);
  tail_carries_ = Strip(sizes_.first, sizes_.size());
  tail_sources_.assign(width, tail_carries_);
  for (size_t n = 0; n < sizes_.size(); ++n) {
    const auto add = [&](Complex factor, const double* weights) {
      for (size_t j = 0; j < width; ++j) {
        tail_sources_[j].set(n, tail_sources_[j][n] + factor * weights[j]);
      }
    };
    const double phase = sizes_.real[n] / 4;
    if (phase < asymptotic_phase) {
      tail_carries_.set(n, std::polar(1.0, phase * std::expm1(spacing_)));
      for (size_t i = 0; i < rule.nodes.size(); ++i) {
        add(std::polar(spacing_ * rule.weights[i], phase * std::expm1(spacing_ * rule.nodes[i])),
            &basis[i * width]);
      }
    } else {
      Complex power = 1;
      for (size_t term = 0; term < series.size() && std::norm(power) > 1e-200; ++term) {
        power *= Complex(0, 1 / phase);
        add(power, series[term].data());
      }
    }
  }
}

void ChirpWeights::integrate_tail(const Strip& p, Strip& result) const {
  apply_band(tail_sources_, p, result);
  const auto offset = static_cast<size_t>(result.first - tail_carries_.first);
  double real = 0;
  double imag = 0;
  for (size_t i = result.size(); i-- > 0;) {
    const Complex carry = tail_carries_[offset + i];
    result.real[i] += carry.real() * real - carry.imag() * imag;
    result.imag[i] += carry.real() * imag + carry.imag() * real;
    real = result.real[i];
    imag = result.imag[i];
  }
}

} // namespace gluonscan
