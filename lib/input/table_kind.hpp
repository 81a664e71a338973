#pragma once

#include <string_view>
#include <vector>

/// What a kind of table declares: the roles of its columns, with their names and units. Lists of
/// names are split by spaces. docs/tables.md gives the rule by which a heading is matched.
namespace gluonscan {

/// What a column may be.
struct Role {
  enum class Need {
    always,
    one_at_least, ///< of the roles with this need
    optional
  };

  std::string_view names;   ///< the first also names the role in the code and in messages
  std::string_view meaning; ///< such as "the time"
  std::string_view
      unit{}; ///< of a column that gives none. Without one, the numbers stay as they are.
  Need need = Need::always;
  /// Names that mostly mean something else. They count if no other column is left to be this one.
  std::string_view last_resort{};
  bool may_repeat = false;
  bool notes_missing_unit = false;
  /// Whether its cells are text, such as file names. The table then needs no numbers.
  bool holds_text = false;
  /// Whether a qualifier would make the name another quantity's, as in "eta_eff".
  bool takes_no_qualifier = false;

  std::string_view name() const { return names.substr(0, names.find(' ')); }
};

/// How well a name fits a role, from the best to the worst.
enum class Fit {
  exact,     ///< "T", "T(tau)"
  qualified, ///< "<T>", "T_avg"
  scaled,    ///< "T/Tc", which is refused unless a better column is there
  none
};

struct TableKind {
  std::string_view key;     ///< with which the user replaces the header
  std::string_view example; ///< of that key's value
  std::vector<Role> roles;
  std::string_view arguments{};  ///< that may follow a name in brackets, as in "T(tau)"
  std::string_view qualifiers{}; ///< words that may stand beside a name, as in "T_avg"
  std::string_view symbols{};    ///< that may stand before a name, as in "D_g"
  /// Whether a column of numbers without a role is refused as long as a role lacks a column: the
  /// result would then change in silence if that column was meant for it.
  bool refuses_others = false;
  std::size_t least_rows = 2;

  Fit fit(std::string_view name, const Role& role) const;
  /// Whether the name shows that its line is a header. "T^3" does, although it has no role.
  bool marks_header(std::string_view name) const;
};

/// Whether the name is in the list. Spaces, underscores, hyphens and dots don't count, nor does the
/// case, except in the names T, Q and B.
bool is_listed(std::string_view name, std::string_view list);

/// Whether the word marks an error, a bound or a sum, which goes with another column.
bool is_side_word(std::string_view word);
/// Whether it marks an error, whatever else the name holds.
bool is_error_word(std::string_view word);

} // namespace gluonscan
