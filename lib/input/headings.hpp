#pragma once

#include "input/table_line.hpp"

/// The names and units in a line of a table's header.
namespace gluonscan {

struct Heading {
  std::string name;
  std::string unit;
  std::string typed{}; ///< both, as the header has them
};
using Headings = std::vector<Heading>;

/// Without TeX's signs, a label ("columns: t T") or numbers ("1:t 2:T", "[1] t [2] T").
std::string bare_header(std::string_view line);

/// Splits at separators outside brackets.
std::vector<std::string> header_words(std::string_view line);

/// Of one word, which must not be empty.
Heading to_heading(std::string_view word);

/// A heading a word, but for a unit, which joins the name before it.
Headings word_headings(std::string_view text);

/// Of a cell that may hold several words: "Proper time (fm/c)".
Heading cell_heading(std::string_view cell);

/// Split as the rows are, or else in a way that gives `width` headings.
Headings headings_of(const TableLine& line, char delimiter, std::size_t width);

/// "-", "[1]" and the like.
bool is_no_unit(std::string_view word);

/// Whether the line holds units alone, with blanks or dashes for the columns that have none.
bool holds_units(const TableLine& line);

/// Whether the line only says that no column has a unit: "-,-".
bool holds_no_units(const TableLine& line);

/// For a message: "the power ^3" of "T^3", "the factor T" of "C(q)T", "a logarithm", or nothing.
std::string why_not_plain(std::string_view name);

} // namespace gluonscan
