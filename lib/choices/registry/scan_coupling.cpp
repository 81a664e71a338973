#include "choices/registry/scan_coupling.hpp"

#include "errors/error.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

std::vector<double> values_in(const Scan& scan, const std::string& key) {
  const Axis* axis = scan.axis(key);
  return axis != nullptr ? axis->values() : std::vector{scan.defaults.at(key)};
}

void refuse_pole(const Scan& scan) {
  const double largest = std::ranges::max(values_in(scan, "alpha_s"));
  for (const double colours : values_in(scan, "Nc")) {
    for (const double flavours : values_in(scan, "Nf")) {
      const double pole = Coupling{largest, colours, flavours, true}.pole();
      if (pole == 0) {
        throw InputError(fmt::format("{} would reach its pole at large Q: {} is above 11 Nc/2",
                                     scan.describe("coupling"), scan.mention("Nf")));
      }
      if (largest >= pole) {
        throw InputError(fmt::format(
            "{} would reach its pole: {}, its value at 2 GeV, must be below {:.4g}, and is {}",
            scan.describe("coupling"), scan.mention("alpha_s"), pole, largest));
      }
    }
  }
}

[[noreturn]] void refuse_for_want_of_temperature(const Scan& scan, const std::string& key) {
  throw InputError(scan.describe(key) +
                   " needs a rate that a temperature fixes: rate = htl, without match, and with T "
                   "in GeV or a medium that has temperatures");
}

} // namespace

bool has_running_coupling(const Scan& scan) { return scan.choice("coupling") == "running"; }

bool has_running_debye_mass(const Scan& scan) {
  return has_running_coupling(scan) && !scan.has("mD");
}

void require_thermal_rate(const Setup& setup, const std::string& key) {
  if (!setup.scattering.has_temperature() || !setup.scattering.density ||
      !setup.quantities.fixes(physical::temperature)) {
    refuse_for_want_of_temperature(setup.scan, key);
  }
}

Monomial thermal_coupling(Inputs& inputs) {
  if (!has_running_coupling(inputs.scan)) {
    return value_of("alpha_s");
  }
  refuse_pole(inputs.scan);
  if (!inputs.quantities.fixes(physical::temperature)) {
    refuse_for_want_of_temperature(inputs.scan, "coupling");
  }
  return inputs.quantities.derive_from(
      "alpha_s at 2 pi T",
      {value_of("alpha_s"), value_of("Nc"), value_of("Nf"), physical::temperature},
      [](std::span<const double> at) {
        return Coupling{at[0], at[1], at[2], true}.thermal(at[3]);
      });
}

std::function<Coupling(const Shared&)> coupling_of(Setup& setup) {
  const bool is_running = has_running_coupling(setup.scan);
  if (is_running) {
    refuse_pole(setup.scan);
  }
  return [alpha_s = setup.parameter("alpha_s"), colours = setup.parameter("Nc"),
          flavours = setup.parameter("Nf"), is_running](const Shared& at) {
    return Coupling{alpha_s(at), colours(at), flavours(at), is_running};
  };
}

} // namespace gluonscan
