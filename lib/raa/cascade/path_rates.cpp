#include "raa/cascade/path_rates.hpp"

#include "numerics/strip.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The nodes on each side that interpolate between the samples, and then between the closer nodes
/// of the rate equation.
constexpr size_t reach_among_samples = 6;
constexpr size_t reach_among_nodes = 3;

/// Samples at the energies exp(spacing j) GeV, with their errors in the imaginary part. They
/// vanish beyond their ends.
Strip resampled(const Transfers& samples, double spacing) {
  if (samples.values.empty()) {
    return {};
  }
  static const EvenInterpolation interpolation(reach_among_samples);
  const auto count = static_cast<long>(samples.values.size());
  const double ratio = samples.spacing / spacing;
  const auto first = std::lround(ratio * (samples.first - to_real(reach_among_samples)));
  Strip found(first, count_up(ratio * to_real(samples.values.size() + 2 * reach_among_samples)));
  std::array<double, 2 * reach_among_samples> weights{};
  for (size_t node = 0; node < found.size(); ++node) {
    long j = interpolation.weigh((to_real(first) + to_real(node)) / ratio, weights) - samples.first;
    for (const double weight : weights) {
      if (j >= 0 && j < count) {
        found.real[node] += weight * samples.values[static_cast<size_t>(j)];
        found.imag[node] += weight * samples.errors[static_cast<size_t>(j)];
      }
      ++j;
    }
  }
  return found;
}

class InterpolatedRates {
public:
  InterpolatedRates(const PathRates& rates, double spacing, bool raised)
      : colours_(rates.colours), flavours_(rates.flavours), spacing_(spacing), raised_(raised),
        soft_(resampled(rates.soft, spacing)),
        collisions_{resampled(rates.collisions[quark_index], spacing),
                    resampled(rates.collisions[gluon_index], spacing)} {
    for (size_t channel = 0; channel < terms_.size(); ++channel) {
      for (const Transfers& term : rates.terms[channel]) {
        terms_[channel].push_back(resampled(term, spacing));
      }
    }
  }

  /// Equation (F2) of docs/finite_emission.md.
  void operator()(Process process, double z, double log_energy, std::span<double> rates) {
    switch (process) {
    case Process::q_to_gq:
      return split(Channel::quark_to_gluon_quark, 1, z, log_energy, rates);
    case Process::g_to_gg: // The two gluons are identical.
      return split(Channel::gluon_to_gluons, 0.5, z, log_energy, rates);
    case Process::g_to_qq:
      return split(Channel::gluon_to_quarks, flavours_, z, log_energy, rates);
    case Process::q_collides:
      return collide(quark_index, z, log_energy, rates);
    case Process::g_collides:
      return collide(gluon_index, z, log_energy, rates);
    }
  }

private:
  void split(Channel channel, double count, double z, double log_energy, std::span<double> rates) {
    const Splitting splitting{channel, z, colours_};
    const double factor = count * z * (1 - z) * splitting.probability() / 2;
    start(log_energy + std::log(z * (1 - z) / relative_qhat(splitting)), rates.size());
    add(soft_, factor);
    const std::vector<Strip>& terms = terms_[static_cast<size_t>(channel)];
    const auto polynomials = polynomials_in_z(channel, z);
    for (size_t term = 0; term < terms.size(); ++term) {
      add(terms[term], factor * polynomials[term]);
    }
    combine(weights_, sums_.data(), 1, rates);
  }

  void collide(size_t species, double z, double log_energy, std::span<double> rates) {
    start(log_energy + std::log(z), rates.size());
    add(collisions_[species], 1 - z);
    combine(weights_, sums_.data(), 1, rates);
  }

  /// The energies that are wanted have the spacing of the nodes, and so share their weights.
  void start(double log_first, size_t count) {
    static const EvenInterpolation interpolation(reach_among_nodes);
    first_ = interpolation.weigh(log_first / spacing_, weights_);
    sums_.assign(count + weights_.size() - 1, 0);
  }

  void add(const Strip& samples, double factor) {
    const double of_error = raised_ ? std::abs(factor) : 0;
    const long end = std::min(samples.end(), first_ + std::ssize(sums_));
    for (long node = std::max(samples.first, first_); node < end; ++node) {
      const auto at = static_cast<size_t>(node - samples.first);
      sums_[static_cast<size_t>(node - first_)] +=
          factor * samples.real[at] + of_error * samples.imag[at];
    }
  }

  double colours_;
  double flavours_;
  double spacing_;
  bool raised_;
  Strip soft_;
  std::array<Strip, 2> collisions_;
  std::array<std::vector<Strip>, 3> terms_;

  long first_ = 0; ///< the node of the first sum
  std::array<double, 2 * reach_among_nodes> weights_{};
  std::vector<double> sums_;
};

} // namespace

ProcessRates PathRates::interpolated(double spacing, bool raised) const {
  return InterpolatedRates(*this, spacing, raised);
}

} // namespace gluonscan
