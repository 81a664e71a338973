#include "scan/medium_case.hpp"

#include "choices/built_in.hpp"
#include "scan/cases.hpp"
#include "scan/defaults.hpp"
#include "scan/layout.hpp"
#include "scan/validation.hpp"

namespace gluonscan {

Scan medium_keys_of(Scan scan) {
  Names own{"profile", "T_end", "sqrt_s"};
  for (size_t index = 0; index < count_cases(scan); ++index) {
    const Scan one = case_of(scan, index);
    check_keys(one);
    std::ranges::copy(registry().medium(one).about.keys(one), std::back_inserter(own));
  }
  // These say what a parton makes of the medium.
  for (const char* key : {"screening", "mD", "early", "flow"}) {
    std::erase(own, key);
  }
  std::erase_if(scan.axes,
                [&](const Axis& axis) { return std::ranges::count(own, axis.name) == 0; });
  for (const char* key : {"rate", "match", "screening"}) {
    scan.choices.erase(key);
  }
  add_defaults(scan);
  return scan;
}

MediumCase::MediumCase(Scan one, const std::shared_ptr<Readings>& readings)
    : scan(std::move(one)),
      quantities_(scan, registry().keys()), inputs_{scan,       quantities_, remarks,
                                                    no_reader_, true,        readings} {
  const MediumModel& medium = registry().medium(scan);
  medium.about.check(scan);
  check_size(scan);
  scattering_ = registry().rate(scan).read(inputs_);
  geometry = medium.read(inputs_, scattering_);
  if (scattering_.has_temperature()) {
    tie_debye_mass_to_known_temperature(inputs_);
  }
}

Setup MediumCase::setup() {
  return {inputs_, scattering_, geometry, registry().method(scan.methods.at(0)), use_};
}

std::vector<Point> MediumCase::points() const {
  size_t count = 1;
  for (const Axis& axis : scan.axes) {
    count *= axis.size();
  }
  std::vector<Point> found;
  while (found.size() < count) {
    Slots slots = quantities_.defaults();
    locate(scan.axes, found.size(), [&](size_t axis, size_t index) {
      slots[quantities_.slot_of(scan.axes[axis].name)] = scan.axes[axis].values()[index];
    });
    quantities_.complete(slots);
    found.emplace_back(std::move(slots));
  }
  return found;
}

} // namespace gluonscan
