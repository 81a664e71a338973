#include "raa/finite_emission.hpp"

#include "raa/cascade/cascade.hpp"
#include "raa/cascade/path_rates.hpp"
#include "solver/resolution.hpp"

#include <algorithm>
#include <utility>

namespace gluonscan {
namespace {

/// The spacings below are those for this tolerance.
constexpr double usual_tolerance = 1e-3;

/// All the interpolations are of sixth order or more, so a spacing goes as the sixth root of the
/// tolerance. Beyond a fifth more than the usual ones, they would miss the shape of a spectrum.
double spacing_factor(double tolerance) {
  return std::min(std::pow(tolerance / usual_tolerance, 1.0 / 6), 1.2);
}

/// How a path is sampled. The tails are shares of the tolerance.
struct Sampling {
  double spacing; ///< of the soft spectrum, in ln(omega). The terms in z take twice this.
  double soft_tail;
  double term_tail;
  bool is_rough = false;
};
/// With wider spacings, the oscillation that a bound on k leaves in omega makes coarse and fine
/// scatter about each other, and the further fine paths cost more than is saved.
constexpr Sampling coarse_sampling{
    .spacing = 0.5, .soft_tail = 0.5, .term_tail = 2, .is_rough = true};
constexpr Sampling fine_sampling{.spacing = 0.3, .soft_tail = 0.04, .term_tail = 0.05};

/// By channel, the terms in z of a coarse path, which then is within about 1e-3 of a fine one.
constexpr std::array<size_t, 3> coarse_terms{4, 2, 3};
/// A fine path adds to those until a term changes R by less than this share of the tolerance.
constexpr double negligible_term = 0.1;
/// A term may be small by accident. It is never taken to gain more than this on the one before.
constexpr double largest_gain_of_a_term = 30;
/// The terms in z vanish for soft gluons, so a small omega counts less in them, by this factor.
constexpr double steepness_of_terms = 0.25;
/// The terms are solved coarsely, and at every second energy. They then miss up to this many times
/// what the soft spectrum does: they are smaller, but oscillate more if the medium ends abruptly.
constexpr double terms_over_soft = 1.5;
/// That miss may be small by accident. It is at least that of every third energy, over this.
constexpr double gain_on_every_third = 10;

/// Of the rate equation, in ln p and in ln[z/(1 - z)]. A fine path also takes this share of both,
/// and trusts that to gain the last factor.
constexpr double momentum_spacing = 0.3;
constexpr double fraction_step = 0.6;
constexpr double finer_equation = 0.5;
constexpr double gain_of_finer_equation = 2;

/// The coarsest level of refinement that is ten times more accurate than the tolerance, with room
/// for rounding.
size_t level_for(double tolerance) {
  size_t level = 1;
  while (level + 1 < resolutions().size() && resolutions()[level].accuracy > 0.101 * tolerance) {
    ++level;
  }
  return level;
}

Transfers every_third(const Transfers& all) {
  Transfers few{3 * all.spacing, static_cast<int>(std::ceil(all.first / 3.0))};
  for (auto i = static_cast<size_t>(3 * few.first - all.first); i < all.values.size(); i += 3) {
    few.values.push_back(all.values[i]);
    few.errors.push_back(all.errors[i]);
  }
  return few;
}

std::vector<double> distances(const std::vector<double>& first, std::vector<double> second) {
  std::ranges::transform(first, second, second.begin(),
                         [](double a, double b) { return std::abs(a - b); });
  return second;
}

void add_errors(std::vector<double>& errors, double factor, const std::vector<double>& more) {
  for (size_t i = 0; i < errors.size(); ++i) {
    errors[i] += factor * more[i];
  }
}

class FiniteEmission final : public PathSuppression {
public:
  FiniteEmission(const Production& production, Branchings branchings,
                 std::span<const double> momenta, double tolerance)
      : branchings_(std::move(branchings)), cascade_(cascade(production, momenta, 1, tolerance)),
        finer_cascade_(cascade(production, momenta, finer_equation, tolerance)) {
    for (const auto& loss : branchings_.collisions) {
      if (loss->depends_on_energy()) {
        throw OutOfReach("a loss that depends on the parton's energy needs emission = soft");
      }
    }
  }

