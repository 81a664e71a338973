#pragma once

#include "input/headings.hpp"
#include "input/number_style.hpp"
#include "input/table_kind.hpp"
#include "input/units.hpp"

#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

inline constexpr std::size_t max_table_bytes = 64 << 20;

class Readings;

/// An input table, with the name that it has in messages.
struct TableFile {
  std::string name;
  std::string text;
  std::shared_ptr<Readings> readings{}; ///< if several scans use it: see `read_once`
};

/// Columns of numbers, as a spreadsheet or another program saves them.
struct Table {
  struct Column {
    std::string name; ///< empty without a header
    std::string unit;
    std::string heading;   ///< name and unit, as the header has them
    std::size_t place = 0; ///< among the cells of a row
    /// A cell holds value^power/scale. Only a header that the user gives can set these.
    double scale = 1;
    int power = 1;
    std::vector<double> values;
    std::map<std::size_t, std::string> texts; ///< by row, the cells that hold no finite number
    std::vector<std::string> cells; ///< as they are typed, if the kind has a role that holds text

    /// Whether the values go 1, 2, 3, from any start.
    bool counts_rows() const;
    void name_by(const Heading& given);
    double value_of(double cell) const;
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<std::size_t> lines;              ///< of the rows, in the file
  std::map<std::size_t, std::string> comments; ///< by line
  std::size_t width = 0;       ///< the cells in a row, with those of the columns that were dropped
  std::size_t header_line = 0; ///< 0 if the names don't come from a line of the file
  char delimiter = ' ';
  NumberStyle style;
  bool has_names = false;
  bool is_header_given = false; ///< by the user, through `key`
  std::string key;
  std::string example;
  std::vector<std::string> notes; ///< on what was assumed

  std::size_t rows() const { return lines.size(); }
  [[noreturn]] void refuse_line(std::size_t line, std::string_view cause) const;
  /// For a fault that another header may mend. The message names the key that gives one.
  [[noreturn]] void refuse_header(std::size_t line, std::string_view cause) const;
  /// For a row among the column's `texts`.
  [[noreturn]] void refuse_cell(const Column& column, std::size_t row) const;
  /// The values of a column that is used, and so may hold nothing else.
  const std::vector<double>& numbers(const Column& column) const;
  /// The column's unit and `unit`, which must be of one dimension.
  std::pair<Unit, Unit> units_of(const Column& column, std::string_view unit) const;
  /// The column in `unit`, which it is taken to have if its header names none.
  std::vector<double> values_in(const Column& column, std::string_view unit) const;
};

/// Why a cell gives no number, for a message.
std::string why_no_number(std::string_view cell);

/// Columns are split by spaces, tabs, commas, semicolons or bars. Of the lines above the first row,
/// the header is the one that names every column, with the most names that the kind knows. `header`
/// is the value of the kind's key, and replaces it unless it is empty. Unless the text `is_whole`,
/// it is the start of a long file. `Columns` then gives the columns their roles.
Table parse_table(const TableFile& file, const TableKind& kind, std::string_view header,
                  bool is_whole = true);

} // namespace gluonscan
