#include "input/table_header.hpp"

#include "input/headings.hpp"
#include "input/text.hpp"
#include "input/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace gluonscan {
namespace {

using std::size_t;
constexpr auto nowhere = std::string_view::npos;

/// What speaks for a line being the header.
struct Candidate {
  const TableLine* line;
  Headings headings;
  bool starts_as_header; ///< with the table's argument, such as the time
  size_t known = 0;
  size_t units = 0;
  bool has_symbol = false; ///< such as "T", where a title has words
  bool has_value = false;  ///< "path 1", "T0 = 0.45"
  bool is_prose = false;
  bool has_other_unit = false; ///< than a table without a header is read in

  Candidate(const TableLine& of, char delimiter, size_t width, const TableKind& kind)
      : Candidate(of, headings_of(of, delimiter, width), kind) {
    has_value = has_value || of.text.find('=') != nowhere;
  }
  Candidate(const TableLine& of, Headings found, const TableKind& kind)
      : line(&of), headings(std::move(found)),
        starts_as_header(!headings.empty() &&
                         kind.fit(headings[0].name, kind.roles[0]) == Fit::exact) {
    for (const auto& [name, unit, typed] : headings) {
      const bool is_number = starts_with_number(name);
      known += kind.marks_header(name) ? 1U : 0U;
      units +=
          !unit.empty() && !is_number && (parse_unit(unit) || kind.marks_header(name)) ? 1U : 0U;
      has_value = has_value || is_number;
      has_symbol = has_symbol || name.size() <= 3 ||
                   is_among(to_lower(name), "energy entropy pressure") ||
                   (starts_as_header && (name.find('_') != nowhere || name == "qhat"));
      is_prose =
          is_prose || is_among(to_lower(name), "vs vs. versus against of and the for at along from "
                                               "with as is profile table evolution");
    }
  }

