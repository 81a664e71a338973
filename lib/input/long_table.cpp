#include "input/long_table.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace gluonscan {
namespace {

using std::size_t;

constexpr size_t piece_bytes = 1 << 20;
/// Enough rows to tell them from titles that hold numbers, and enough lines for any preamble.
constexpr size_t head_rows = 12;
constexpr size_t max_head_lines = 10'000;

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

} // namespace

LongTable::LongTable(const std::string& path, std::uint64_t max_bytes, const TableKind& kind,
                     std::string_view header)
    : stream_(std::in_place, path, max_bytes), buffer_(stream_->read(piece_bytes)) {
  if (buffer_.starts_with("\xFF\xFE") || buffer_.starts_with("\xFE\xFF")) {
    buffer_ = decode_text(ByteStream(path, max_table_bytes).read(max_table_bytes + 1), path);
    stream_.reset();
  }
  line_end_ = buffer_.find('\n') == std::string::npos ? '\r' : '\n';
  read_head(path, kind, header);
}

LongTable::LongTable(const TableFile& file, const TableKind& kind, std::string_view header)
    : buffer_(file.text) {
  read_head(file.name, kind, header);
}

void LongTable::read_head(const std::string& name, const TableKind& kind, std::string_view header) {
  std::string start_of_file;
  for (size_t rows = 0; rows < head_rows && line_ < max_head_lines;) {
    const auto line = next_line(name);
    if (!line) {
      break;
    }
    // A stray \r must not end a line here either, or the lines would be counted in two ways.
    std::replace_copy(line->begin(), line->end(), std::back_inserter(start_of_file), '\r', ' ');
    start_of_file += '\n';
    const size_t start = line->find_first_not_of(" \t\"|+-.");
    // A row whose last cell is empty doesn't show the table's width.
    const bool ends_empty = trim(*line).ends_with(',') || trim(*line).ends_with(';');
    rows += start != std::string_view::npos && is_digit((*line)[start]) && !ends_empty ? 1 : 0;
  }
  head_ = parse_table({name, decode_text(start_of_file, name)}, kind, header, false);

  position_ = line_ = 0;
  while (line_ + 1 < head_.lines[0]) {
    const auto title = next_line(name);
    if (!title) {
      head_.refuse_line(0, "this is not text in UTF-8, or in UTF-16 with a byte-order mark");
    }
    titles_.emplace_back(trim(*title));
  }
  keeps_buffer_ = false;
  delimiter_ = head_.delimiter == '\t' ? ' ' : head_.delimiter;
  is_chosen_.resize(head_.width);
  cells_.resize(head_.width);
}

std::optional<std::string_view> LongTable::next_line(const std::string& name) {
  size_t end = buffer_.find(line_end_, position_);
  while (end == std::string::npos && stream_) {
    if (buffer_.size() - position_ > piece_bytes || buffer_.size() > max_table_bytes) {
      throw InputError(fmt::format("{}:{}: this is too long for a table", name, line_ + 1));
    }
    if (!keeps_buffer_) {
      buffer_.erase(0, std::exchange(position_, 0));
    }
    const size_t size = buffer_.size();
    buffer_.resize(size + piece_bytes);
    buffer_.resize(size + stream_->read(buffer_.data() + size, piece_bytes));
    if (buffer_.size() == size) {
      stream_.reset();
    }
    end = buffer_.find(line_end_, size);
  }
  if (position_ == buffer_.size()) {
    return std::nullopt;
  }
  end = std::min(end, buffer_.size());
  const std::string_view line = std::string_view(buffer_).substr(position_, end - position_);
  position_ = std::min(end + 1, buffer_.size());
  ++line_;
  return line;
}

void LongTable::select(const Table::Column& column, std::string_view unit, bool may_be_blank) {
  double factor = 1;
  if (!unit.empty()) {
    const auto [from, to] = head_.units_of(column, unit);
    factor = convert(1, from, to);
  }
  choices_.push_back({column, factor, may_be_blank});
  is_chosen_[column.place] = 1;
  row_.push_back(0);
}

