#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

inline constexpr std::size_t max_table_bytes = 64 << 20;

/// Columns of numbers, as a spreadsheet or another program saves them.
struct Table {
  struct Column {
    std::string name; ///< empty without a header
    std::string unit;
    std::vector<double> values;
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<std::size_t> lines; ///< of the rows, in the file
  std::size_t header_line = 0;

  std::size_t rows() const { return lines.size(); }
  [[noreturn]] void refuse_line(std::size_t line, std::string_view cause) const;
  /// The column in `unit`, which it is taken to have if its header names none.
  std::vector<double> values_in(const Column& column, std::string_view unit) const;
};

/// Columns are split by spaces, tabs, commas or semicolons. Of the lines of text before the first
/// row, the header is the last that starts with a name that `is_known` and names every column.
Table parse_table(std::string_view text, std::string_view name,
                  bool (*is_known)(std::string_view column));

} // namespace gluonscan
