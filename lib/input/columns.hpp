#pragma once

#include "input/table.hpp"

namespace gluonscan {

/// What the user should know of how a table was read.
struct TableReport {
  std::vector<std::string> notes{};    ///< on what was assumed or ignored
  std::vector<std::string> warnings{}; ///< on what may make a result other than was meant
  std::string columns{};               ///< each with its role and unit
};

/// The columns of a table by their roles. This is the one place that gives a name its meaning: a
/// column is used only under a name that its kind of table lists.
class Columns {
public:
  using List = std::vector<const Table::Column*>;

  /// The table must outlive this. Refuses a header that lacks a needed column or has it twice.
  Columns(const Table& table, TableKind kind);

  /// A role is given by the first of its names.
  bool has(std::string_view role) const { return !all(role).empty(); }
  const Table::Column& operator[](std::string_view role) const { return *all(role).at(0); }
  List all(std::string_view role) const;
  /// Those without a role.
  List ignored() const { return all(""); }
  /// In the role's unit.
  std::vector<double> values(std::string_view role) const;

  /// For a column that turns out not to be used.
  void ignore(const Table::Column& column);
  /// `name` replaces the table's own in the messages.
  TableReport report(std::string_view name = "") const;

private:
  const Role& role_named(std::string_view name) const;
  void match_names();
  bool is_missing(const Role& role) const;
  void try_last_resort(const Role& role);
  void check_count(const Role& role) const;
  void check_others() const;
  [[noreturn]] void refuse(std::string_view cause) const;
  std::string describe(std::size_t column) const;

  const Table& table_;
  TableKind kind_;
  std::vector<std::string_view> roles_; ///< by column
  std::vector<Fit> fits_;               ///< by column
};

/// Names the first columns of a table that has no header. The report then says so.
void assume_header(Table& table, const std::vector<std::string_view>& names);

} // namespace gluonscan
