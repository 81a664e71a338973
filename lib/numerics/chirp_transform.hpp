#pragma once

#include "numerics/log_grid.hpp"
#include "numerics/windowed_rule.hpp"

#include <functional>
#include <optional>

namespace gluonscan {

/// The quadrature rules of a ChirpTransform. They depend on the settings alone.
class ChirpRules {
public:
  struct Node {
    double t;
    double log_t;
    Complex weight;
  };

  /// `flat_phase` is how far the rules at the origin reach, in radians, before their window starts.
  /// The envelope may hold waves of up to `wave_number` in r.
  ChirpRules(RuleSettings settings, double flat_phase, double wave_number = 0);

  /// The largest xi/time at which the transforms up to wave number k read the function.
  double reach(double k) const;
  /// The same for `ChirpTransform::total`.
  double total_reach() const { return fourier_.front().t; }

private:
  friend class ChirpTransform;
  friend class ChirpWeights;
  friend double smooth_hankel(const ChirpRules&, const std::function<double(double)>&, double,
                              double);

  RuleSettings settings_;
  double split_; ///< above this k the origin and the stationary point r = 2k are integrated apart
  std::vector<Node> fourier_;   ///< in xi
  std::vector<Node> direct_;    ///< in r, for all k below the split
  std::vector<Node> origin_j1_; ///< in kr
  std::vector<Node> origin_j0_;
  std::vector<Node> saddle_; ///< in r - 2k
};

/// Integrals over xi = r^2 of D(xi) = exp(i xi / 4 time) envelope(xi), with a smooth envelope.
/// Their cost does not depend on k.
class ChirpTransform {
public:
  /// How the envelope behaves at large xi.
  enum class Tail { steep, gentle };

  /// The envelope has no structure below `smallest_xi`, beyond powers of ln(xi).
  ChirpTransform(const ChirpRules& rules, const LogGrid& grid, std::span<const Complex> envelope,
                 double time, double smallest_xi, Tail tail);

  /// The integral of D.
  Complex total();
  /// For a caller who knows it better.
  void set_total(Complex total) { total_ = total; }
  /// The integral of D r J1(kr)/k.
  Complex hankel(double k);
  /// The integral of D (1 - J0(kr)).
  Complex disc(double k);

  /// From this k on, `far_bessel` holds.
  double split() const { return rules_->split_ / std::sqrt(time_); }
  /// The integral of D J0(kr), without the digits that `total` - `disc` would lose.
  Complex far_bessel(double k) const;

private:
  /// At xi/time = size.
  Complex envelope(double size, double log_size) const;
  Complex direct(double k, double (*kernel)(double));
  Complex origin(const std::vector<ChirpRules::Node>& rule, double k, double power) const;
  Complex saddle(int order, double k) const;

  const ChirpRules* rules_;
  Tail tail_;
  GridFunction flattened_;
  double time_;
  double log_time_;
  double smallest_r_;
  std::optional<Complex> total_;
  std::vector<Complex> direct_terms_;
};

/// The integral of f(r) r J1(kr)/k over r^2, for k > 0 and an f that is smooth on a logarithmic
/// scale and has no structure below `smallest_r`.
double smooth_hankel(const ChirpRules& rules, const std::function<double(double)>& f, double k,
                     double smallest_r);

} // namespace gluonscan
