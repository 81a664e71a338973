#include "scan/prepared_case.hpp"

#include "choices/built_in.hpp"
#include "scan/validation.hpp"

namespace gluonscan {

PreparedCase::PreparedCase(Scan one, const FieldReader& reader,
                           const std::shared_ptr<Readings>& readings)
    : scan(std::move(one)) {
  check_combination(scan);
  Inputs inputs{scan,   quantities.emplace(scan, registry().keys()), remarks,
                reader, registry().medium(scan).is_fireball,         readings};
  const Scattering scattering = registry().rate(scan).read(inputs);
  const Geometry geometry = registry().medium(scan).read(inputs, scattering);
  if (scattering.has_temperature()) {
    tie_debye_mass_to_known_temperature(inputs);
  }
  check_size(scan);
  for (const std::string& method : scan.methods) {
    Setup setup(inputs, scattering, geometry, registry().method(method), use);
    Calculation calculation = registry().observable(scan).prepare(setup);
    methods.push_back({std::move(calculation), setup.has_other_shape});
  }
  for (const std::string& note : notes_on_units(scan)) {
    inputs.note(note);
  }
}

} // namespace gluonscan
