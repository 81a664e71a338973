#include "family.hpp"

namespace gluonscan {

std::vector<Truth>
truths_from(const std::function<std::vector<Estimate>(const std::vector<double>&)>& solve,
            const std::vector<double>& probes, double largest_probe) {
  std::vector<double> all;
  for (const double probe : probes) {
    all.insert(all.end(),
               {probe, probe / neighbourhood, std::min(probe * neighbourhood, largest_probe)});
  }
  const std::vector<Estimate> found = solve(all);
  std::vector<Truth> truths;
  for (size_t i = 0; i < all.size(); i += 3) {
    const double size = std::max(
        {std::abs(found[i].value), std::abs(found[i + 1].value), std::abs(found[i + 2].value)});
    truths.push_back({found[i].value, size, found[i].error});
  }
  return truths;
}

double local_size(const Curve& curve, double k) {
  return std::max({std::abs(curve(k).value.real()), std::abs(curve(k / neighbourhood).value.real()),
                   std::abs(curve(k * neighbourhood).value.real())});
}

std::vector<Truth> truths_between(const Curve& coarse, const Curve& fine,
                                  const std::vector<double>& probes, double accuracy) {
  std::vector<Truth> truths;
  for (const double k : probes) {
    const double size = local_size(fine, k);
    const double change = std::abs((fine(k).value - coarse(k).value).real());
    truths.push_back({fine(k).value.real(), size, change / 2 + fine(k).omitted + accuracy * size});
  }
  return truths;
}

} // namespace gluonscan
