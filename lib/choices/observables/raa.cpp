#include "choices/observables/final_state.hpp"
#include "choices/observables/masses.hpp"
#include "choices/registry/problem.hpp"
#include "choices/registry/registry.hpp"
#include "raa/average.hpp"

#include <mutex>
#include <thread>

namespace gluonscan {
namespace {

/// Makes the event of a point. It keeps each thread's last, which the point's subtasks all ask for.
class Events {
public:
  explicit Events(Setup& setup)
      : fireball_(setup.geometry.fireball(setup)),
        coldest_(
            setup.parameter(value_of("T_end") / physical::temperature, "the temperature", "T")),
        early_(std::map<std::string, Early>{
            {"none", Early::none}, {"constant", Early::constant}, {"delayed", Early::delayed}}
                   .at(setup.scan.choice("early"))),
        has_flow_(setup.scan.choice("flow") == "on") {}

  std::shared_ptr<const Event> operator()(const Shared& at) {
    std::shared_ptr<const Event> event = recall(at);
    if (!event) {
      // A history keeps its temperatures to 7 digits, and one that equals T_end is still hot.
      event = std::make_shared<const Event>(
          fireball_(at), Event::Rules{coldest_(at) * (1 - 2e-7), early_, has_flow_});
      const std::lock_guard lock(turn_);
      last_.insert_or_assign(std::this_thread::get_id(), std::pair(at, event));
    }
    return event;
  }

private:
  std::shared_ptr<const Event> recall(const Shared& at) {
    const std::lock_guard lock(turn_);
    for (const auto& [thread, last] : last_) {
      if (last.first.is_same_point(at)) {
        return last.second;
      }
    }
    return nullptr;
  }

  FireballRecipe fireball_;
  Parameter coldest_;
  Early early_;
  bool has_flow_;

  std::mutex turn_;
  std::map<std::thread::id, std::pair<Shared, std::shared_ptr<const Event>>> last_;
};

/// The problem is that of a gluon of 1 GeV, with 1 fm as the unit of time.
Radiation radiation_in(const Problem& problem, const Shared& at, bool is_bounded,
                       double gluon_mass) {
  return [=, &problem, &at](const Trace& trace) {
    const double length = trace.times.back();
    Medium medium = problem.medium(at, length);
    medium.profile = trace.profile();
    return [=, &problem, &at](double omega, double dead_cone, const Request& request) {
      const double unit2 = 2 * hbar_c * omega / length; // of a squared momentum
      Emission scaled{medium};
      scaled.medium.x *= omega;
      scaled.emitter.fixed_mass2 = (square(gluon_mass) + square(omega * dead_cone)) / unit2; // (M1)
      const std::array bound{is_bounded ? omega / std::sqrt(unit2) : infinity}; // k < omega
      return problem.solver().spectrum(at, Spectrum::integrated, scaled, bound, request)[0];
    };
  };
}

Calculation prepare_raa(Setup& setup) {
  if (setup.scan.has("mD") && !setup.scattering.has_temperature()) {
    throw InputError(setup.scan.mention("mD") + " needs a rate that is given by T and mD");
  }
  const Problem problem(setup, {1, 2 * hbar_c, "the screening mass", setup.scattering.mass_keys()});
  const FinalState final_state(setup);
  const auto gluon_mass =
      setup.scan.has("mg") ? std::optional(setup.parameter("mg")) : std::nullopt;
  const auto events = std::make_shared<Events>(setup);
  return {.probe = setup.probe("pT"),
          .solve =
              [=](const Solve& solve) {
                Response response = final_state.response(solve.at, solve.probes, solve.request);
                Suppression found =
                    average_over_paths(response, solve.share, solve.request.tolerance);
                Curves curves(std::move(found.raa));
                curves.outputs.push_back(std::move(found.v2));
                return curves;
              },
          .cost = [](const Shared&) { return 1000; },
          .subtask =
              [=, is_bounded = !setup.scan.has("Rbar")](const Shared& at, const Numbers& subtask,
                                                        const Request& request) {
                const Radiation radiation =
                    radiation_in(problem, at, is_bounded, gluon_mass ? (*gluon_mass)(at) : 0);
                return do_path_subtask(*(*events)(at), radiation, subtask, request);
              }};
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

Names raa_keys(const Scan& scan) {
  Names keys = FinalState::keys(scan);
  keys.insert(keys.end(), {"Rbar", "mg", "masses"});
  return keys;
}

} // namespace

void declare_raa(Registry& registry) {
  registry.add_key({.name = "early",
                    .kind = Key::Kind::choice,
                    .place = 187,
                    .group = help::fireball,
                    .meaning = "what a parton meets before the medium's first time",
                    .fallback = "none",
                    .choices = {"none", "constant", "delayed"}});
  registry.add_observable(
      {.about = {.name = "raa",
                 .summary = "the suppression R_AA and the elliptic flow v2 of partons or hadrons",
                 .keys = raa_keys,
                 // A table may hold heavy quarks, which have masses without a key.
                 .demands = {feature::all_energies, feature::masses},
                 .defaults = {{"tolerance", "1e-3"}, {"rate", "htl"}, {"profile", "glauber"}},
                 .check = check_raa},
       .outputs = {{.meaning = "nuclear modification factor R_AA",
                    .latex = "R_{AA}",
                    .linear_scale = true},
                   {.name = "v2",
                    .meaning = "elliptic flow v2",
                    .latex = "v_2",
                    .absolute_tolerance = true,
                    .has_own_panel = true,
                    .linear_scale = true}},
       .needs_fireball = true,
       .prepare = prepare_raa});
}

} // namespace gluonscan
