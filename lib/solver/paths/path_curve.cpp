#include "solver/paths/path_curve.hpp"

#include "solver/mass_phase.hpp"
#include "solver/paths/massive_panel.hpp"
#include "solver/paths/panel_reader.hpp"
#include "solver/paths/path_steps.hpp"

#include <algorithm>
#include <memory>

namespace gluonscan {
namespace {

/// Wider stencils cost more and damp less, so the amplitude's own waves fare no better with them.
constexpr size_t widest_stencil = 4;
/// A medium with a dip needs a grid this much finer, except for B(0), which hardly feels the
/// waves.
constexpr double spacing_with_a_dip = 0.6;
/// Interpolation takes this many more nodes on each side than a stencil, to be the more accurate.
constexpr size_t extra_reach = 2;
/// A band of the transforms takes this many more points than a step has stages.
constexpr size_t extra_band_points = 8;
/// The rules in ln(r) are this much finer than the grid in ln(r^2), or they would alias its waves.
/// They are summed into the weights once, so that costs nothing.
constexpr double rule_nodes_per_node = 3;
/// The medium is left out up to this share of the time at which it would reach the accuracy.
constexpr double early_cut = 0.3;
/// The reading starts at this share of the grid's first node, for the logarithms of its integrand.
constexpr double room_for_logarithms = 0.1;
/// The kinks of a table change its slope by about 24 times its rest over a row's duration, and at a
/// step's two ends that rest is about 4 times its mean.
constexpr double kinks_per_rest = 24;
constexpr double ends_per_rest = 8;
/// Below this value of `slowness`, an oscillation is a polynomial to every level's accuracy.
constexpr double negligible_slowness = 0.05;

size_t path_half_width(const Resolution& resolution) {
  return std::min(resolution.half_width, widest_stencil);
}

/// Its n-th power is about the n-th Legendre coefficient of an oscillation over this phase.
double slowness(double phase, size_t n) { return std::numbers::e * phase / (4 * to_real(n)); }

const ChirpWeights& chirp_weights(const Resolution& resolution, bool is_finer) {
  // There are two for each level. Each is made once, for all threads.
  static std::map<std::array<double, 4>, const ChirpWeights> made;
  static std::mutex making;
  const std::lock_guard lock(making);
  const size_t reach = path_half_width(resolution) + extra_reach;
  const size_t points = resolution.stages + extra_band_points;
  const double spacing = resolution.path.spacing * (is_finer ? spacing_with_a_dip : 1);
  const RuleSettings rules{resolution.rules.depth, spacing / rule_nodes_per_node};
  const std::array key{rules.depth, spacing, to_real(reach), to_real(points)};
  return made.try_emplace(key, rules, spacing, reach, points).first->second;
}

/// The panels of one solve.
class PathSolution {
public:
  PathSolution(Spectrum kind, const Emission& emission, const Path& path, Order order,
               const Resolution& resolution, std::span<const double> momenta,
               const Request& request);

  Reading operator()(double k);

private:
  /// A step, and what the polynomial of its medium leaves out.
  struct Part {
    double duration;
    double rows; ///< the straight pieces that it holds
    double rest;
    std::vector<std::unique_ptr<EmissionPanel>> panels;
  };

  void solve(const std::vector<PathStep>& steps, const std::vector<std::vector<double>>& cuts,
             const Emission& emission, const Path& path, const LogGrid& grid, PanelReader& reader,
             Order order, const Request& request);
  double resonance(const Part& part, double k) const;

