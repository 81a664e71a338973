#include "choices/observables/final_state.hpp"
#include "choices/observables/masses.hpp"
#include "choices/registry/fireball_events.hpp"
#include "choices/registry/registry.hpp"
#include "raa/estimator/average.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

struct EventsSubtask {
  Numbers work; ///< for `Events::answer`
  GLUONSCAN_PACKS(work)
};
struct PathSubtask {
  std::vector<double> momenta;
  PathWork work;
  GLUONSCAN_PACKS(momenta, work)
};
using RaaSubtask = std::variant<EventsSubtask, PathSubtask>;

/// A user's events are all computed, but are themselves a sample.
bool has_statistical_errors(const Scan& scan) { return scan.has("events_file"); }

/// Joins the four parts of docs/raa.md: the events, the losses, the spectra and the estimator.
class Raa {
public:
  Raa(Setup& setup, const LossModels& losses, const EmissionModel& emission)
      : final_state_(setup), emission_(emission.prepare(setup, losses, final_state_.species())),
        events_(setup), goal_{harmonics_of(setup.scan), setup.scan.tolerance,
                              setup.scan.tolerance_of("v_tolerance")},
        has_statistical_errors_(has_statistical_errors(setup.scan)) {}

  Curves solve(const Solve& solve) const {
    const std::vector<double> momenta(solve.probes.begin(), solve.probes.end());
    const auto suppression = suppression_at(solve.at, momenta, solve.request);
    const auto events = events_(solve.at);
    const auto share_events = [&](std::vector<Numbers> subtasks) {
      for (Numbers& subtask : subtasks) {
        subtask = packed(RaaSubtask(EventsSubtask{std::move(subtask)}));
      }
      return solve.share_common(subtasks);
    };
    const auto share_paths = [&](const std::vector<PathWork>& works) {
      std::vector<Numbers> subtasks(works.size());
      std::ranges::transform(works, subtasks.begin(), [&](const PathWork& work) {
        return packed(RaaSubtask(PathSubtask{momenta, work}));
      });
      std::vector<Suppressions> results(works.size());
      std::ranges::transform(solve.share(subtasks), results.begin(), unpacked<Suppressions>);
      return results;
    };
    const AverageGoal goal{goal_.harmonics, solve.request.tolerance,
                           solve.tolerance_of("v_tolerance")};
    Suppression found =
        average_over_paths(events->ensemble(), *suppression, goal, {share_events, share_paths});
    Curves curves(found.values[0]);
    curves.outputs = std::move(found.values);
    if (has_statistical_errors_) {
      std::ranges::move(found.statistical_errors, std::back_inserter(curves.outputs));
    }
    if (events->lack_cells()) {
      curves.flags.emplace_back(
          "the history lacks its cold cells, and T_end asks for some of them");
    }
    return curves;
  }

  Numbers subtask(const Shared& at, const Numbers& numbers, const Request& request) const {
    const auto any = unpacked<RaaSubtask>(numbers);
    if (const auto* path = std::get_if<PathSubtask>(&any)) {
      return packed(suppression_at(at, path->momenta, request)
                        ->along(path->work.trace, path->work.effort, request));
    }
    return events_(at)->answer(std::get<EventsSubtask>(any).work, request.checkpoint);
  }

  Numbers medium(const Shared& at) const { return events_.parameters(at); }

  double cost(const Shared& at) const {
    return cost_of_average(events_(at)->ensemble().traits(),
                           emission_.costs(final_state_.has_masses(at)), goal_);
  }

private:
  std::shared_ptr<const PathSuppression> suppression_at(const Shared& at,
                                                        const std::vector<double>& momenta,
                                                        const Request& request) const {
    return recent_.get({at, momenta}, [&] {
      return emission_.suppression(at, final_state_.production(at), momenta, request);
    });
  }

  FinalState final_state_;
  EmissionRecipe emission_;
  FireballEvents events_;
  AverageGoal goal_;
  bool has_statistical_errors_;
  /// A rank may help with the paths of several tasks in turn.
  mutable Recent<std::pair<Shared, std::vector<double>>, PathSuppression> recent_{8};
};

