#include "solver/position/rate_reader.hpp"

#include "numerics/special.hpp"
#include "solver/position/equations.hpp"

namespace gluonscan {

Complex RateReader::operator()(double s, std::vector<Complex> amplitude) {
  const Medium::Local local = emission_.medium.at(s);
  weigh_nodes(local.screening2);
  if (emission_.has_gaussian_amplitude()) {
    const Complex width = gaussian_width(discretisation_.grid, amplitude[0]);
    return local.strength * weights_[0] / (width - Complex(0, 0.25 / s));
  }
  for (size_t node = 0; node < amplitude.size(); ++node) {
    amplitude[node] = (1.0 + amplitude[node]) * weights_[node];
  }
  ChirpTransform transform(rules_, discretisation_.grid, amplitude, s, discretisation_.smallest_xi,
                           ChirpTransform::Tail::gentle);
  return local.strength * transform.total();
}

void RateReader::weigh_nodes(double screening2) {
  if (screening2 == weighed_at_) {
    return;
  }
  weighed_at_ = screening2;
  const Medium::Local local{1, screening2};
  const std::vector<double>& xi = discretisation_.grid.xi();
  const double mass2 = emission_.emitter.mass2_in(local);
  if (mass2 < 0) {
    throw OutOfReach("the parent is heavy enough to decay in vacuum");
  }
  if (mass2 != damped_mass2_) {
    damped_mass2_ = mass2;
    dampings_.clear();
    for (const double size2 : xi) {
      dampings_.push_back(x_bessel_k1(std::sqrt(mass2 * size2)));
    }
  }
  weights_.clear();
  for (size_t node = 0; node < xi.size(); ++node) {
    weights_.push_back(emission_.collision(local, xi[node]).value * dampings_[node] / xi[node]);
  }
}

} // namespace gluonscan
