#pragma once

#include "numerics/chirp_transform.hpp"
#include "numerics/strip.hpp"

#include <map>
#include <mutex>

namespace gluonscan {

/// The transforms of a ChirpTransform at time 1, as weights of the values p(z) at the nodes
/// z = exp(n spacing). They integrate exp(iz/4) p(z) dz/z against a kernel, and serve every time s,
/// with z = xi/s and y = k^2 s. Threads may share one.
class ChirpWeights {
public:
  enum class Kernel {
    hankel, ///< z J1(x)/x, at x = sqrt(yz)
    disc,   ///< 1 - J0(x)
  };

  /// A range of y, in which a transform is interpolated between its values at `band_basis()`.
  struct Band {
    double from;
    double to;
    /// If so, the transform is smooth + exp(-iy) wave, both are interpolated in ln(y), and a disc
    /// lacks its `total`. If not, it is interpolated in y, and a disc is divided by y.
    bool is_split;
    std::vector<Strip> smooth;
    std::vector<Strip> wave;
  };

  /// The nodes lie between these z.
  static constexpr double least_size = 1e-50;
  static constexpr double largest_size = 1e36;

  /// Interpolation takes `reach` nodes on each side in z, and `band_points` in y.
  ChirpWeights(RuleSettings settings, double spacing, size_t reach, size_t band_points);

  const ChirpRules& rules() const { return rules_; }
  double spacing() const { return spacing_; }
  const EvenInterpolation& interpolation() const { return interpolation_; }
  const LagrangeBasis& band_basis() const { return band_basis_; }

  /// For the kernel 1.
  const Strip& total() const { return total_; }
  /// The bands are numbered from y = 0 upwards.
  size_t band_at(double y) const;
  const Band& band(Kernel kernel, size_t number) const;

  /// exp(-iz/4) times the integral of exp(iz'/4) p(z') dz'/z' from z on, at the nodes of `result`.
  /// `p` holds `interpolation().size() - 1` more nodes, which start where interpolation would.
  void integrate_tail(const Strip& p, Strip& result) const;

private:
  struct Term {
    double log_size;
    Complex weight; ///< of p/z
  };

  Strip spread(const std::vector<Term>& terms, bool is_steep) const;
  Band make_band(Kernel kernel, size_t number) const;
  void weigh_tail();

  ChirpRules rules_;
  double spacing_;
  EvenInterpolation interpolation_;
  LagrangeBasis band_basis_;
  size_t near_bands_;
  Strip sizes_; ///< z, in the real part
  Strip total_;
  std::vector<Strip> tail_sources_;
  Strip tail_carries_;

  mutable std::mutex making_;
  mutable std::map<std::pair<Kernel, size_t>, const Band> bands_;
};

} // namespace gluonscan
