#pragma once

#include "numerics/basics.hpp"

#include <array>
#include <functional>
#include <span>
#include <vector>

namespace gluonscan {

/// The places of the two species in an array.
inline constexpr size_t quark_index = 0;
inline constexpr size_t gluon_index = 1;

/// What a parton can do along a path. A splitting gives the fraction z to its first daughter, and
/// a collision gives it to the medium.
enum class Process { q_to_gq, g_to_gg, g_to_qq, q_collides, g_collides };

/// Writes z (1 - z) dN/dz, where N is the mean number of the processes along the path, for parents
/// whose ln(E/GeV) rises from `log_energy` on by the spacing of the RateEquation.
using ProcessRates =
    std::function<void(Process, double z, double log_energy, std::span<double> rates)>;

/// Equation (F1) of docs/finite_emission.md, by which the spectra f = dsigma/dp of quarks and
/// gluons evolve along a path. The unknowns are the ratios of f to a fixed reference, which are
/// smooth, at nodes that are equally spaced in ln p. The integrals are trapezoid rules.
class RateEquation {
public:
  using Spectra = std::array<std::function<double(double p)>, 2>;

  struct Grid {
    double lowest;  ///< in GeV
    double highest; ///< above it, the ratios are taken to stay constant
    double spacing; ///< in ln p
    double step;    ///< in ln[z/(1 - z)], where neither daughter is very soft
  };

  /// One of the spectra may vanish.
  RateEquation(Spectra initial, const Grid& grid);

  double spacing() const { return grid_.spacing; }
  size_t unknowns() const { return 2 * nodes_; }

  /// By how much the unknowns change from lambda = 0 to 1. Throws OutOfReach for absurd rates.
  std::vector<double> changes(const ProcessRates& rates) const;
  /// Adds to `weights` those that turn the changes into `factor` times the change of f at p.
  void add_weights(size_t species, double p, double factor, std::span<double> weights) const;

private:
  static constexpr size_t stencil_size = 6;

  /// Interpolates the ratios of one species.
  struct Stencil {
    size_t first;
    std::array<double, stencil_size> weights;
  };
  /// The parent of a daughter at a node.
  struct Ancestor {
    Stencil stencil;
    std::array<double, 2> references; ///< by species, over the daughter's fraction
  };
  /// A node of the integrals over z. The nodes lie symmetrically about 1/2.
  struct Fraction {
    double z;
    double log_z;
    double weight;                   ///< in ln[z/(1 - z)]
    std::vector<Ancestor> ancestors; ///< of the daughters with this fraction, by their node
  };

  double momentum(size_t node) const;
  std::array<double, 2> references(double p) const;
  Stencil stencil(double place) const;
  /// The matrix of the equation, by columns.
  std::vector<double> generator(const ProcessRates& rates) const;

  Spectra initial_;
  Grid grid_;
  size_t nodes_;
  std::vector<double> references_; ///< these two by species, then node
  std::vector<double> start_;
  std::vector<Fraction> fractions_;
};

} // namespace gluonscan
