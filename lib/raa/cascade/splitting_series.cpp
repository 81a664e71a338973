#include "raa/cascade/splitting_series.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

/// The nodes are chosen among this many equally spaced candidates.
constexpr int candidates = 2000;

/// Newton's form of the interpolation in one channel. Its first nodes are the ends, where a
/// daughter is soft, so that all later terms vanish at the small omega that only those reach. The
/// others are Leja's, so that any number of them is a good set, and no term changes when another is
/// added.
class NewtonBasis {
public:
  explicit NewtonBasis(Channel channel)
      : is_symmetric_(channel != Channel::quark_to_gluon_quark),
        has_soft_limit_(channel != Channel::gluon_to_quarks) {
    if (channel != Channel::gluon_to_gluons) { // The soft daughter is a quark.
      add_node(is_symmetric_ ? 0 : 1);
    }
    while (nodes_.size() < most_terms_in_z) {
      double best = 0;
      double largest = 0;
      for (int i = 1; i < candidates; ++i) {
        const double x = to_real(i) / candidates;
        if (const double size = importance(x) * std::abs(product(x)); size > largest) {
          best = x;
          largest = size;
        }
      }
      add_node(best);
    }
  }

  double fraction(size_t term) const {
    return is_symmetric_ ? (1 - std::sqrt(1 - nodes_[term])) / 2 : nodes_[term];
  }

  std::array<double, most_terms_in_z> operator()(double z) const {
    const double x = is_symmetric_ ? 4 * z * (1 - z) : z;
    std::array<double, most_terms_in_z> values{};
    double factors = has_soft_limit_ ? x : 1;
    for (size_t term = 0; term < values.size(); ++term) {
      values[term] = factors * norms_[term];
      factors *= x - nodes_[term];
    }
    return values;
  }

private:
  void add_node(double x) {
    norms_.push_back(1 / product(x));
    nodes_.push_back(x);
  }

  double product(double x) const {
    double factors = has_soft_limit_ ? x : 1;
    for (const double node : nodes_) {
      factors *= x - node;
    }
    return factors;
  }

  /// Roughly how much an error at x counts. It keeps the first nodes in the middle.
  double importance(double x) const { return std::pow(1 - x, 0.25); }

  bool is_symmetric_;   ///< under z -> 1 - z. The variable x is then 4 z (1 - z), and else z.
  bool has_soft_limit_; ///< whether it is the soft gluon at x = 0, so that all terms vanish there
  std::vector<double> nodes_;
  std::vector<double> norms_;
};

const NewtonBasis& basis_of(Channel channel) {
  static const std::array bases{NewtonBasis(all_channels[0]), NewtonBasis(all_channels[1]),
                                NewtonBasis(all_channels[2])};
  return bases[static_cast<size_t>(channel)];
}

} // namespace

double relative_qhat(const Splitting& splitting) {
  double sum = 0;
  for (const auto& [weight, size2] : splitting.dipoles()) {
    sum += weight * size2;
  }
  return sum;
}

std::array<double, most_terms_in_z> polynomials_in_z(Channel channel, double z) {
  return basis_of(channel)(z);
}

double SplittingSampler::soft_at(long node) {
  if (!soft_.contains(node)) {
    soft_.emplace(node, spectrum_(energy_at(node), {}, request_).value);
  }
  return soft_.at(node);
}

double SplittingSampler::term_at(Channel channel, size_t number, long node) {
  std::vector<double>& terms = terms_[{channel, node}];
  if (terms.empty() && channel == Channel::gluon_to_quarks) { // Both start with a soft quark.
    terms.push_back(term_at(Channel::quark_to_gluon_quark, 0, node));
  }
  while (terms.size() <= number) {
    const Splitting splitting{channel, basis_of(channel).fraction(terms.size()), colours_};
    const Emitter emitter{.dipoles = splitting.dipoles(), .daughters = splitting.daughters()};
    const double omega = relative_qhat(splitting) * energy_at(node);
    double rest = spectrum_(omega, emitter, request_).value - soft_at(node);
    const auto polynomials = polynomials_in_z(channel, splitting.z);
    for (size_t term = 0; term < terms.size(); ++term) {
      rest -= polynomials[term] * terms[term];
    }
    terms.push_back(rest);
  }
  return terms[number];
}

Transfers SplittingSampler::soft(const SamplingGoal& goal) {
  return sample_transfers([&](double omega) { return Estimate{soft_at(node_of(omega)), 0}; }, goal);
}

Transfers SplittingSampler::term(Channel channel, size_t number, const SamplingGoal& goal) {
  return sample_transfers(
      [&](double omega) {
        return Estimate{term_at(channel, number, node_of(omega)), 0};
      },
      goal);
}

} // namespace gluonscan
