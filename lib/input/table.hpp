#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

inline constexpr std::size_t max_table_bytes = 64 << 20;

/// An input table, with the name that it has in messages.
struct TableFile {
  std::string name;
  std::string text;
};

/// Columns of numbers, as a spreadsheet or another program saves them.
struct Table {
  struct Column {
    std::string name; ///< empty without a header
    std::string unit;
    std::vector<double> values;
    std::map<std::size_t, std::string> texts; ///< by row, the cells that hold no finite number

    /// Whether the values go 1, 2, 3, from any start.
    bool counts_rows() const;
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<std::size_t> lines; ///< of the rows, in the file
  std::size_t header_line = 0;

  std::size_t rows() const { return lines.size(); }
  [[noreturn]] void refuse_line(std::size_t line, std::string_view cause) const;
  /// For a row among the column's `texts`.
  [[noreturn]] void refuse_cell(const Column& column, std::size_t row) const;
  /// The values of a column that is used, and so may hold nothing else.
  const std::vector<double>& numbers(const Column& column) const;
  /// The column in `unit`, which it is taken to have if its header names none.
  std::vector<double> values_in(const Column& column, std::string_view unit) const;
};

using KnownName = bool (*)(std::string_view column);

/// Columns are split by spaces, tabs, commas, semicolons or bars. Of the lines above the first row,
/// the header is the one that names every column, with the most names that are known.
Table parse_table(std::string_view text, std::string_view name, KnownName is_known);

} // namespace gluonscan
