#include "choices/observables/soft_gluon.hpp"
#include "choices/registry/registry.hpp"
#include "choices/registry/scan_coupling.hpp"

namespace gluonscan {
namespace {

/// Equation (L4) of docs/losses.md. It is a closed form, so the solve gives 1, and the scale the
/// rest.
Calculation prepare_qhat(Setup& setup) {
  require_thermal_rate(setup, "observable");
  const auto coupling = coupling_of(setup);
  const Probe colour = setup.probe(casimir(setup), "the Casimir", "CR");
  const Probe temperature = setup.probe(physical::temperature, "the temperature", "T");
  const Probe energy = setup.probe(physical::parent_energy, "the parton's energy", "E");
  const Probe mass = setup.probe(physical::screening_mass, "the Debye mass", "T or mD");
  return {.probe = Probe(),
          .scale =
              [=](const Point& at) {
                const double largest_transfer2 = 6 * energy(at) * temperature(at);
                return colour(at) * coupling(at).at(largest_transfer2) *
                       square(mass(at) / temperature(at)) *
                       std::log1p(largest_transfer2 / square(mass(at)));
              },
          .solve =
              [](const Solve&) {
                constexpr double rounding = 1e-14;
                return std::vector{Estimate{1, rounding, true}};
              },
          .cost = [](const Shared&) { return 1e-3; }};
}

void check_qhat(const Scan& scan) {
  if (scan.choice("profile") != "static" || scan.has("T_end")) {
    throw InputError(
        scan.describe("observable") +
        " is a property of the plasma at the temperature T, and takes no profile or T_end");
  }
}

} // namespace

void declare_qhat(Registry& registry) {
  registry.add_observable(
      {.about = {.name = "qhat",
                 .summary = "the transport coefficient of a parton of energy E, over T^3",
                 .keys = {"parton", "CR", "E"},
                 .demands = {feature::closed_forms},
                 .defaults = {{"rate", "htl"}},
                 .check = check_qhat,
                 .format_version = 3},
       .outputs = {{.meaning = "qhat/T^3", .latex = R"(\hat q/T^3)", .linear_scale = true}},
       .prepare = prepare_qhat});
}

} // namespace gluonscan
