#include "solver/position/rate_reader.hpp"

#include "numerics/special.hpp"
#include "solver/position/equations.hpp"

namespace gluonscan {

Complex RateReader::operator()(double s, std::vector<Complex> amplitude) {
  const Medium::Local local = medium_.at(s);
  weigh_nodes(local.screening2);
  if (medium_.has_gaussian_amplitude()) {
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
  weights_.clear();
  for (const double xi : discretisation_.grid.xi()) {
    const double mr2 = medium_.mass2 * screening2 * xi;
    const double mr = std::sqrt(mr2);
    const double damping = mr2 > 1e-100 ? mr * bessel_k1(mr) : 1;
    weights_.push_back(medium_.collision(Medium::Local{1, screening2}, xi).value * damping / xi);
  }
}

} // namespace gluonscan