  const ChirpWeights& weights_;
  size_t terms_;
  std::optional<MassiveReader> massive_;
  std::optional<Emission> daughters_; ///< if there are any, and their broadening counts
  std::vector<Part> parts_;
  std::map<double, Reading> readings_; ///< by momentum
};

PathSolution::PathSolution(Spectrum kind, const Emission& emission, const Path& path, Order order,
                           const Resolution& resolution, std::span<const double> momenta,
                           const Request& request)
    : weights_(chirp_weights(resolution, path.has_dip() && order == Order::all &&
                                             std::isfinite(std::ranges::min(momenta)))),
      terms_(reading_points(resolution)) {
  const double least_k = std::ranges::min(momenta);
  const double largest_k = largest_read(momenta);
  const Profile& profile = emission.profile();
  const double length = path.effective_length();
  const double root = std::sqrt(resolution.accuracy);
  const double finest = finest_scale(emission, length);
  // The rate rises in proportion to the time, until the finest scale or 1/k^2, and then stays.
  const double rise = std::min(finest, 1 / square(largest_k));
  const MassiveSteps with_mass(kind, emission, resolution, finest, largest_k,
                               followed_phase(kind, emission, resolution, momenta));
  if (emission.emitter.is_massive()) {
    massive_.emplace(weights_, kind, order, emission.emitter.fixed_mass2, finest,
                     with_mass.first_time(), std::isinf(std::ranges::max(momenta)));
  }
  if (emission.emitter.has_daughters() && largest_k >= 0) {
    daughters_ = emission.of_daughters();
  }
  const double first =
      massive_ ? with_mass.first_time()
               : std::max(profile.start(), early_cut * std::max(root * std::sqrt(rise * length),
                                                                resolution.accuracy * length));
  // At a late start the dipole has the size 4s.
  const double at_start = profile.start() > 0 ? std::max(4 * first, finest * root) : finest;
  const GridRange range =
      grid_range(resolution, weights_.rules(), {largest_k, 0, with_mass.first_node()},
                 std::min(finest, at_start), first, profile.end());
  if (!(range.largest < 1e-3 * ChirpWeights::largest_size * profile.end())) {
    throw OutOfReach("the momentum is too far from the gluon's formation scale");
  }
  const bool is_gaussian = emission.has_gaussian_amplitude();
  // With a mass or daughters the source may grow with xi, so all that interpolation reads counts.
  const double overhang =
      massive_ || daughters_
          ? std::exp(to_real(weights_.interpolation().size()) / 2 * weights_.spacing())
          : 1;
  const LogGrid grid(range.least, is_gaussian ? range.least : range.largest * overhang,
                     {1 / weights_.spacing()}, path_half_width(resolution));
  const bool is_disc = kind == Spectrum::integrated || massive_;
  // B(0) gathers its integrand down to xi = 0 in proportion to xi, and a kt spectrum to xi^2.
  const double least_xi = range.least * room_for_logarithms * (is_disc ? root : 1);
  PanelReader reader(weights_, grid,
                     {is_disc ? ChirpWeights::Kernel::disc : ChirpWeights::Kernel::hankel, order,
                      terms_, std::max(least_xi, ChirpWeights::least_size), largest_k, is_gaussian,
                      massive_.has_value()});

  const StepPlanner planner(emission, order, path, resolution, least_k);
  std::vector<PathStep> steps = planner.steps(first, with_mass);
  solve(steps, planner.reading_cuts(steps), emission, path, grid, reader, order, request);

  // Where the rows beat against the oscillation of a momentum, the steps are cut and solved again.
  std::vector<double> longest(steps.size(), infinity);
  bool is_cut = false;
  for (const double k : momenta) {
    const Reading reading = (*this)(k);
    const double allowed = resolution.accuracy * std::abs(reading.value.real());
    for (size_t i = 0; reading.omitted > allowed && i < steps.size(); ++i) {
      const double excess = resonance(parts_[i], k) * to_real(steps.size()) / allowed;
      if (excess > 1 && parts_[i].rows > 1) {
        const double followed = 1 / slowness(k * k, terms_);
        longest[i] = std::min(longest[i], std::min(followed, parts_[i].duration) *
                                              std::pow(excess, -1 / to_real(terms_)));
        is_cut = true;
      }
    }
  }
  if (is_cut) {
    std::vector<PathStep> shorter;
    for (size_t i = 0; i < steps.size(); ++i) {
      planner.append(shorter, steps[i].from, steps[i].to, longest[i]);
    }
    solve(shorter, planner.reading_cuts(shorter), emission, path, grid, reader, order, request);
  }
}

void PathSolution::solve(const std::vector<PathStep>& steps,
                         const std::vector<std::vector<double>>& cuts, const Emission& emission,
                         const Path& path, const LogGrid& grid, PanelReader& reader, Order order,
                         const Request& request) {
  ShapeTable shapes(emission, weights_.spacing(), weights_.interpolation());
  const long grid_first = std::lround(grid.u()[0] / weights_.spacing());
  auto [first_node, nodes] = reader.medium_nodes(steps.back().to);
  nodes = std::max(nodes, static_cast<size_t>(grid_first - first_node) + grid.size());
  std::vector<Projection> projections;
  std::vector<double> times{steps.front().from};
  std::vector<size_t> stages;
  for (const PathStep& step : steps) {
    projections.emplace_back(step.points, step.from, step.to, terms_, shapes, first_node, nodes);
    times.push_back(step.to);
    stages.push_back(step.stages);
  }

  std::vector<StepAmplitudes> amplitudes;
  if (order == Order::all || massive_) {
    EmissionEquations equations(emission, order, grid, EmissionEquations::Unknowns::amplitude);
    Strip v;
    equations.take_collisions_from([&, first = first_node](double s, std::span<Collision> found) {
      const auto step = static_cast<size_t>(std::ranges::lower_bound(times, s) - times.begin()) - 1;
      projections[step].collisions(s, stages[step], v);
      for (size_t node = 0, at = static_cast<size_t>(grid_first - first); node < found.size();
           ++node, ++at) {
        found[node] = {v.real[at], v.imag[at]};
      }
    });
    evolve(equations, times, stages, request,
           [&](StepAmplitudes step) { amplitudes.push_back(std::move(step)); });
  }

  readings_.clear();
  parts_ = std::vector<Part>(steps.size());
  Strip ahead(first_node, nodes);
  ShapeTable broadening(daughters_ ? *daughters_ : emission, weights_.spacing(),
                        weights_.interpolation());
  for (size_t i = steps.size(); i-- > 0;) {
    request.checkpoint();
    const PathStep& step = steps[i];
    Part& part = parts_[i];
    part = {step.to - step.from,
            to_real(path.breaks_in(step.from, step.to).size() + 1),
            step.roughness.rest[terms_],
            {}};
    const auto read = [&](const Projection& projection, std::span<const Path::Point> points) {
      std::optional<Projection> w;
      if (daughters_) {
        w.emplace(points, projection.from(), projection.to(), terms_, broadening, ahead.first,
                  ahead.size());
      }
      const StepAmplitudes* found = amplitudes.empty() ? nullptr : &amplitudes[i];
      part.panels.push_back(massive_ ? massive_->read(reader, projection, ahead, found)
                                     : reader.read(projection, ahead, found, w ? &*w : nullptr));
      (w ? *w : projection).add_depths(projection.from(), ahead);
    };
    if (cuts[i].empty() && (!step.points.empty() || massive_)) {
      read(projections[i], step.points);
    }
    for (size_t j = cuts[i].size() + 1; !cuts[i].empty() && j-- > 0;) {
      const double from = j > 0 ? cuts[i][j - 1] : step.from;
      const double to = j < cuts[i].size() ? cuts[i][j] : step.to;
      const std::vector<Path::Point> points = path.points(from, to, terms_);
      read({points, from, to, terms_, shapes, first_node, nodes}, points);
    }
  }
}

/// A bound on the integral of what the projection leaves out, times exp(-i k^2 s). A slow
/// oscillation is nearly a polynomial, to which that rest is orthogonal. A fast one sees only the
/// rest's ends, and its kinks.
double PathSolution::resonance(const Part& part, double k) const {
  const double phase = k * k * part.duration;
  const double slow = slowness(phase, terms_);
  if (!std::isfinite(k) || slow < negligible_slowness) {
    return 0;
  }
  double amplitude = 0;
  for (const auto& panel : part.panels) {
    amplitude = std::max(amplitude, panel->oscillation(k));
  }
  const double fast =
      std::min(1.0, kinks_per_rest * square(part.rows / phase) + ends_per_rest / phase);
  return amplitude * part.rest * part.duration * (slow < 1 ? std::pow(slow, terms_) : fast);
}

Reading PathSolution::operator()(double k) {
  const auto [found, is_new] = readings_.try_emplace(k);
  Reading& reading = found->second;
  for (size_t i = 0; is_new && i < parts_.size(); ++i) {
    for (const auto& panel : parts_[i].panels) {
      reading.value += std::isfinite(k) ? panel->transform(k) : panel->total();
    }
    reading.omitted += resonance(parts_[i], k);
  }
  return reading;
}

} // namespace

Curve path_curve(Spectrum kind, const Emission& emission, const Path& path, Order order,
                 const Resolution& resolution, std::span<const double> momenta,
                 const Request& request) {
  if (momenta.empty() || !(path.effective_length() > 0)) {
    return zero_curve;
  }
  const auto solution =
      std::make_shared<PathSolution>(kind, emission, path, order, resolution, momenta, request);
  const double followed = followed_phase(kind, emission, resolution, momenta);
  return [=, &emission, &request](double k) {
    request.checkpoint();
    const Reading reading = (*solution)(k);
    return Reading{reading.value,
                   reading.omitted + unfollowed_in_spectrum(kind, emission, order, followed, k)};
  };
}

} // namespace gluonscan
