#include "choices/registry/fireball_events.hpp"

namespace gluonscan {

Harmonics harmonics_of(const Scan& scan) {
  Harmonics orders;
  for (const std::string& name : scan.members("harmonics")) {
    orders.push_back(std::stoi(name));
  }
  return orders;
}

FireballEvents::FireballEvents(Setup& setup)
    : FireballEvents(setup, std::ssize(setup.parameters())) {}

FireballEvents::FireballEvents(Setup& setup, long earlier_parameters)
    : ensemble_(setup.geometry.ensemble(setup)),
      reference_(setup.parameter(physical::temperature, "the temperature", "T")),
      end_(setup.parameter("T_end")),
      early_(std::map<std::string, Early>{
          {"none", Early::none}, {"constant", Early::constant}, {"delayed", Early::delayed}}
                 .at(setup.scan.choice("early"))),
      has_flow_(setup.scan.choice("flow") == "on"), seed_(setup.parameter("seed")),
      parameters_(setup.parameters().begin() + earlier_parameters, setup.parameters().end()) {}

Numbers FireballEvents::parameters(const Shared& at) const {
  Numbers values;
  for (const Parameter& parameter : parameters_) {
    values.push_back(parameter(at));
  }
  return values;
}

std::shared_ptr<const Events> FireballEvents::operator()(const Shared& at) const {
  return recent_.get(at, [&] {
    // A history keeps its temperatures to 7 digits, and one that equals T_end is still hot.
    const double coldest = end_(at) / reference_(at) * (1 - 2e-7);
    return std::make_shared<Events>(ensemble_(at),
                                    Event::Rules{reference_(at), coldest, early_, has_flow_},
                                    static_cast<std::uint64_t>(seed_(at)));
  });
}

} // namespace gluonscan
