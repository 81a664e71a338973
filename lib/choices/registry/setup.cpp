#include "choices/registry/setup.hpp"

#include <algorithm>

namespace gluonscan {

void Inputs::note(const std::string& text) const {
  Names& notes = remarks.notes;
  if (std::find(notes.begin(), notes.end(), text) == notes.end()) {
    notes.push_back(text);
  }
}

Formula Setup::record(const Monomial& quantity, std::string_view name, std::string_view advice,
                      Infinity infinity) {
  Formula formula = quantities.require(quantity, name, advice);
  use_.anywhere.insert(formula.keys().begin(), formula.keys().end());
  if (infinity == Infinity::refused) {
    use_.need_finite.insert(formula.keys().begin(), formula.keys().end());
  }
  return formula;
}

Parameter Setup::parameter(const Monomial& quantity, std::string_view name, std::string_view advice,
                           Infinity infinity) {
  Formula formula = record(quantity, name, advice, infinity);
  use_.in_solves.insert(formula.keys().begin(), formula.keys().end());
  return parameters_.emplace_back(Parameter(std::move(formula)));
}

Probe Setup::probe(const Monomial& quantity, std::string_view name, std::string_view advice,
                   Infinity infinity) {
  return Probe(record(quantity, name, advice, infinity));
}

} // namespace gluonscan
