#include "fireball/impact_parameters.hpp"

#include "fireball/collision_points.hpp"
#include "numerics/panel_integral.hpp"

#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/toms748_solve.hpp>

namespace gluonscan {
namespace {

/// The class that `multiplicity` describes.
constexpr double most_central = 0.05;

} // namespace

ImpactParameters::ImpactParameters(const NuclearOverlap& nuclei)
    : skin_(nuclei.nucleus().skin), pairs_(square(nuclei.nucleus().nucleons)),
      cross_section_(nuclei.cross_section()), largest_(2 * nuclei.reach_of_collisions()),
      overlap_(0, largest_, 5 * skin_, [&](double impact) {
        return nuclei.over_plane([&](Place place) { return nuclei.collisions(place, impact); });
      }) {}

double ImpactParameters::overlap(double impact) const {
  return overlap_.covers(impact) ? std::max(overlap_(impact), 0.0) : 0;
}

double ImpactParameters::inelastic_probability(double impact) const {
  return at_least_once(cross_section_ * overlap(impact), pairs_);
}

double ImpactParameters::below(Density density, double impact) const {
  return panel_integral(0, impact, skin_, [&](double b) { return b * (this->*density)(b); });
}

double ImpactParameters::quantile(Density density, double share) const {
  if (share <= 0 || share >= 1) {
    return share <= 0 ? 0 : largest_;
  }
  const double wanted = share * below(density, largest_);
  std::uintmax_t iterations = 100;
  return boost::math::tools::toms748_solve(
             [&](double b) { return below(density, b) - wanted; }, 0.0, largest_,
             boost::math::tools::eps_tolerance<double>(36), iterations)
      .first;
}

double ImpactParameters::at_centrality(double share) const {
  return quantile(&ImpactParameters::inelastic_probability, share);
}

double ImpactParameters::centrality_at(double impact) const {
  return below(&ImpactParameters::inelastic_probability, std::min(impact, largest_)) /
         below(&ImpactParameters::inelastic_probability, largest_);
}

double ImpactParameters::share_of_collisions(double impact) const {
  return std::min(1.0, below(&ImpactParameters::overlap, impact) /
                           below(&ImpactParameters::overlap, largest_));
}

double ImpactParameters::at_share_of_collisions(double share) const {
  return quantile(&ImpactParameters::overlap, share);
}

double ImpactParameters::mean(double from, double to,
                              const std::function<double(double)>& function) const {
  const double inner = at_centrality(from);
  const double outer = at_centrality(to);
  const double width = (to <= most_central ? 8 : 2) * skin_; // The probability falls only later.
  const auto weight = [&](double b) { return b * inelastic_probability(b); };
  return panel_integral(inner, outer, width, [&](double b) { return weight(b) * function(b); }) /
         panel_integral(inner, outer, width, weight);
}

/// dN_ch/deta = n Integral d^2x sqrt(T_A T_B), as for profile = hydro. There a thickness is a sum
/// of Gaussians of width w with random weights of variance 1, so its variance is 2/(4 pi w^2) times
/// its mean. Here it is taken to have the gamma distribution with these two, which lowers its mean
/// root.
double expected_multiplicity(const Nucleus& nucleus, double sqrt_s) {
  const double scale = 2 / (4 * pi * square(usual_nucleon_width));
  const auto mean_root = [&](double thickness) {
    const double shape = thickness / scale;
    return std::sqrt(scale) * shape * boost::math::tgamma_ratio(shape + 0.5, shape + 1);
  };
  const NuclearOverlap nuclei(nucleus, nucleon_cross_section(sqrt_s) * fm2_per_mb);
  const FunctionTable<double> roots(0, 2 * nuclei.thickness(0), scale / 2, mean_root);
  return multiplicity_normalisation(sqrt_s) *
         ImpactParameters(nuclei).mean(0, most_central, [&](double impact) {
           return nuclei.over_plane([&](Place place) {
             return roots(nuclei.participants_of_one(place, impact)) *
                    roots(nuclei.participants_of_one(place, -impact));
           });
         });
}

double central_entropy_per_hadron(const NuclearOverlap& nuclei) {
  const double participants = ImpactParameters(nuclei).mean(0, most_central, [&](double impact) {
    return nuclei.over_plane([&](Place place) { return nuclei.participants(place, impact); });
  });
  return entropy_per_charged_hadron * nuclei.participants({0, 0}, 0) / participants;
}

} // namespace gluonscan
