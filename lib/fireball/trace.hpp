#pragma once

#include "numerics/packing.hpp"
#include "physics/profile.hpp"

namespace gluonscan {

/// The medium along a parton's flight, in the time since it was made. It is a straight line between
/// two rows.
struct Trace {
  struct Row {
    double time;        ///< in fm. One that stands twice is a jump
    double temperature; ///< in GeV, and 0 outside the medium
    double flow;        ///< gamma - u.n
    GLUONSCAN_PACKS(time, temperature, flow)
  };

  std::vector<Row> rows;
  GLUONSCAN_PACKS(rows)

  bool is_empty() const { return rows.empty(); }
  double length() const { return rows.back().time; }
  /// With the length as the unit of time, and this temperature as the weight 1.
  Profile profile(double reference_temperature) const;
};

} // namespace gluonscan
