#pragma once

#include "tables/hadrons/fragmentation_table.hpp"
#include "tables/hadrons/spectrum_table.hpp"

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
};

/// f = p^-exponent
PartonSpectrum power_law_spectrum(std::string species, double exponent);

/// Smooth in ln f against ln p, and a power of p above the table.
PartonSpectrum tabulated_spectrum(const PartonTable& table, const std::string& species);

/// The partons that feed one observed momentum, from one species.
class Yield {
public:
  /// Of partons at pT, or with a fragmentation table of hadrons at pT: the integral of
  /// dz/z D(z, p) f(p) at p = pT/z, over the z that both tables reach.
  Yield(const PartonSpectrum& spectrum, const FragmentationTable* fragmentation, double pT);

  /// With f(p + loss) for f(p).
  double operator()(double loss) const { return sum(spectrum_->f, loss); }
  /// How much of that rests on the guess above the spectrum's table.
  double doubt(double loss) const;

private:
  struct Node {
    double p;
    double weight;
  };

  double sum(const std::function<double(double)>& f, double loss) const;

  const PartonSpectrum* spectrum_;
  std::vector<Node> nodes_;
};

} // namespace gluonscan
