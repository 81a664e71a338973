#pragma once

#include "scan/scan.hpp"

namespace gluonscan {

/// The medium along one or more paths, as a hydro code writes it.
struct ProfileTable {
  struct Path {
    std::vector<double> times;   ///< in fm
    std::vector<double> weights; ///< the column over `peak`
  };

  std::map<double, Path> paths; ///< by label
  bool has_labels = false;      ///< whether the paths make an axis
  double last_time = 0;
  double peak = 0; ///< of all paths, in GeV or 1/fm if `holds_strength`
  /// Whether the column is the rate's own strength: T for HTL, and n0 for Yukawa.
  bool holds_strength = false;
  /// The powers of the weight that the strength and the screening mass follow.
  double strength_power = 1;
  double screening_power = 0;
  std::vector<std::string> notes; ///< on what was assumed
};

ProfileTable read_profile_table(const Scan& scan);

} // namespace gluonscan