/// The quick way, for nothing but numbers as C writes them.
bool LongTable::read_plain_row(std::string_view line) {
  const char* at = line.data();
  const char* const end = at + line.size();
  const auto skip_blanks = [&] {
    while (at != end && is_blank(*at)) {
      ++at;
    }
  };
  skip_blanks();
  for (size_t place = 0; place < cells_.size(); ++place) {
    const char* const start = at;
    if (is_chosen_[place] != 0) {
      const auto [stop, error] = std::from_chars(at, end, cells_[place]);
      at = error == std::errc() && std::isfinite(cells_[place]) ? stop : start;
    } else {
      while (at != end && (is_digit(*at) || *at == '.' || *at == '-' || *at == '+' || *at == 'e' ||
                           *at == 'E')) {
        ++at;
      }
    }
    const char* const stop = at;
    skip_blanks();
    if (stop == start || at == end) {
      return stop != start && place + 1 == cells_.size();
    }
    if (delimiter_ == ' ' ? at == stop : *at++ != delimiter_) {
      return false;
    }
    skip_blanks();
  }
  return false;
}

/// Returns false for a line that is no row, such as a comment.
bool LongTable::read_any_row(std::string_view line) {
  if (line.find('\0') != std::string_view::npos) {
    refuse_row("this is not text: the file is damaged");
  }
  std::string ascii = ascii_with_tabs(line);
  std::replace(ascii.begin(), ascii.end(), '\x1A', ' '); // The end-of-file mark of DOS.
  const std::vector<TableLine> lines = table_lines(ascii);
  if (lines.empty() || lines[0].is_comment ||
      (lines[0].numbers == 0 &&
       std::find(titles_.begin(), titles_.end(), trim(line)) != titles_.end())) {
    return false;
  }
  if (is_among(to_lower(trim(ascii)), "end eof")) {
    has_ended_ = true;
    return false;
  }
  std::vector<std::string_view> cells = lines[0].cells;
  if (cells.size() < cells_.size() && cells_.size() <= lines[0].room &&
      lines[0].delimiter != '\t') {
    cells.resize(cells_.size());
  } else if (auto tabbed = split_cells(lines[0].text, '\t');
             cells.size() != cells_.size() && tabbed.size() == cells_.size()) {
    cells = std::move(tabbed);
  }
  if (cells.size() != cells_.size()) {
    const bool is_cut_off = cells.size() < cells_.size() && buffer_.back() != line_end_ &&
                            position_ == buffer_.size() && !stream_;
    refuse_row(fmt::format("this row has {} columns, but line {} has {}{}", cells.size(),
                           head_.lines[0], cells_.size(),
                           is_cut_off ? ": the file is cut off" : ""));
  }
  for (const Choice& choice : choices_) {
    const size_t place = choice.column.place;
    head_.style.learn_from(cells[place]);
    cells_[place] = head_.style.number_in(cells[place]).value_or(NAN);
    const bool says_nothing =
        cells[place].empty() || is_among(to_lower(cells[place]), "nan -nan +nan na");
    if (!std::isfinite(cells_[place]) && !(says_nothing && choice.may_be_blank)) {
      refuse_row(why_no_number(cells[place]));
    }
  }
  return true;
}

std::span<const double> LongTable::next_row() {
  while (const auto line = next_line(head_.name)) {
    if ((head_.style.has_decimal_comma() || !read_plain_row(*line)) && !read_any_row(*line)) {
      continue;
    }
    if (has_ended_) {
      refuse_row("this row follows the table's end");
    }
    for (size_t i = 0; i < choices_.size(); ++i) {
      const auto& [column, factor, may_be_blank] = choices_[i];
      row_[i] = factor * column.value_of(cells_[column.place]);
      if (!std::isfinite(row_[i]) && !std::isnan(cells_[column.place])) {
        refuse_row(fmt::format("the value of {} is out of range", cite(column.heading)));
      }
    }
    return row_;
  }
  return {};
}

} // namespace gluonscan
