#include "physics/rate.hpp"

namespace gluonscan {
namespace {

class Harmonic final : public Rate {
public:
  Collision at(double b2) const override { return {b2 / 4, b2 / 4}; }
  double short_distance() const override { return infinity; }
  bool is_harmonic() const override { return true; }
};

} // namespace

std::shared_ptr<const Rate> harmonic_rate() { return shared_rate<Harmonic>(); }

} // namespace gluonscan
