#include "input/table_header.hpp"

#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gluonscan {
namespace {

using std::size_t;
constexpr auto nowhere = std::string_view::npos;

struct Heading {
  std::string name;
  std::string unit;
  bool operator==(const Heading&) const = default;
};
using Headings = std::vector<Heading>;

/// Splits at separators outside brackets.
std::vector<std::string> header_words(std::string_view line) {
  std::vector<std::string> found(1);
  int depth = 0;
  for (const char c : line) {
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth > 0 || std::string_view(" \t,;|\"'").find(c) == nowhere) {
      found.back() += c;
    } else if (!found.back().empty()) {
      found.emplace_back();
    }
  }
  std::erase_if(found, [](const std::string& word) { return word.empty() || word == "in"; });
  return found;
}

/// "T[GeV]", "T(GeV)", "T/GeV", "T_GeV", "C(b)[1/fm]", or a unit alone.
Heading to_heading(std::string_view word) {
  if (word.back() == ']' || word.back() == ')') {
    const size_t open =
        word.find(word.back() == ']' ? '[' : '(', word.find(")(") == nowhere ? 0 : word.find(")("));
    const std::string_view inside = trim(word.substr(open + 1, word.size() - open - 2));
    const bool is_argument = word.back() == ')' && open > 0 && !parse_unit(inside) &&
                             inside.find_first_of("/^*2") == nowhere;
    if (open != nowhere && !is_argument && !parse_unit(word)) {
      return {std::string(word.substr(0, open)), std::string(inside)};
    }
  }
  if (word.size() > 1 && parse_unit(word) && std::any_of(word.begin(), word.end(), is_letter)) {
    return {"", std::string(word)};
  }
  if (const size_t sign = word.find_first_of("/*"); sign != nowhere && sign > 0) {
    const std::string unit(word.substr(sign + 1));
    return {std::string(word.substr(0, sign)), word[sign] == '*' ? "1/(" + unit + ")" : unit};
  }
  for (const std::string_view suffix : {"_fm_c", "_fmc"}) {
    if (word.ends_with(suffix)) {
      return {std::string(word.substr(0, word.size() - suffix.size())), "fm"};
    }
  }
  if (const size_t sign = word.rfind('_');
      sign != nowhere && word.size() > sign + 2 && parse_unit(word.substr(sign + 1))) {
    return {std::string(word.substr(0, sign)), std::string(word.substr(sign + 1))};
  }
  return {std::string(word), ""};
}

/// A heading a word, but for a unit, which joins the name before it.
Headings word_headings(std::string_view text) {
  Headings headings;
  for (const std::string& word : header_words(text)) {
    Heading heading = to_heading(word);
    if (heading.name.empty() && !headings.empty() && !headings.back().name.empty() &&
        headings.back().unit.empty()) {
      headings.back().unit = heading.unit;
    } else {
      headings.push_back(std::move(heading));
    }
  }
  return headings;
}

/// "Proper time (fm/c)"
Heading cell_heading(std::string_view cell) {
  Heading whole;
  for (const Heading& word : word_headings(cell)) {
    if (!whole.unit.empty()) {
      return parse_unit(cell) ? Heading{"", std::string(cell)} : Heading{std::string(cell), ""};
    }
    whole = {whole.name + (whole.name.empty() ? "" : " ") + word.name, word.unit};
  }
  return whole;
}

/// Without TeX's signs, a label ("columns: t T") or numbers ("1:t 2:T", "[1] t [2] T").
std::string bare_header(std::string_view line) {
  std::string text(line);
  std::erase_if(text, [](char c) { return std::string_view("$\\{}").find(c) != nowhere; });
  if (const size_t colon = text.find(':'); colon != nowhere && !text.starts_with("Unnamed") &&
                                           colon < text.find_first_of("0123456789,;|")) {
    text.erase(0, colon + 1);
  }
  for (const std::string_view form : {"N:", "[N]", "(N)"}) {
    const auto mark = [&](int n) {
      return std::string(form).replace(form.find('N'), 1, std::to_string(n));
    };
    size_t at = trim(text).starts_with(mark(1)) ? 0 : nowhere;
    for (int n = 1; (at = text.find(mark(n), at)) != nowhere; ++n) {
      text.erase(at, mark(n).size());
    }
  }
  return text;
}

