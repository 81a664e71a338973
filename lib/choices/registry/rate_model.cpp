#include "choices/registry/rate_model.hpp"

#include "choices/registry/scan_coupling.hpp"

namespace gluonscan {
namespace {

constexpr const char* debye_relation = "m_D^2 = (Nc/3 + Nf/6) g^2 T^2, which holds without mD";

Monomial debye_ratio() { return power(physical::screening_mass / physical::temperature, 2); }

} // namespace

Monomial thermal_density() {
  return value_of("alpha_s") * value_of("Nc") * physical::temperature / hbar_c;
}

void tie_debye_mass(Inputs& inputs) {
  if (!inputs.scan.has("mD")) {
    inputs.quantities.derive_from(debye_relation,
                                  {value_of("Nc"), value_of("Nf"), thermal_coupling(inputs)},
                                  [](std::span<const double> keys) {
                                    return debye_mass2_over_temperature2(keys[2], keys[0], keys[1]);
                                  });
    inputs.quantities.fix_if_open(debye_ratio(), debye_relation);
    if (const Axis* colours = inputs.scan.axis("Nc");
        colours != nullptr && colours->values() != std::vector{3.0}) {
      inputs.remarks.corrections.push_back({{1, 2, 0}, "the Debye mass for Nc other than 3"});
    }
  }
}

void tie_debye_mass_to_known_temperature(Inputs& inputs) {
  if (inputs.scan.has("T") && !inputs.scan.has("mD")) {
    inputs.quantities.require_open(debye_ratio(), debye_relation);
  }
  if (inputs.quantities.fixes(physical::temperature)) {
    tie_debye_mass(inputs);
  }
}

} // namespace gluonscan
