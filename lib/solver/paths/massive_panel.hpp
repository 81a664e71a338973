#pragma once

#include "solver/paths/bound_weights.hpp"
#include "solver/paths/panel_reader.hpp"
#include "solver/resolution.hpp"

#include <memory>

namespace gluonscan {

/// Reads a massive spectrum over time. At the end, Y = (m^2 - Laplacian) B is the time integral of
/// a source that holds h and the optical depth D at one time alone. With h = e (1 + a), it is
///
///     xi source/e = 4 exp(-D) [(D_u^2 - D_uu)(4i a_u/xi - (1 + a)/s) - (v_u + 2i m^2 D_u)(1 + a)]
///
/// which is equation (M12) of docs/masses.md. The first order in opacity drops exp(-D) and D_u^2.
class MassiveReader {
public:
  /// `finest` is the smallest xi at which B has a structure, and the first panel starts at
  /// `first_time`. Only with `needs_total` may a panel be asked for its total.
  MassiveReader(const ChirpWeights& weights, Spectrum kind, Order order, double mass2,
                double finest, double first_time, bool needs_total);

  /// The other arguments are those of `PanelReader::read`. The panel must not outlive this reader.
  std::unique_ptr<EmissionPanel> read(PanelReader& reader, const Projection& medium,
                                      const Strip& ahead, const StepAmplitudes* step);

private:
  class Panel;

  Complex rate(const PanelReader::Snapshot& now) const;
  /// xi source/e, and the same for the integrand of equation (M13).
  std::pair<Strip, Strip> sources(const PanelReader::Snapshot& now) const;
  const BoundWeights& weights_for(double bound);

  const ChirpWeights& weights_;
  Spectrum kind_;
  Order order_;
  double mass2_;
  double finest_;
  double first_time_;
  bool needs_total_;
  std::vector<double> derivative_; ///< the central difference in u
  std::map<double, std::shared_ptr<const BoundWeights>> bounds_;
};

} // namespace gluonscan
