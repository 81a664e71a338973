#pragma once

#include "choices/registry/setup.hpp"
#include "fireball/field_fireball.hpp"

namespace gluonscan {

/// In GeV: four times what the LHC reaches. A hotter history is taken for a mistake.
inline constexpr double hottest_plasma = 3;

/// One hydro history of a scan.
struct GivenHistory {
  std::string name; ///< for messages
  const FieldFile& file;
  const FieldFireball& fireball;
};

/// The lowest T_end of the scan, in the temperatures of a file. The key T, if the scan gives it,
/// stands for the file's temperature `reference`.
double coldest_in_file(const Scan& scan, double reference);

/// Warns where the history lacks cells that are hotter than `coldest`, in the file's own GeV.
void warn_of_cuts(Names& warnings, const GivenHistory& history, double coldest);

/// Throws an InputError if the scan can't use the history. Passes on the notes of its reader, and
/// those warnings.
void check_history(const Inputs& inputs, const GivenHistory& history, double coldest);

/// Adds its format, columns, grid and hottest point to the facts that `check` prints.
void describe_history(const Inputs& inputs, const GivenHistory& history);

} // namespace gluonscan