/// Split as the rows are, or else in a way that gives `width` headings.
Headings headings_of(const TableLine& line, char delimiter, size_t width) {
  const std::string text = bare_header(line.text);
  for (const char sign : {delimiter, '|', ';', ',', '\t'}) {
    auto cells = split_cells(text, sign);
    if (sign == ' ' || cells.size() < 2) {
      continue;
    }
    while (cells.size() > width && cells.back().empty()) {
      cells.pop_back();
    }
    if (sign == '\t' && cells.size() != width) {
      std::erase(cells, "");
    }
    if (cells.size() == width || (sign == delimiter && sign != '\t')) {
      Headings headings(cells.size());
      std::transform(cells.begin(), cells.end(), headings.begin(), cell_heading);
      return headings;
    }
  }
  return word_headings(text);
}

bool is_among(std::string_view word, std::string_view list) {
  const auto all = words(list, " ");
  return std::find(all.begin(), all.end(), to_lower(word)) != all.end();
}

bool is_no_unit(std::string_view word) {
  return is_among(word, "- -- 1 [] [-] [1] () (-) (1) none");
}

/// What speaks for a line being the header.
struct Candidate {
  const TableLine* line;
  Headings headings;
  size_t known = 0;
  size_t units = 0;
  bool has_symbol = false; ///< such as "T", where a title has words
  bool has_value = false;  ///< "path 1", "T0 = 0.45"
  bool is_prose = false;

  Candidate(const TableLine& of, char delimiter, size_t width, KnownName is_known)
      : line(&of), headings(headings_of(of, delimiter, width)),
        has_value(of.text.find('=') != nowhere) {
    for (const auto& [name, unit] : headings) {
      const bool is_number = starts_with_number(name);
      known += is_known(name) ? 1U : 0U;
      units += !unit.empty() && !is_number && (parse_unit(unit) || is_known(name)) ? 1U : 0U;
      has_value = has_value || is_number;
      has_symbol = has_symbol || name.size() <= 3 || is_among(name, "energy entropy pressure");
      is_prose = is_prose || is_among(name, "vs vs. versus against of and the for at along from "
                                            "with as is profile table evolution");
    }
  }

  static bool starts_with_number(std::string_view name) {
    return !name.empty() && !is_letter(name[0]) && take_number(name);
  }
  bool is_header() const {
    if (known > 1 && !is_prose && (!has_value || !line->is_comment)) {
      return true;
    }
    return !is_prose && !has_value && (units > 1 || (known > 0 && (units > 0 || has_symbol)));
  }
  /// Whether the columns may be misread if the line is passed over.
  bool matters() const {
    return is_header()
               ? known > 1 || units > 0 || !line->is_comment
               : line->text.find('=') == nowhere &&
                     (units > 0 || (!line->is_comment && !has_value && headings.size() > 1));
  }
  /// "# q2 V" as a header, or "# fm K" as units, though nothing or not all is known.
  bool is_symbols(size_t width) const {
    const auto found = header_words(line->text);
    return found.size() == width && known == 0 && !is_prose && line->text.find('=') == nowhere &&
           std::all_of(found.begin(), found.end(), [](const std::string& word) {
             return !cell_number(word) && (word.size() <= 3 || to_heading(word).name.empty());
           });
  }
  std::pair<bool, size_t> rank() const { return {!line->is_comment && known > 1, known}; }
};

void set_unit(const Table& table, Table::Column& column, const std::string& unit, size_t line) {
  const auto had = parse_unit(column.unit);
  const auto given = parse_unit(unit);
  if (column.unit.empty()) {
    column.unit = unit;
  } else if (unit != column.unit &&
             !(had && given && had->decades == given->decades && had->energy == given->energy &&
               had->length == given->length)) {
    table.refuse_line(line, fmt::format("column {} has two units, {} and {}", cite(column.name),
                                        cite(column.unit), cite(unit)));
  }
}

