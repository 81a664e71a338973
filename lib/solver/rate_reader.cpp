#include "solver/rate_reader.hpp"

#include "numerics/special.hpp"

namespace gluonscan {

Complex RateReader::operator()(double s, std::vector<Complex> amplitude) {
  const Medium::Local local = medium_.at(s);
  weigh_nodes(local.screening2);
  // In the massless harmonic case the vacuum's part is imaginary, and is added exactly. In a thin
  // medium its discretisation error would drown the real part.
  const bool is_exact = medium_.rate->is_harmonic() && medium_.mass2 == 0;
  for (size_t node = 0; node < amplitude.size(); ++node) {
    amplitude[node] = ((is_exact ? 0.0 : 1.0) + amplitude[node]) * weights_[node];
  }
  ChirpTransform transform(rules_, discretisation_.grid, amplitude, s, discretisation_.smallest_xi,
                           ChirpTransform::Tail::gentle);
  return local.strength * (transform.total() + Complex(0, is_exact ? 4 * s * weights_[0] : 0));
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
