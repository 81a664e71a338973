#include "raa/yields.hpp"

#include "numerics/polynomial.hpp"

#include <boost/math/interpolators/makima.hpp>

#include <algorithm>

namespace gluonscan {
namespace {

/// Gauss panels in ln z are no wider than this, over which a spectrum falls by about a factor 10.
constexpr double widest_panel = 0.4;
/// Nor are they narrower, where a table has many nodes: the kinks between those hardly count.
constexpr double narrowest_panel = 0.05;

} // namespace

PartonSpectrum power_law_spectrum(std::string species, double exponent) {
  const auto f = [exponent](double p) { return std::pow(p, -exponent); };
  return {std::move(species), f, f, 0, infinity};
}

PartonSpectrum tabulated_spectrum(const PartonTable& table, const std::string& species) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (size_t row = 0; row < table.pT.size(); ++row) {
    xs.push_back(std::log(table.pT[row]));
    ys.push_back(std::log(table.spectra.at(species)[row]));
  }
  const double first = xs.front();
  const double last = xs.back();
  const boost::math::interpolators::makima curve(std::move(xs), std::move(ys));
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

Yield::Yield(const PartonSpectrum& spectrum, const FragmentationTable* fragmentation, double pT)
    : spectrum_(&spectrum) {
  if (fragmentation == nullptr) {
    nodes_.push_back({pT, 1});
    return;
  }
  const double from = std::log(std::max(fragmentation->z_min(), pT / spectrum.highest));
  const double to = std::log(std::min(fragmentation->z_max(), pT / spectrum.lowest));
  const std::vector<double>& zs = fragmentation->zs();
  const Quadrature& rule = gauss_legendre(4);
  for (double low = from; low < to;) {
    const auto node = std::upper_bound(zs.begin(), zs.end(), std::exp(low + narrowest_panel));
    const double high = std::min({node == zs.end() ? to : std::log(*node), low + widest_panel, to});
    for (size_t i = 0; i < rule.nodes.size(); ++i) {
      const double z = std::exp(std::lerp(low, high, rule.nodes[i]));
      const double weight =
          (high - low) * rule.weights[i] * fragmentation->D(spectrum.species, z, pT / z);
      if (weight != 0) {
        nodes_.push_back({pT / z, weight});
      }
    }
    low = high;
  }
}

std::vector<double> Yield::momenta() const {
  std::vector<double> found(nodes_.size());
  std::ranges::transform(nodes_, found.begin(), &Node::p);
  return found;
}

std::vector<double> Yield::parts(double loss) const {
  std::vector<double> found(nodes_.size());
  std::ranges::transform(nodes_, found.begin(), [&](const Node& node) {
    return node.weight * spectrum_->f(node.p + loss);
  });
  return found;
}

double Yield::doubt(double loss) const {
  double total = 0;
  for (auto node = nodes_.begin(); node != nodes_.end() && node->p + loss > spectrum_->highest;
       ++node) {
    total += std::abs(node->weight) *
             (spectrum_->f(node->p + loss) - spectrum_->other_f(node->p + loss));
  }
  return total;
}

} // namespace gluonscan
