#pragma once

#include "input/columns.hpp"

namespace gluonscan {

/// The medium along one or more paths, as a hydro code writes it.
struct ProfileTable {
  /// What the column of values holds.
  enum class Quantity {
    temperature, ///< in GeV
    density,     ///< n0, in 1/fm
    weight       ///< the shape alone
  };

  struct Path {
    std::vector<double> times;   ///< in fm
    std::vector<double> weights; ///< the column over `peak`
  };

  std::map<double, Path> paths; ///< by label
  bool has_labels = false;      ///< whether the paths make an axis
  double last_time = 0;
  double peak = 0; ///< the largest value of all paths
  Quantity quantity = Quantity::weight;
  TableReport report;
};

/// What the scan says of its profile table.
struct ProfileHints {
  std::string columns{}; ///< unless it is empty, this replaces the header
  /// What a column without a name is taken to hold, and the one to take where there are several.
  ProfileTable::Quantity expected = ProfileTable::Quantity::density;
  /// Whether a temperature's size counts, and not its shape alone. Its unit must then be certain.
  bool needs_temperature = false;
};

ProfileTable read_profile_table(const TableFile& file, const ProfileHints& hints);

} // namespace gluonscan
