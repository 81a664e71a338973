#include "numerics/windowed_rule.hpp"

namespace gluonscan {

double window(const RuleSettings& settings, double phase) {
  return std::erfc((phase - window_length(settings) / 2) / (2 * std::sqrt(settings.depth))) / 2;
}

std::vector<RuleNode> half_line_rule(const RuleSettings& settings, double frequency, double first,
                                     double last) {
  // t = scale ln(1 + exp(y)) at equal steps in y, with two nodes a wavelength.
  const double step = settings.log_spacing;
  const double scale = pi / (frequency * step);
  std::vector<RuleNode> nodes;
  for (auto index = static_cast<long>(last / (scale * step));; --index) {
    const double y = to_real(index) * step;
    const double small = std::exp(-std::abs(y));
    const double t = scale * (std::max(y, 0.0) + std::log1p(small));
    if (t < first) {
      return nodes;
    }
    if (t <= last) {
      nodes.push_back({t, std::log(t), scale * step * (y > 0 ? 1 : small) / (1 + small)});
    }
  }
}

} // namespace gluonscan
