#pragma once

#include "physics/splitting.hpp"
#include "raa/losses/transfers.hpp"

#include <array>
#include <map>

/// The spectra of all the splittings along a path, from few solves. Each is the spectrum of soft
/// gluons plus a short series in z: equation (F3) of docs/finite_emission.md.
namespace gluonscan {

inline constexpr std::array all_channels{Channel::quark_to_gluon_quark, Channel::gluon_to_gluons,
                                         Channel::gluon_to_quarks};
inline constexpr size_t most_terms_in_z = 14;

/// (2 alpha_s/pi) Re B along a path, up to the bound on k, for an emitter with this omega in GeV.
using EmitterSpectrum = std::function<Estimate(double omega, const Emitter&, const Request&)>;

/// kappa(z), the qhat of a splitting's three dipoles over that of a gluon. A splitting radiates
/// much as a soft gluon of the energy omega/kappa does, so that is the argument of the series.
double relative_qhat(const Splitting& splitting);

/// The polynomials in z that multiply the terms. Each is 1 at its own node, and 0 at those before.
std::array<double, most_terms_in_z> polynomials_in_z(Channel channel, double z);

/// Solves for the terms of the series, one after the other.
class SplittingSampler {
public:
  /// Every energy that is sampled is a whole power of exp(spacing) GeV.
  SplittingSampler(EmitterSpectrum spectrum, double colours, double spacing, Request request)
      : spectrum_(std::move(spectrum)), colours_(colours), spacing_(spacing),
        request_(std::move(request)) {}

  /// These give no errors but those of the tails.
  Transfers soft(const SamplingGoal& goal);
  Transfers term(Channel channel, size_t number, const SamplingGoal& goal);

private:
  double soft_at(long node);
  double term_at(Channel channel, size_t number, long node);
  long node_of(double omega) const { return std::lround(std::log(omega) / spacing_); }
  double energy_at(long node) const { return std::exp(spacing_ * to_real(node)); }

  EmitterSpectrum spectrum_;
  double colours_;
  double spacing_;
  Request request_;
  std::map<long, double> soft_;
  std::map<std::pair<Channel, long>, std::vector<double>> terms_; ///< by their number
};

} // namespace gluonscan
