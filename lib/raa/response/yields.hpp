#pragma once

#include "raa/hadrons/fragmentation_table.hpp"
#include "raa/hadrons/spectrum_table.hpp"

#include <functional>
#include <memory>
#include <optional>

/// How many partons or hadrons are seen at a momentum, if every parton has lost a given energy.
namespace gluonscan {

/// f = dsigma/dp of one species of parton, with p in GeV.
struct PartonSpectrum {
  std::string species;
  /// Above `highest` it is a guess, which the second function makes in another way.
  std::function<double(double p)> f;
  std::function<double(double p)> other_f;
  double lowest;
  double highest;
  double mass = 0; ///< in GeV
  /// The spectrum of A+A over that of pp, before any loss. It is 1 if this is empty.
  std::function<double(double p)> nuclear_ratio{};
  /// The relative error of that ratio, which is 0 up to the end of its table.
  std::function<double(double p)> nuclear_error{};
};

/// f = p^-exponent
PartonSpectrum power_law_spectrum(std::string species, double exponent);

/// Smooth in ln f against ln p, and a power of p above the table.
PartonSpectrum tabulated_spectrum(const PartonTable& table, const std::string& species);

/// Gives the spectrum the nuclear ratio of its species. That is smooth against ln p, and keeps its
/// last value above the table.
void set_nuclear_ratio(PartonSpectrum& spectrum, const PartonTable& ratios);

/// The partons that feed one observed momentum, from one species.
class Yield {
public:
  /// Of partons at pT, or with a fragmentation table of hadrons at pT: the integral of
  /// dz/z D(z, p) f(p) at p = pT/z, over the z that both tables reach.
  Yield(const PartonSpectrum& spectrum, const FragmentationTable* fragmentation, double pT);

  /// The momenta of the partons at the nodes of that integral.
  std::vector<double> momenta() const;
  /// What each of those nodes adds in pp.
  std::vector<double> parts_in_pp() const;
  /// What each adds in A+A, if the partons have lost this energy.
  std::vector<double> parts(double loss) const;
  /// How much of their sum rests on the guesses above the tables of the spectrum and its ratio.
  double extrapolation_error(double loss) const;

private:
  struct Node {
    double p;
    double weight;
  };

  /// The nodes of the integral over ln(z), between these limits.
  std::vector<Node> fold(const FragmentationTable& fragmentation, double pT, double from,
                         double to) const;
  /// The momentum before the loss, and the factor on the spectrum of pp there.
  Node before_loss(double p, double loss) const;

  const PartonSpectrum* spectrum_;
  std::vector<Node> nodes_;
  double error_of_missing_ = 0;
};

} // namespace gluonscan
