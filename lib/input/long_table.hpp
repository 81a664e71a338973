#pragma once

#include "input/byte_stream.hpp"
#include "input/table.hpp"

namespace gluonscan {

/// A table that may be too long to hold in memory. Its start is read as any table's is, and then
/// its rows are handed out one at a time.
class LongTable {
public:
  /// Of a file, which may be gzipped. `header` is as `parse_table` takes it.
  LongTable(const std::string& path, std::uint64_t max_bytes, const TableKind& kind,
            std::string_view header);
  LongTable(const TableFile& file, const TableKind& kind, std::string_view header);

  /// The names and units of the columns, with the first few rows.
  Table& head() { return head_; }

  /// Chooses the next column for `next_row`, and its unit. With none, the numbers stay as they are.
  /// If it `may_be_blank`, a cell that is empty or says nan gives NaN, and is no error.
  void select(const Table::Column& column, std::string_view unit, bool may_be_blank = false);

  /// The chosen columns of the next row, or nothing at the end.
  std::span<const double> next_row();

  /// Of the latest row.
  std::size_t line() const { return line_; }
  /// For a fault in the latest row.
  [[noreturn]] void refuse_row(std::string_view cause) const { head_.refuse_line(line_, cause); }

private:
  struct Choice {
    Table::Column column;
    double factor = 1;
    bool may_be_blank = false;
  };

  void read_head(const std::string& name, const TableKind& kind, std::string_view header);
  std::optional<std::string_view> next_line(const std::string& name);
  bool read_plain_row(std::string_view line);
  bool read_any_row(std::string_view line);

  std::optional<ByteStream> stream_;
  std::string buffer_;
  std::size_t position_ = 0; ///< in the buffer
  std::size_t line_ = 0;
  bool keeps_buffer_ = true;
  bool has_ended_ = false; ///< with a line "END"
  char line_end_ = '\n';
  char delimiter_ = ' ';

  Table head_;
  std::vector<std::string> titles_; ///< the lines above the rows, which may come again
  std::vector<Choice> choices_;
  std::vector<char> is_chosen_; ///< by place
  std::vector<double> cells_;   ///< by place
  std::vector<double> row_;
};

} // namespace gluonscan