void read_units(Table& table, const Candidate& units) {
  const size_t width = table.columns.size();
  const auto spaced = header_words(bare_header(units.line->text));
  const bool by_word = units.headings.size() != width;
  if (by_word && spaced.size() != width) {
    table.refuse_line(units.line->number,
                      fmt::format("expected a unit or - for each of the {} columns", width));
  }
  for (size_t i = 0; i < width; ++i) {
    const Heading heading = by_word ? to_heading(spaced[i]) : units.headings[i];
    if (!heading.unit.empty() && !is_no_unit(heading.unit)) {
      set_unit(table, table.columns[i], heading.unit, units.line->number);
    }
  }
}

const Candidate* best_header(const Table& table, const std::vector<Candidate>& candidates) {
  const Candidate* best = nullptr;
  for (const Candidate& other : candidates) {
    if (other.headings.size() != table.columns.size() || !other.is_header()) {
      continue;
    }
    if (best != nullptr && other.rank() == best->rank() && other.known > 1 &&
        !std::equal(other.headings.begin(), other.headings.end(), best->headings.begin(),
                    [](const Heading& a, const Heading& b) { return a.name == b.name; }) &&
        (other.units > 0) == (best->units > 0)) {
      table.refuse_line(
          other.line->number,
          fmt::format("both this line and line {} name the columns", best->line->number));
    }
    if (best == nullptr ||
        std::pair(other.rank(), other.units) >= std::pair(best->rank(), best->units)) {
      best = &other;
    }
  }
  return best;
}

[[noreturn]] void refuse_header(const Table& table, const Candidate& header) {
  const size_t named = header.headings.size();
  table.refuse_line(header.line->number,
                    named != table.columns.size() && header.is_header()
                        ? fmt::format("the header names {} columns, but the rows have {}", named,
                                      table.columns.size())
                        : fmt::format("{} is neither a row nor a header that names the {} columns",
                                      cite(trim(header.line->text)), table.columns.size()));
}

} // namespace

bool names_columns(const TableLine& line, KnownName is_known) {
  const Candidate header(line, line.delimiter, line.cells.size(), is_known);
  return header.known > 1 && !header.is_prose && !header.has_value;
}

bool holds_units(const TableLine& line) {
  bool found = false;
  for (const std::string& word : header_words(bare_header(line.text))) {
    if (!is_no_unit(word)) {
      if (!to_heading(word).name.empty()) {
        return false;
      }
      found = found || parse_unit(to_heading(word).unit);
    }
  }
  return found;
}

void read_header(Table& table, std::span<const TableLine> above, char delimiter,
                 KnownName is_known) {
  std::vector<Candidate> candidates;
  std::vector<Candidate> units;
  for (const TableLine& line : above) {
    (holds_units(line) ? units : candidates)
        .emplace_back(line, delimiter, table.columns.size(), is_known);
  }
  const Candidate* header = best_header(table, candidates);
  if (header != nullptr) {
    table.header_line = header->line->number;
    for (size_t i = 0; i < table.columns.size(); ++i) {
      const auto& [name, unit] = header->headings[i];
      table.columns[i].name = name;
      table.columns[i].unit = is_no_unit(unit) ? "" : unit;
    }
  }
  for (const Candidate& line : units) {
    read_units(table, line);
  }
  for (auto other = candidates.rbegin(); other != candidates.rend(); ++other) {
    if (&*other == header) {
      continue;
    }
    if (header == nullptr ? other->matters()
        : other->line->number > table.header_line && !other->line->is_comment
            ? other->line->cells.size() > 1 && other->line->text.find('=') == nowhere
            : other->is_header() && other->rank() > header->rank()) {
      refuse_header(table, *other);
    }
    if (other->is_symbols(table.columns.size()) &&
        (header == nullptr || (other->units > 0 && other->line->number > table.header_line))) {
      refuse_header(table, *other);
    }
    // "# b in 1/GeV" holds for the column b, and "# T = 300 MeV" for none.
    for (const auto& [name, unit] : word_headings(bare_header(other->line->text))) {
      for (Table::Column& column : table.columns) {
        if (!name.empty() && name == column.name && parse_unit(unit) && !other->has_value) {
          set_unit(table, column, unit, other->line->number);
        }
      }
    }
  }
  for (size_t i = table.columns.size(); header != nullptr && i-- > 0;) {
    if (header->headings[i] == Heading{}) {
      table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
}

} // namespace gluonscan