  /// "2a" is a name, but "2" and "2fm" are values.
  static bool starts_with_number(std::string_view name) {
    return !name.empty() && !is_letter(name[0]) && take_number(name) &&
           (name.size() != 1 || !is_letter(name[0]));
  }
  bool is_header() const {
    if (known > 1 && !is_prose && (!has_value || !line->is_comment)) {
      return true;
    }
    return !is_prose && !has_value && (units > 1 || (known > 0 && (units > 0 || has_symbol)));
  }
  /// Whether the columns may be misread if the line is passed over.
  bool matters() const {
    if (has_other_unit) {
      return true;
    }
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

/// "tau T(x=0)" of "tau T(x=0), b = 5 fm" and of "tau T(x=0) (b = 5 fm)".
std::string_view without_remark(std::string_view text) {
  size_t word = 0; // where the last one starts, with its brackets
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char sign = text[at];
    const bool starts_word = at > 0 && depth == 0 && sign != ' ' && sign != '=' &&
                             std::string_view(" \t,;").find(text[at - 1]) != nowhere;
    word = starts_word ? at : word;
    depth += sign == '(' || sign == '[' ? 1 : sign == ')' || sign == ']' ? -1 : 0;
    if (sign == '=' && (depth == 0 || text[word] == '(' || text[word] == '[')) {
      text = text.substr(0, word);
      return text.substr(0, text.find_last_not_of(" \t,;") + 1);
    }
  }
  return text;
}

bool has_other_unit(const Heading& heading, const TableKind& kind) {
  const auto unit = parse_unit(heading.unit);
  return unit && std::ranges::any_of(kind.roles, [&](const Role& role) {
           return kind.fit(heading.name, role) != Fit::none && unit != parse_unit(role.unit);
         });
}

/// A line with a value is mostly a title. But where no other line names the columns, it may be a
/// header with a remark, whose units must not be lost.
void read_past_remarks(std::vector<Candidate>& candidates, char delimiter, size_t width,
                       const TableKind& kind) {
  for (Candidate& candidate : candidates) {
    if (!candidate.has_value) {
      continue;
    }
    TableLine shorter = *candidate.line;
    shorter.text = without_remark(shorter.text);
    const Candidate bare(*candidate.line, headings_of(shorter, delimiter, width), kind);
    if (bare.headings.size() == width && bare.is_header() &&
        (bare.known > 1 || bare.units > 0 || bare.starts_as_header)) {
      candidate = bare;
    } else {
      candidate.has_other_unit = std::ranges::any_of(
          bare.headings, [&](const Heading& heading) { return has_other_unit(heading, kind); });
    }
  }
}

void set_unit(const Table& table, Table::Column& column, const std::string& unit, size_t line) {
  const auto had = parse_unit(column.unit);
  if (column.unit.empty()) {
    column.unit = unit;
  } else if (unit != column.unit && !(had && had == parse_unit(unit))) {
    table.refuse_header(line, fmt::format("column {} has two units, {} and {}", cite(column.name),
                                          cite(column.unit), cite(unit)));
  }
}

void read_units(Table& table, const Candidate& units) {
  const size_t width = table.columns.size();
  const auto spaced = header_words(bare_header(units.line->text));
  const bool by_word = units.headings.size() != width;
  if (by_word && spaced.size() != width) {
    table.refuse_header(units.line->number,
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
      table.refuse_header(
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

[[noreturn]] void refuse_candidate(const Table& table, const Candidate& header) {
  const size_t named = header.headings.size();
  table.refuse_header(
      header.line->number,
      named != table.columns.size() && header.is_header()
          ? fmt::format("the header names {} columns, but the rows have {}", named,
                        table.columns.size())
          : fmt::format("{} is neither a row nor a header that names the {} columns",
                        cite(trim(header.line->text)), table.columns.size()));
}

/// The other lines above the rows must not gainsay the header, but they may add units.
void read_remarks(Table& table, const std::vector<Candidate>& candidates, const Candidate* header) {
  for (auto other = candidates.rbegin(); other != candidates.rend(); ++other) {
    if (&*other == header) {
      continue;
    }
    if (header == nullptr ? other->matters()
        : other->line->number > table.header_line && !other->line->is_comment
            ? other->line->cells.size() > 1 && other->line->text.find('=') == nowhere
            : other->is_header() && other->rank() > header->rank()) {
      refuse_candidate(table, *other);
    }
    if (other->is_symbols(table.columns.size()) &&
        (header == nullptr || (other->units > 0 && other->line->number > table.header_line))) {
      refuse_candidate(table, *other);
    }
    // "# b in 1/GeV" holds for the column b, and "# T = 300 MeV" for none.
    for (const auto& [name, unit, typed] : word_headings(bare_header(other->line->text))) {
      for (Table::Column& column : table.columns) {
        if (!name.empty() && name == column.name && parse_unit(unit) && !other->has_value) {
          set_unit(table, column, unit, other->line->number);
        }
      }
    }
  }
}

/// pandas and R write a first column that labels the rows, and give it no name. The header may as
/// well lack its last name, so more has to speak for it.
bool has_unnamed_index(const Table& table, const Candidate& header, const TableLine& first_row) {
  if (header.line->is_comment || !header.is_header() || table.columns.size() < 3 ||
      header.headings.size() + 1 != table.columns.size()) {
    return false;
  }
  if (first_row.text.starts_with('"') && !trim(first_row.text).ends_with('"')) {
    return true;
  }
  const std::vector<double>& index = table.columns[0].values;
  const std::vector<double>& next = table.columns[1].values;
  const auto is_whole = [](double x) { return x == std::floor(x); };
  if (!std::all_of(index.begin(), index.end(), is_whole)) {
    return false;
  }
  const bool leaves_room = header.line->text.starts_with(' ') && first_row.text.starts_with("0 ");
  return leaves_room ||
         (std::adjacent_find(index.begin(), index.end(), std::greater_equal()) == index.end() &&
          std::is_sorted(next.begin(), next.end()) && next.front() < next.back() &&
          !std::all_of(next.begin(), next.end(), is_whole));
}

/// Between single spaces, pandas' index and an empty last column leave as many names as numbers.
bool may_hide_index(const Table& table, const Candidate& header, const TableLine& first_row) {
  const std::string_view names = header.line->text;
  return !header.line->is_comment && table.columns.size() > 2 && names.starts_with(' ') &&
         names.find("  ") == nowhere && first_row.text.starts_with("0 ") &&
         first_row.text.ends_with(' ') && table.columns[0].counts_rows() &&
         std::ranges::is_sorted(table.columns[1].values);
}

} // namespace

bool names_columns(const TableLine& line, const TableKind& kind) {
  const Candidate header(line, line.delimiter, line.cells.size(), kind);
  return header.known > 1 && !header.is_prose && !header.has_value;
}

void read_header(Table& table, std::span<const TableLine> above, const TableLine& first_row,
                 const TableKind& kind) {
  std::vector<Candidate> candidates;
  std::vector<Candidate> units;
  for (const TableLine& line : above) {
    if (!holds_no_units(line)) {
      (holds_units(line) ? units : candidates)
          .emplace_back(line, first_row.delimiter, table.columns.size(), kind);
    }
  }
  if (best_header(table, candidates) == nullptr) {
    read_past_remarks(candidates, first_row.delimiter, table.columns.size(), kind);
  }
  const Candidate* header = best_header(table, candidates);
  if (header != nullptr && may_hide_index(table, *header, first_row)) {
    table.refuse_header(header->line->number,
                        "the first column may label the rows, and the last be empty");
  }
  if (header == nullptr &&
      std::any_of(candidates.begin(), candidates.end(), [&](const Candidate& candidate) {
        return has_unnamed_index(table, candidate, first_row);
      })) {
    table.columns.erase(table.columns.begin());
    table.notes.push_back(fmt::format(
        "the first column of {} has no name, and is taken to label the rows", table.name));
    header = best_header(table, candidates);
  }
  if (header != nullptr) {
    table.header_line = header->line->number;
    table.has_names = true;
    for (size_t i = 0; i < table.columns.size(); ++i) {
      table.columns[i].name_by(header->headings[i]);
    }
  }
  for (const Candidate& line : units) {
    read_units(table, line);
  }
  read_remarks(table, candidates, header);
  std::erase_if(table.columns, [&](const Table::Column& column) {
    const bool is_unnamed =
        header != nullptr && column.name.empty() && (column.unit.empty() || column.heading.empty());
    // The first is where pandas and R label the rows.
    if (is_unnamed && column.place > 0 && column.texts.size() < table.rows()) {
      table.notes.push_back(
          fmt::format("column {} of {} has no name, and is ignored", column.place + 1, table.name));
    }
    return is_unnamed;
  });
}

void check_later_header(const Table& table, const TableLine& comment, const TableKind& kind) {
  const Candidate later(comment, ' ', table.columns.size(), kind);
  if (later.headings.size() != table.columns.size() || later.known < 2 || later.is_prose ||
      later.has_value) {
    return;
  }
  for (size_t i = 0; i < table.columns.size(); ++i) {
    const Heading& heading = later.headings[i];
    const Table::Column& column = table.columns[i];
    const bool has_moved =
        heading.name != column.name &&
        std::any_of(table.columns.begin(), table.columns.end(),
                    [&](const Table::Column& other) { return other.name == heading.name; });
    if (has_moved || (!heading.unit.empty() && !column.unit.empty() &&
                      parse_unit(heading.unit) != parse_unit(column.unit))) {
      table.refuse_line(comment.number,
                        fmt::format("this header differs from that in line {}", table.header_line));
    }
  }
}

} // namespace gluonscan