  Suppressions along(const Trace& trace, const Effort& effort,
                     const Request& request) const override {
    return effort.is_fine ? fine(trace, effort, request) : coarse(trace, effort, request);
  }

  Suppressions without_medium() const override {
    return {cascade_.without_medium(), cascade_.errors()};
  }

  PathCosts costs() const override { return finite_path_costs(); }

private:
  static Cascade cascade(const Production& production, std::span<const double> momenta,
                         double fineness, double tolerance) {
    const double factor = fineness * spacing_factor(tolerance);
    return {production, momenta, factor * momentum_spacing, factor * fraction_step, tolerance};
  }

  std::vector<double> suppression(const PathRates& rates) const {
    return cascade_(rates.interpolated(cascade_.spacing()));
  }

  /// What the errors of the samples change in `usual`. Those of g -> qq count apart: more of it
  /// may raise R, and so would hide the others.
  std::vector<double> errors_of_samples(const PathRates& rates,
                                        const std::vector<double>& usual) const {
    const ProcessRates plain = rates.interpolated(cascade_.spacing());
    const ProcessRates raised = rates.interpolated(cascade_.spacing(), true);
    std::vector<double> errors(usual.size());
    for (const bool of_pairs : {false, true}) {
      const auto mixed = [&](Process process, auto... arguments) {
        ((process == Process::g_to_qq) == of_pairs ? raised : plain)(process, arguments...);
      };
      add_errors(errors, 1, distances(cascade_(mixed), usual));
    }
    return errors;
  }

  /// What the terms in z may miss, as their samples are few and coarse. It is judged from what the
  /// soft spectrum would miss, if it were sampled as they are.
  std::vector<double> errors_of_sampling(PathRates rates, Transfers coarse_soft,
                                         const std::vector<double>& usual) const {
    rates.soft = every_third(rates.soft);
    const std::vector<double> thirds = distances(suppression(rates), usual);
    rates.soft = std::move(coarse_soft);
    std::vector<double> errors = distances(suppression(rates), usual);
    for (size_t i = 0; i < errors.size(); ++i) {
      errors[i] = terms_over_soft * std::max(errors[i], thirds[i] / gain_on_every_third);
    }
    return errors;
  }

  /// An error in the number of gluons is a relative one in R, and the samples lack their C_R.
  SamplingGoal soft_goal(const Sampling& sampling, double tolerance) const {
    return {sampling.spacing * spacing_factor(tolerance), cascade_.steepness(),
            sampling.soft_tail * tolerance / branchings_.colours, sampling.is_rough};
  }

  SamplingGoal term_goal(const Sampling& sampling, double tolerance) const {
    return {2 * sampling.spacing * spacing_factor(tolerance),
            steepness_of_terms * cascade_.steepness(),
            sampling.term_tail * tolerance / branchings_.colours, sampling.is_rough};
  }

  /// With the collisions, and without any term in z.
  PathRates rates_with(Transfers soft, const Trace& trace, const SamplingGoal& goal,
                       const Request& request) const {
    const double colours = branchings_.colours;
    PathRates rates{colours, branchings_.flavours, std::move(soft)};
    rates.collisions.fill({goal.spacing});
    const std::array partons{Parton{false, quark_casimir(colours)}, Parton{true, colours}};
    for (const auto& loss : branchings_.collisions) {
      const std::vector<Transfers> found = loss->transfers(trace, partons, {goal, 0, request});
      for (const size_t species : {quark_index, gluon_index}) {
        rates.collisions[species].add(found[species]);
      }
    }
    return rates;
  }

