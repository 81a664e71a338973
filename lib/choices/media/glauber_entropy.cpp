#include "choices/media/glauber_entropy.hpp"

#include "choices/media/collision_keys.hpp"
#include "choices/registry/unknowns.hpp"
#include "fireball/impact_parameters.hpp"
#include "numerics/recent.hpp"
#include "physics/equation_of_state.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// The value of a function of a nucleus and one number. Each takes some 30 ms, and every point of a
/// scan asks for it.
template <double (*function)(const Nucleus&, double)>
double remembered(const std::string& nucleus, double argument) {
  static Recent<std::pair<std::string, double>, double> known(256);
  return *known.get({nucleus, argument}, [&] {
    return std::make_shared<double>(function(nuclei.at(nucleus), argument));
  });
}

double entropy_per_hadron(const Nucleus& nucleus, double sigma_NN) {
  return central_entropy_per_hadron(NuclearOverlap(nucleus, sigma_NN * fm2_per_mb));
}

/// In GeV^3, at the time t0 in the centre of a head-on collision, for a multiplicity of 1.
double unit_entropy(const std::string& nucleus, double sigma_NN, double t0) {
  return remembered<entropy_per_hadron>(nucleus, sigma_NN) / t0 * hbar_c * hbar_c * hbar_c;
}

double central_temperature(const std::string& nucleus, double multiplicity, double sigma_NN,
                           double t0) {
  return temperature_at(&Thermodynamics::entropy,
                        multiplicity * unit_entropy(nucleus, sigma_NN, t0));
}

enum class End { first, last };

double value_at(const Scan& scan, const std::string& key, End end) {
  if (const Axis* axis = scan.axis(key)) {
    return end == End::first ? axis->values().front() : axis->values().back();
  }
  if (const auto rule = scan.default_rules.find(key); rule != scan.default_rules.end()) {
    return rule->second.function(value_at(scan, rule->second.argument, end));
  }
  return scan.defaults.at(key);
}

std::string describe_entropy(const Scan& scan, End end) {
  const std::string nucleus = scan.choice("nucleus");
  const double sigma_NN = value_at(scan, "sigma_NN", end);
  const double t0 = value_at(scan, "t0", end);
  if (scan.has("T")) {
    const double T = value_at(scan, "T", end);
    return fmt::format("T = {:.4g} GeV at t0 = {:.4g} fm implies multiplicity = {:.0f}", T, t0,
                       lattice_qcd(T).entropy / unit_entropy(nucleus, sigma_NN, t0));
  }
  const double multiplicity = value_at(scan, "multiplicity", end);
  return fmt::format("multiplicity = {:.0f} implies T = {:.4g} GeV at t0 = {:.4g} fm", multiplicity,
                     central_temperature(nucleus, multiplicity, sigma_NN, t0), t0);
}

} // namespace

Default default_multiplicity(const Scan& scan) {
  // The default of `nucleus` may not be set yet.
  const std::string nucleus = scan.has("nucleus") ? scan.choice("nucleus") : usual_nucleus;
  // A whole number reads the same on every machine, and the model is good to a few per cent.
  return {"multiplicity", "",
          DefaultRule{"sqrt_s", [nucleus](double sqrt_s) {
                        return std::round(remembered<expected_multiplicity>(nucleus, sqrt_s));
                      }}};
}

void tie_temperature_to_multiplicity(Inputs& inputs) {
  const Scan& scan = inputs.scan;
  const std::string first = describe_entropy(scan, End::first);
  inputs.remarks.facts.emplace_back("entropy", first);
  if (const std::string last = describe_entropy(scan, End::last); last != first) {
    inputs.remarks.facts.emplace_back("entropy", last);
  }
  if (scan.has("T")) {
    return;
  }
  const std::string name = "the temperature that follows from the multiplicity";
  inputs.quantities.require_open(physical::temperature, "multiplicity");
  inputs.quantities.derive(name, {"multiplicity", "sigma_NN", "t0"},
                           [nucleus = scan.choice("nucleus")](std::span<const double> keys) {
                             return central_temperature(nucleus, keys[0], keys[1], keys[2]);
                           });
  inputs.quantities.fix_if_open(physical::temperature, name);
}

} // namespace gluonscan
