#include "choices/media/own_temperature.hpp"

#include "errors/error.hpp"

#include <fmt/format.h>

namespace gluonscan {

ListForScan<std::string> with_refused_temperature(Names keys) {
  return [keys = std::move(keys)](const Scan& scan) {
    Names all = keys;
    if (scan.has("T") && scan.has("rate")) {
      all.emplace_back("T");
    }
    return all;
  };
}

void refuse_one_temperature(const Scan& scan, std::string_view instead) {
  for (const char* key : {"T", "TL"}) {
    if (scan.has(key)) {
      throw InputError(fmt::format("{} doesn't go with {}: one temperature for all events would "
                                   "erase their fluctuations. {}",
                                   scan.mention(key), scan.describe("profile"), instead));
    }
  }
}

void use_own_temperatures(Inputs& inputs, const Scattering& scattering, std::string_view instead) {
  const Scan& scan = inputs.scan;
  const std::string profile = scan.describe("profile");
  refuse_one_temperature(scan, instead);
  if (!scattering.has_temperature()) {
    throw InputError(fmt::format(
        "{} has no hottest point at which n0, mu or a table could give the rate's strength: "
        "take a rate that follows from the temperature, such as htl, or yukawa without n0 and mu",
        profile));
  }
  if (scan.has("mD") != (scan.choice("screening") == "fixed")) {
    throw InputError(fmt::format("{} has no hottest point for the screening mass to refer to: give "
                                 "mD with screening = fixed, "
                                 "or neither for the thermal mass",
                                 profile));
  }
  if (scan.has("qhat")) {
    throw InputError(fmt::format("{} has no hottest point for {} to refer to: give qhat_factor, "
                                 "with which qhat follows the temperature",
                                 profile, scan.mention("qhat")));
  }
  const std::string name = "the unit of temperature of " + profile;
  inputs.quantities.constant(name, nominal_temperature);
  inputs.quantities.require_open(physical::temperature, name);
  inputs.quantities.fix_if_open(physical::temperature, name);
}

} // namespace gluonscan