  Suppressions coarse(const Trace& trace, const Effort& effort, Request request) const {
    const double tolerance = std::max(effort.tolerance, usual_tolerance);
    const SamplingGoal goal = soft_goal(coarse_sampling, tolerance);
    request.only_level = level_for(tolerance);
    SplittingSampler sampler(branchings_.radiation(trace), branchings_.colours, goal.spacing,
                             request);
    PathRates rates = rates_with(sampler.soft(goal), trace, goal, request);
    for (size_t i = 0; i < all_channels.size(); ++i) {
      for (size_t term = 0; term < coarse_terms[i]; ++term) {
        rates.terms[i].push_back(
            sampler.term(all_channels[i], term, term_goal(coarse_sampling, tolerance)));
      }
    }
    return {suppression(rates), {}};
  }

  /// The soft spectrum and the collisions, with the errors of their samples and of the path's rows.
  PathRates finely_soft(const EmitterSpectrum& spectrum, const Trace& trace, const Effort& effort,
                        const Request& request) const {
    const SamplingGoal goal = soft_goal(fine_sampling, effort.tolerance);
    Request each = request.at(effort.tolerance / 2);
    each.least_size = goal.tail_error / (10 * each.tolerance);
    const auto sample = [&](double omega) { return spectrum(omega, {}, each); };
    PathRates rates = rates_with(sample_transfers(sample, goal), trace, goal, each);
    for (Transfers* part :
         {&rates.soft, &rates.collisions[quark_index], &rates.collisions[gluon_index]}) {
      part->add_relative_error(effort.error_of_rows());
    }
    return rates;
  }

  /// Adds terms to one channel until they no longer count. `found` holds R, and gains the error.
  void complete(PathRates& rates, size_t channel, SplittingSampler& sampler, double tolerance,
                Suppressions& found) const {
    std::vector<Transfers>& terms = rates.terms[channel];
    std::vector<double> last(found.values.size());
    std::vector<double> errors(last.size());
    for (bool counts = true; counts && terms.size() < most_terms_in_z;) {
      terms.push_back(
          sampler.term(all_channels[channel], terms.size(), term_goal(fine_sampling, tolerance)));
      const std::vector<double> before = std::exchange(found.values, suppression(rates));
      const std::vector<double> changes = distances(found.values, before);
      counts = terms.size() < coarse_terms[channel];
      for (size_t i = 0; i < errors.size(); ++i) {
        errors[i] = std::max(changes[i], last[i] / largest_gain_of_a_term);
        counts = counts || errors[i] > negligible_term * tolerance * std::abs(found.values[i]);
      }
      last = changes;
    }
    add_errors(found.errors, 1, errors);
  }

  Suppressions fine(const Trace& trace, const Effort& effort, const Request& request) const {
    const EmitterSpectrum spectrum = branchings_.radiation(trace);
    PathRates rates = finely_soft(spectrum, trace, effort, request);

    SamplingGoal sparse = soft_goal(fine_sampling, effort.tolerance);
    sparse.spacing *= 2;
    Request one_level = request;
    one_level.only_level = level_for(effort.tolerance);
    SplittingSampler sampler(spectrum, branchings_.colours, sparse.spacing, one_level);
    Suppressions found{suppression(rates), std::vector<double>(cascade_.errors().size())};
    for (size_t channel = 0; channel < all_channels.size(); ++channel) {
      complete(rates, channel, sampler, effort.tolerance, found);
    }

    const std::vector<double> usual = found.values;
    found.values = finer_cascade_(rates.interpolated(finer_cascade_.spacing()));
    add_errors(found.errors, 1 / gain_of_finer_equation, distances(found.values, usual));
    add_errors(found.errors, 1, errors_of_samples(rates, usual));
    add_errors(found.errors, 1, errors_of_sampling(rates, sampler.soft(sparse), usual));
    return found;
  }

  Branchings branchings_;
  Cascade cascade_;
  Cascade finer_cascade_;
};

} // namespace

std::shared_ptr<const PathSuppression> finite_emission(const Production& production,
                                                       Branchings branchings,
                                                       std::span<const double> momenta,
                                                       const Request& request) {
  return std::make_shared<const FiniteEmission>(production, std::move(branchings), momenta,
                                                request.tolerance);
}

/// As measured in a Glauber medium.
PathCosts finite_path_costs() { return {18, 80}; }

} // namespace gluonscan
