#include "raa/response/yields.hpp"

#include "numerics/polynomial.hpp"

#include <boost/math/interpolators/makima.hpp>

#include <algorithm>
#include <numeric>

namespace gluonscan {
namespace {

/// Gauss panels in ln z are no wider than this, over which a spectrum falls by about a factor 10.
constexpr double widest_panel = 0.4;
/// Nor are they narrower, where a table has many nodes: the kinks between those hardly count.
constexpr double narrowest_panel = 0.05;
/// Above its table, ln(nuclear ratio) may change by this much more in a unit of ln p than it does
/// at the table's end. Those of EPS09 change no faster until Fermi motion sets in.
constexpr double unknown_ratio_slope = 0.5;

/// The logarithm of a column against ln p.
auto logarithmic_curve(const PartonTable& table, const std::string& species) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (size_t row = 0; row < table.pT.size(); ++row) {
    xs.push_back(std::log(table.pT[row]));
    ys.push_back(std::log(table.spectra.at(species)[row]));
  }
  return boost::math::interpolators::makima(std::move(xs), std::move(ys));
}

} // namespace

PartonSpectrum power_law_spectrum(std::string species, double exponent) {
  const auto f = [exponent](double p) { return std::pow(p, -exponent); };
  return {std::move(species), f, f, 0, infinity};
}

PartonSpectrum tabulated_spectrum(const PartonTable& table, const std::string& species) {
  const double first = std::log(table.pT.front());
  const double last = std::log(table.pT.back());
  const auto curve = logarithmic_curve(table, species);
  // No spectrum is harder than 1/p^2, and the other guess is twice as steep.
  const auto continued = [=, slope = std::min(curve.prime(last), -2.0)](double steeper) {
    return [=](double p) {
      const double x = std::log(p);
      return std::exp(curve(std::clamp(x, first, last)) +
                      steeper * slope * std::max(x - last, 0.0));
    };
  };
  return {species, continued(1), continued(2), table.pT.front(), table.pT.back()};
}

void set_nuclear_ratio(PartonSpectrum& spectrum, const PartonTable& ratios) {
  const double first = std::log(ratios.pT.front());
  const double last = std::log(ratios.pT.back());
  const auto curve = logarithmic_curve(ratios, spectrum.species);
  spectrum.nuclear_ratio = [=](double p) {
    return std::exp(curve(std::clamp(std::log(p), first, last)));
  };
  spectrum.nuclear_error = [last, slope = std::abs(curve.prime(last)) + unknown_ratio_slope](
                               double p) { return slope * std::max(std::log(p) - last, 0.0); };
}

Yield::Yield(const PartonSpectrum& spectrum, const FragmentationTable* fragmentation, double pT)
    : spectrum_(&spectrum) {
  if (fragmentation == nullptr) {
    nodes_.push_back({pT, 1});
    return;
  }
  const double from = std::log(std::max(fragmentation->z_min(), pT / spectrum.highest));
  const double to = std::log(std::min(fragmentation->z_max(), pT / spectrum.lowest));
  nodes_ = fold(*fragmentation, pT, from, to);

  // The partons below the table are missing. Its first slope tells how many they may be, and their
  // R is unknown.
  double missing = 0;
  for (const auto& [p, weight] : fold(*fragmentation, pT, to, std::log(fragmentation->z_max()))) {
    const double first = spectrum.f(spectrum.lowest);
    const double power = std::log(first / spectrum.f(1.01 * spectrum.lowest)) / std::log(1.01);
    missing += std::abs(weight) * first * std::pow(spectrum.lowest / p, std::max(power, 0.0));
  }
  if (missing > 0) {
    const std::vector<double> parts = parts_in_pp();
    const double present = std::accumulate(parts.begin(), parts.end(), 0.0);
    error_of_missing_ = present * missing / (present + missing);
  }
}

std::vector<Yield::Node> Yield::fold(const FragmentationTable& fragmentation, double pT,
                                     double from, double to) const {
  std::vector<Node> nodes;
  const std::vector<double>& zs = fragmentation.zs();
  const Quadrature& rule = gauss_legendre(4);
  for (double low = from; low < to;) {
    const auto node = std::upper_bound(zs.begin(), zs.end(), std::exp(low + narrowest_panel));
    const double high = std::min({node == zs.end() ? to : std::log(*node), low + widest_panel, to});
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double z = std::exp(std::lerp(low, high, rule.nodes[i]));
      const double weight =
          (high - low) * rule.weights[i] * fragmentation.D(spectrum_->species, z, pT / z);
      if (weight != 0) {
        nodes.push_back({pT / z, weight});
      }
    }
    low = high;
  }
  return nodes;
}

std::vector<double> Yield::momenta() const {
  std::vector<double> found(nodes_.size());
  std::ranges::transform(nodes_, found.begin(), &Node::p);
  return found;
}

std::vector<double> Yield::parts_in_pp() const {
  std::vector<double> found(nodes_.size());
  std::ranges::transform(nodes_, found.begin(),
                         [&](const Node& node) { return node.weight * spectrum_->f(node.p); });
  return found;
}

/// The loss shifts dsigma/dE = (E/p) dsigma/dp.
Yield::Node Yield::before_loss(double p, double loss) const {
  Node before{p + loss, 1};
  if (spectrum_->mass > 0) {
    const double energy = std::sqrt(square(p) + square(spectrum_->mass));
    before.p = std::sqrt(square(p) + loss * (2 * energy + loss));
    before.weight = (energy + loss) / before.p * p / energy;
  }
  if (spectrum_->nuclear_ratio) {
    before.weight *= spectrum_->nuclear_ratio(before.p);
  }
  return before;
}

std::vector<double> Yield::parts(double loss) const {
  std::vector<double> found(nodes_.size());
  std::ranges::transform(nodes_, found.begin(), [&](const Node& node) {
    const auto [p, factor] = before_loss(node.p, loss);
    return node.weight * factor * spectrum_->f(p);
  });
  return found;
}

double Yield::extrapolation_error(double loss) const {
  double total = error_of_missing_;
  for (const Node& node : nodes_) {
    const auto [p, factor] = before_loss(node.p, loss);
    const double of_ratio = spectrum_->nuclear_error ? spectrum_->nuclear_error(p) : 0;
    if (p <= spectrum_->highest && of_ratio == 0) {
      break; // The momenta fall.
    }
    total +=
        std::abs(node.weight) * factor * ((1 + of_ratio) * spectrum_->f(p) - spectrum_->other_f(p));
  }
  return total;
}

} // namespace gluonscan
