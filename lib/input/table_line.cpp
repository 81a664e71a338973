#include "input/table_line.hpp"

#include "input/text.hpp"

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;

/// A spreadsheet's "#N/A", "#REF!" or "#####," starts the text.
bool starts_with_error(std::string_view text) {
  const std::string_view cell = text.substr(0, text.find_first_of(" \t,;|\""));
  if (cell.size() < 3 || cell[0] != '#') {
    return false;
  }
  if (cell.find_first_not_of('#') == std::string_view::npos) {
    const std::string_view rest = text.substr(cell.size());
    return rest.size() > 1 && rest[0] != ' ' && is_digit(rest[1]);
  }
  return cell == "#N/A" || cell == "#NV" ||
         ((cell.back() == '!' || cell.back() == '?') &&
          cell.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1) == cell.size() - 1);
}

/// None of "45%", "v2[%]" and "1.#INF" holds a comment.
size_t end_of_cells(std::string_view line, CommentStart comments) {
  for (size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    const char before = at > 0 ? line[at - 1] : ' ';
    if (before == '[' ||
        (comments == CommentStart::after_a_blank && before != ' ' && before != '\t')) {
      continue;
    }
    if (starts_with_error(rest)) {
      at += std::min(rest.find_first_of(" \t,;|\""), rest.size());
    } else if ((rest[0] == '#' && before != '.') || (rest[0] == '%' && !is_digit(before)) ||
               rest[0] == '!' || rest.starts_with("//")) {
      return at;
    }
  }
  return line.size();
}

/// Between semicolons, or in "0,5 1,5", a comma is a decimal point.
char delimiter_of(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t,;|") + 1);
  for (const char sign : {'|', ';'}) {
    if (line.find(sign) != std::string_view::npos) {
      return sign;
    }
  }
  const auto spaced = words(line, " \t\"'");
  const bool decimal_commas =
      spaced.size() > 1 && line.find('.') == std::string_view::npos &&
      std::all_of(spaced.begin(), spaced.end(), [](std::string_view cell) {
        return cell.front() != ',' && cell.back() != ',' && cell.find(',') == cell.rfind(',');
      });
  if (!decimal_commas && line.find(',') != std::string_view::npos) {
    return ',';
  }
  return line.find('\t') != std::string_view::npos ? '\t' : ' ';
}

void find_cells(TableLine& line) {
  line.delimiter = delimiter_of(line.text);
  if (line.delimiter == ' ' || line.delimiter == '\t') {
    const size_t end = line.text.find_last_not_of(" \t,;|") + 1;
    const std::string_view tail = line.text.substr(end);
    line.cells = words(line.text.substr(0, end), " \t\"'");
    line.room = line.cells.size() + words(tail, " ").size();
    if (line.cells.size() == 1) { // "0.6,,"
      line.room = 1 + tail.size() - static_cast<size_t>(std::count(tail.begin(), tail.end(), ' '));
    }
  } else {
    line.cells = split_cells(line.text, line.delimiter);
    line.room = line.cells.size();
    while (!line.cells.empty() && line.cells.back().empty()) {
      line.cells.pop_back();
    }
  }
  line.numbers =
      static_cast<size_t>(std::count_if(line.cells.begin(), line.cells.end(), cell_number));
}

/// Also the fence around a table that was copied from Markdown.
bool is_rule(std::string_view text) {
  if (text.starts_with("```")) {
    return true;
  }
  return text.find_first_not_of("-=_+|:,; \t") == std::string_view::npos &&
         (text.find("---") != std::string_view::npos || text.find("===") != std::string_view::npos);
}

} // namespace

std::string ascii_with_tabs(std::string_view text) {
  std::string ascii;
  for (const std::string_view piece : split(text, '\t')) {
    ascii.append(to_ascii(piece)).push_back('\t');
  }
  ascii.pop_back();
  return ascii;
}

std::vector<std::string_view> split_cells(std::string_view text, char delimiter) {
  std::vector<std::string_view> cells;
  size_t start = 0;
  int depth = 0;
  bool quoted = false;
  for (size_t at = 0; at <= text.size(); ++at) {
    if (at == text.size() || (text[at] == delimiter && depth <= 0 && !quoted)) {
      cells.push_back(trim(unquote(text.substr(start, at - start))));
      start = at + 1;
    } else {
      const char c = text[at];
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      quoted = quoted != (c == '"');
    }
  }
  return cells;
}

std::vector<TableLine> table_lines(std::string_view ascii, CommentStart comments) {
  std::vector<TableLine> lines;
  size_t number = 0;
  for (const std::string_view whole : split(ascii, '\n')) {
    TableLine line;
    line.number = ++number;
    line.text = whole.substr(0, std::min(end_of_cells(whole, comments), whole.find('\r')));
    if (trim(line.text).starts_with('|')) {
      line.text = trim(line.text).substr(1);
    }
    find_cells(line);
    line.is_comment = trim(line.text).empty() ||
                      (line.text.starts_with(';') && line.numbers == 0 && !line.cells.empty() &&
                       (line.text[1] == ' ' || line.text[1] == ';' || line.cells.size() < 3));
    if (line.is_comment) {
      line.text = whole.substr(std::min(whole.find_first_not_of("#!%/; \t\r"), whole.size()));
      line.cells.clear();
    }
    if ((line.is_comment ? !line.text.empty() : !line.cells.empty()) && !is_rule(line.text)) {
      lines.push_back(std::move(line));
    }
  }
  return lines;
}

} // namespace gluonscan