Calculation prepare_raa(Setup& setup, const LossModels& losses, const EmissionModel& emission) {
  const auto raa = std::make_shared<const Raa>(setup, losses, emission);
  return {.probe = setup.probe("pT"),
          .solve = std::bind_front(&Raa::solve, raa),
          .cost = std::bind_front(&Raa::cost, raa),
          .subtask = std::bind_front(&Raa::subtask, raa),
          .medium = std::bind_front(&Raa::medium, raa)};
}

std::vector<Default> raa_defaults(const Scan& scan) {
  std::vector<Default> defaults{{"tolerance", "1e-3"}, {"rate", "htl"}, {"profile", "glauber"}};
  if (scan.has("nuclear_file")) {
    defaults.push_back({"nuclear", "on"});
  }
  return defaults;
}

void check_raa(const Scan& scan) {
  FinalState::check(scan);
  if (has_thermal_masses(scan)) {
    throw InputError(scan.describe("masses") + " needs a static medium: give " +
                     scan.describe("observable") + " a constant mg instead");
  }
  if (scan.has("Rbar") && !scan.is_infinite("Rbar")) {
    throw InputError(scan.mention("Rbar") + " differs from path to path in observable = raa: leave "
                                            "it out for k < omega, or give Rbar = inf alone");
  }
}

std::vector<Output> raa_outputs(const Scan& scan) {
  std::vector<Output> outputs{
      {.meaning = "nuclear modification factor R_AA", .latex = "R_{AA}", .linear_scale = true}};
  const std::map<int, const char*> flows{{2, "elliptic"}, {3, "triangular"}, {4, "quadrangular"}};
  for (const int n : harmonics_of(scan)) {
    outputs.push_back({.name = fmt::format("v{}", n),
                       .meaning = fmt::format("{} flow v{}", flows.at(n), n),
                       .latex = fmt::format("v_{}", n),
                       .tolerance = "v_tolerance",
                       .absolute_tolerance = true,
                       .has_own_panel = true,
                       .linear_scale = true});
  }
  if (has_statistical_errors(scan)) {
    for (const Output& mean : std::vector(outputs)) {
      outputs.push_back(
          {.name = mean.name.empty() ? "stat" : mean.name + "_stat",
           .meaning = "statistical error, from the sample of events, of the " + mean.meaning,
           .latex = fmt::format(R"(\sigma_\mathrm{{stat}}({}))", mean.latex),
           .tolerance = "",
           .linear_scale = true});
    }
  }
  return outputs;
}

} // namespace

void declare_raa(Registry& registry) {
  using enum Key::Kind;
  registry.add_key({.name = "harmonics",
                    .kind = set,
                    .place = 55,
                    .group = help::what,
                    .meaning = "the orders n of the anisotropies v_n to compute",
                    .fallback = "2",
                    .choices = {"2", "3", "4"},
                    .format_version = 3});
  registry.add_key({.name = "v_tolerance",
                    .kind = tolerance,
                    .place = 62,
                    .group = help::what,
                    .meaning = "the absolute error to meet in each v_n, if it is not `tolerance`",
                    .domain = Key::Domain::fraction,
                    .format_version = 3});
  registry.add_key({.name = "early",
                    .kind = choice,
                    .place = 187,
                    .group = help::fireball,
                    .meaning = "what a parton meets before the medium's first time",
                    .fallback = "none",
                    .choices = {"none", "constant", "delayed"}});
  const LossModels losses = registry.losses();
  const auto keys = [losses](const Scan& scan) {
    Names all = FinalState::keys(scan);
    std::ranges::copy(losses.keys(scan, WithRadiation::yes), std::back_inserter(all));
    all.insert(all.end(), {"emission", "harmonics", "v_tolerance", "seed"});
    return all;
  };
  const EmissionModels emissions = registry.emissions();
  const auto demands = [emissions](const Scan& scan) {
    std::vector<Feature> all = emissions.chosen(scan).demands;
    // A table may hold heavy quarks, which have masses without a key.
    all.insert(all.begin(), {feature::all_energies, feature::masses});
    return all;
  };
  registry.add_observable(
      {.about = {.name = "raa",
                 .summary = "the suppression R_AA and the anisotropies v_n of partons or hadrons",
                 .keys = keys,
                 .demands = demands,
                 .defaults = raa_defaults,
                 .check = check_raa},
       .outputs = raa_outputs,
       .needs_fireball = true,
       .prepare = [=](Setup& setup) {
         return prepare_raa(setup, losses, emissions.chosen(setup.scan));
       }});
}

} // namespace gluonscan
