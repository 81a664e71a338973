#include "solver/pattern/stage_modes.hpp"

namespace gluonscan {

StageModes::StageModes(size_t count)
    : stages(count), to_stages(count, count), to_modes(count, count) {
  const RadauScheme& scheme = radau_scheme(stages);
  ComplexMatrix derivative(stages, stages);
  for (size_t i = 0; i < stages; ++i) {
    for (size_t j = 0; j < stages; ++j) {
      derivative(i, j) = scheme.derivative[i * stages + j];
    }
    to_modes(i, i) = 1;
  }
  Eigensystem system = eigensystem(std::move(derivative));
  rates = std::move(system.values);
  to_stages = std::move(system.vectors);
  const DenseLu factors(to_stages);
  factors.solve(to_modes.values());
  of_start.assign(scheme.row_sums.begin(), scheme.row_sums.end());
  factors.solve(of_start);
}

} // namespace gluonscan
