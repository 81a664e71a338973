#pragma once

#include "numerics/basics.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace gluonscan {

/// A costly smooth function, replaced by Chebyshev interpolants on equal panels.
template <class Value> class FunctionTable {
public:
  static constexpr size_t terms = 10;

  template <class Function>
  FunctionTable(double first, double last, double panel_width, const Function& function)
      : first_(first), last_(last), panels_(count_up((last - first) / panel_width)),
        density_(to_real(panels_.size()) / (last - first)) {
    std::array<std::array<double, terms>, terms> cosines{};
    for (size_t n = 0; n < terms; ++n) {
      for (size_t j = 0; j < terms; ++j) {
        cosines[n][j] = std::cos(pi * to_real(n) * (to_real(j) + 0.5) / terms);
      }
    }
    for (size_t panel = 0; panel < panels_.size(); ++panel) {
      Panel chebyshev{};
      for (size_t j = 0; j < terms; ++j) {
        const Value sample =
            function(first + (to_real(panel) + (1 + cosines[1][j]) / 2) / density_);
        for (size_t n = 0; n < terms; ++n) {
          chebyshev[n] += sample * (cosines[n][j] * (n == 0 ? 1.0 : 2.0) / terms);
        }
      }
      panels_[panel] = to_powers(chebyshev);
    }
  }

  bool covers(double x) const { return x >= first_ && x < last_; }

  /// x must be covered.
  Value operator()(double x) const {
    const double position = (x - first_) * density_;
    const int panel = std::min(static_cast<int>(position), static_cast<int>(panels_.size()) - 1);
    const double t = 2 * (position - panel) - 1;
    const double t2 = t * t;
    const double t4 = t2 * t2;
    const Panel& c = panels_[static_cast<size_t>(panel)];
    return (c[0] + c[1] * t) + (c[2] + c[3] * t) * t2 +
           ((c[4] + c[5] * t) + (c[6] + c[7] * t) * t2 + (c[8] + c[9] * t) * t4) * t4;
  }

private:
  using Panel = std::array<Value, terms>;

  static Panel to_powers(const Panel& chebyshev) {
    Panel powers{};
    std::array<double, terms> current{1};     // T_n
    std::array<double, terms> previous{0, 1}; // T_(n-1), and T_(-1) = T_1
    for (size_t n = 0; n < terms; ++n) {
      for (size_t j = 0; j < terms; ++j) {
        powers[j] += chebyshev[n] * current[j];
        previous[j] = (j > 0 ? 2 * current[j - 1] : 0) - previous[j];
      }
      std::swap(current, previous);
    }
    return powers;
  }

  double first_;
  double last_;
  std::vector<Panel> panels_;
  double density_;
};

} // namespace gluonscan
