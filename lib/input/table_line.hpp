#pragma once

#include "input/number_style.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

/// A line of a table, before it is known to be a row, a header or a title.
struct TableLine {
  std::size_t number = 0;
  std::string_view text;               ///< a comment line without its sign, any other up to one
  bool is_comment = false;             ///< then it has no cells
  char delimiter = ' ';                ///< a tab counts as one only where it has to
  std::vector<std::string_view> cells; ///< without the empty ones at the end
  std::size_t room = 0;                ///< the count of cells with them
  std::size_t numbers = 0;
};

/// As `to_ascii`, but a tab stays, as it may end a cell.
std::string ascii_with_tabs(std::string_view text);

/// In a file's name, "//" and "#" start no comment.
enum class CommentStart { anywhere, after_a_blank };

/// The lines that hold something, without rules such as "-----". They point into `ascii`.
std::vector<TableLine> table_lines(std::string_view ascii,
                                   CommentStart comments = CommentStart::anywhere);

/// Splits outside quotes and brackets, and takes the quotes off. Empty cells are kept.
std::vector<std::string_view> split_cells(std::string_view text, char delimiter);

} // namespace gluonscan
