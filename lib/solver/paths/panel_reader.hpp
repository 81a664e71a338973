#pragma once

#include "solver/paths/emission_panel.hpp"
#include "solver/paths/projection.hpp"
#include "solver/position/evolution.hpp"

#include <memory>

namespace gluonscan {

/// Turns the amplitude and the medium over an interval into an EmissionPanel. With
/// h = e (1 + a), H[f] the integral of f dxi'/xi' from xi on, and D the integral of v over the time
/// that is left, B at the end is the time integral of exp(-D) H[v_u H[h]], where u = ln(xi). So
///
///     rate = H[v h] at xi = 0        e envelope = exp(-D) (v_u H[h] + D_u H[v_u H[h]])
///
/// If the emitter has daughters, D is the integral of their w, and w_u H[h] + (v - w) h replaces
/// v_u H[h]: equation (S5) of docs/splitting_angles.md.
///
/// Both are formed on the nodes z = xi/s, where H and the transforms have fixed weights.
class PanelReader {
public:
  struct Settings {
    ChirpWeights::Kernel kernel;
    Order order;
    size_t times;     ///< of a panel
    double least_xi;  ///< below which nothing counts
    double largest_k; ///< or negative, when only the total is read
    bool is_gaussian;
    bool needs_depths; ///< even at first order, and with their second derivative
  };

  /// `grid` holds the amplitude, on the nodes xi = exp(n spacing) of the weights.
  PanelReader(const ChirpWeights& weights, const LogGrid& grid, const Settings& settings);

  /// The nodes at which it reads the medium, for times up to `end`.
  std::pair<long, size_t> medium_nodes(double end) const;
  /// `ahead` holds D and D_u from the end of the interval on. `step` is null if a = 0, and
  /// `daughters`, which holds w, is null if that is v.
  std::unique_ptr<EmissionPanel> read(const Projection& medium, const Strip& ahead,
                                      const StepAmplitudes* step, const Projection* daughters);

  /// One time of a panel, on the nodes z. The first two strips reach further than the last.
  struct Snapshot {
    double s;
    const Strip& amplitude;  ///< 1 + a
    const Strip& collisions; ///< v and v_u
    const Strip& depths;     ///< D and D_u
    bool has_depths;
  };
  /// Shows each time of the panel that `read` would make.
  void visit(const Projection& medium, const Strip& ahead, const StepAmplitudes* step,
             const std::function<void(const Snapshot&)>& visitor,
             const Projection* daughters = nullptr);
  /// exp(-depth)
  static double survival(double depth);

private:
  /// The last z at which the strips must be right.
  double largest_size(double s) const;
  void shift(const Strip& values, double s, Strip& result);
  void find_amplitude(const StepAmplitudes* step, double s);
  Complex rate(double s);
  Strip envelope(bool has_daughters);

  const ChirpWeights& weights_;
  const LogGrid& grid_;
  Settings settings_;
  size_t margin_; ///< nodes that H reads before its first

  std::vector<double> taps_;
  Strip history_; ///< 1 + a on the grid, by the step's times and then by node
  Complex width_; ///< of a Gaussian amplitude
  Strip on_grid_;
  Strip amplitude_; ///< 1 + a. From here on all are on the nodes z.
  Strip collisions_;
  Strip broadening_; ///< w and w_u
  Strip depths_;
  Strip source_;
  Strip tail_;
};

} // namespace gluonscan
