#pragma once

#include "input/scan/monomial.hpp"

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace gluonscan {

using Names = std::vector<std::string>;

/// A key of a scan. Files, flags, the help, the database and the plots all take it from here.
struct Key {
  enum class Kind {
    axis,     ///< one number or many
    choice,   ///< one of `choices`, or a list of them, which is a labelled axis
    set,      ///< one or more of `choices`, which hold together at every point
    text,     ///< one line, as it is typed
    table,    ///< the name of a text file, which the database keeps
    file,     ///< the name of a file or folder that may be too large for that
    methods,  ///< the key `method` alone
    tolerance ///< an error to meet: `tolerance`, or one that outputs name in its place
  };
  enum class Domain { positive, from_zero, from_two, up_to_infinity, fraction, any };

  std::string name;
  Kind kind = Kind::axis;
  /// Keys are listed, and axes nested, in the order of their places. The default is the last place
  /// among the medium's keys.
  int place = 285;
  std::string group = "Other keys"; ///< its heading in the help
  std::string meaning{};
  std::string latex{};    ///< its symbol, in the subset that matplotlib reads
  std::string unit{};     ///< empty for a pure number
  std::string fallback{}; ///< the default, if there is one
  Domain domain = Domain::positive;
  Names choices{};
  std::map<std::string, std::string> aliases{}; ///< other spellings of choices

  /// What it stands for, in GeV and fm, if it shares its unknowns with other keys.
  std::optional<Monomial> quantity{};
  std::string definition{}; ///< that quantity in LaTeX, with {m} for the screening mass
  /// Keys with the same word here fix the same thing, so a scan may give only one of them.
  std::string exclusive_group{};
  /// What a scan needs to take it, where a list of the components that read it wouldn't do.
  std::string needs{};
  /// Whether every scan states this choice, and so may give its default where nothing reads it.
  bool in_every_scan = false;
  /// Whether it describes the theory or the medium, whether or not the result depends on it.
  bool may_stand_unused = false;
  /// Whether infinity, as its only value, says nothing of its quantity.
  bool infinity_lifts = false;
  /// Whether it counts or labels, so that there is nothing between its values.
  bool discrete = false;
  /// Whether it also takes ranges, such as 0-5. Whoever reads it must ask for `Scan::range`.
  bool takes_ranges = false;
  /// The first database format whose readers know it, if that is later than its components'. From 3
  /// on, a choice or a set at its `fallback` must mean what older versions did without the key.
  int format_version = 1;
  /// From this many GeV on, a note asks whether MeV were meant.
  double suspect_from = std::numeric_limits<double>::infinity();
};

} // namespace gluonscan
