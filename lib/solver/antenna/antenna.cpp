#include "solver/antenna/antenna.hpp"

#include "solver/antenna/backward_amplitude.hpp"
#include "solver/antenna/backward_steps.hpp"
#include "solver/antenna/interference.hpp"
#include "solver/stepper.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace gluonscan {
namespace {

/// Left of the grid f/xi is taken to be constant, which is off by the first node over the finest
/// scale, times a logarithm. So that ratio is this share of the accuracy.
constexpr double antenna_first_node = 0.1;
/// The waves exp(i xi/4t) must turn often before the grid absorbs them, so it has this many more
/// nodes an e-fold at the accuracy 1e-5. Their error falls slowly, so that number rises as this
/// power of one over the accuracy, which gains about a factor of 5 a level.
constexpr double wave_nodes = 5;
constexpr double wave_nodes_power = 0.18;
/// The extra nodes start at this many formation times, where a wave has turned by half a radian.
constexpr double first_wave_size = 2;
/// They end where the last wave would turn by several radians a node, and has been absorbed.
constexpr double last_wave_size = 30;
/// A wave moves by one e-fold of xi in an e-fold of time. The steps must follow it as far as the
/// grid does, and so let it pass this many nodes a stage.
constexpr double nodes_per_stage = 0.85;
/// The absorber needs this half-width to leave smooth functions alone, and a wider one gains
/// nothing.
constexpr size_t wave_half_width = 4;
/// Beyond this the grid would have thousands of nodes.
constexpr double widest_opening = 1e30;

NodeDensity wave_density(const Resolution& resolution, double finest, double end) {
  const double extra = wave_nodes * std::pow(1e-5 / resolution.accuracy, wave_nodes_power);
  return {1 / resolution.spacing, extra, std::log(first_wave_size * formation_time(finest, end)),
          std::log(last_wave_size * extra * end)};
}

WaveGrid antenna_grid(const Resolution& resolution, const NodeDensity& density, double finest,
                      std::span<const double> openings) {
  const auto [narrowest, widest] = std::ranges::minmax(openings);
  if (!(widest < widest_opening)) {
    throw OutOfReach("the antenna's angle is too far from the gluon's formation angle");
  }
  // R - J comes from the sizes up to that of the antenna itself.
  const double least = finest * std::clamp(narrowest, least_share_of_legs, 1.0);
  return {least * antenna_first_node * resolution.accuracy,
          std::max(std::exp(density.extra_to), widest), density, wave_half_width};
}

/// Takes f from the medium's end back to the time 0, and gathers R and each J on the way.
class AntennaEvolution final : public Evolution {
public:
  AntennaEvolution(BackwardAmplitude& amplitude, std::vector<double> ends,
                   std::span<Interference> interferences)
      : amplitude_(amplitude), ends_(std::move(ends)), counts_(ends_.size()),
        interferences_(interferences) {
    std::iota(counts_.begin(), counts_.end(), 0);
  }

  /// A stepper needs a clock that rises, so this one counts the steps.
  std::span<const double> times() const override { return counts_; }

  void radau_step(size_t step, std::span<Complex> state) override {
    amplitude_.step(ends_[step], ends_[step + 1], state);
    alone_ += amplitude_.emission();
    for (Interference& interference : interferences_) {
      interference.add_step(amplitude_);
    }
  }

  /// R, equation (A4).
  Complex alone() const { return alone_; }

private:
  BackwardAmplitude& amplitude_;
  std::vector<double> ends_;
  std::vector<double> counts_;
  std::span<Interference> interferences_;
  Complex alone_;
};

} // namespace

Curve antenna_curve(const Medium& medium, Order order, AntennaColours colours,
                    const Resolution& resolution, std::span<const double> openings,
                    const Request& request) {
  const Profile& profile = medium.profile;
  if (profile.is_empty()) {
    return zero_curve;
  }
  const Emission gluon{medium};
  const double finest = finest_scale(gluon, std::min(profile.end(), profile.first_change()));
  const NodeDensity density = wave_density(resolution, finest, profile.end());
  const WaveGrid grid = antenna_grid(resolution, density, finest, openings);
  BackwardAmplitude amplitude(gluon, order, grid, resolution.stages);
  std::vector<Interference> interferences;
  for (const double opening : openings) {
    interferences.emplace_back(medium, order, resolution, finest, opening);
  }
  const double step = nodes_per_stage * to_real(resolution.stages) / (density.base + density.extra);
  AntennaEvolution evolution(amplitude, backward_steps(medium, {resolution.accuracy, step, finest}),
                             interferences);
  std::vector<Complex> state(grid.size());
  integrate(evolution, state, request);

  const Complex alone = evolution.alone();
  std::map<double, Reading> readings;
  for (size_t i = 0; i < openings.size(); ++i) {
    const Complex incoherent = openings[i] > 0 ? alone - interferences[i].value() : 0;
    readings[openings[i]] = {
        .value = colours.parent * alone + (colours.legs - colours.parent) * incoherent,
        .least_size = least_share_of_legs * colours.legs * std::abs(alone.real())};
  }
  return [readings = std::move(readings)](double opening) { return readings.at(opening); };
}

std::vector<Estimate> antenna_spectrum(const Medium& medium, Order order, AntennaColours colours,
                                       std::span<const double> openings, const Request& request) {
  const auto solve = [&](const Resolution& level, std::span<const double> probes) {
    return antenna_curve(medium, order, colours, level, probes, request);
  };
  return refine(hierarchy_of(solve, antenna_policy()), openings, request.tolerance);
}

} // namespace gluonscan
