#include "tables/profile_paths.hpp"

#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

constexpr std::string_view field_advice =
    "it is a field, not a path: read it with observable = raa "
    "and profile = field, or add a column named path";

/// The rows by their label. Words, or labels in several columns, are numbered as they appear.
PathRows rows_by_label(const Table& table, const ProfileColumns& columns,
                       std::vector<std::string>& notes) {
  const bool is_own_number = columns.labels.size() == 1 && columns.labels[0]->texts.empty();
  std::map<std::string, double> numbers;
  PathRows rows;
  for (size_t row = 0; row < table.rows(); ++row) {
    std::string label;
    for (const Table::Column* column : columns.labels) {
      const auto text = column->texts.find(row);
      if (text != column->texts.end() &&
          (text->second.empty() || column->texts.size() < table.rows())) {
        table.refuse_cell(*column, row);
      }
      label += text != column->texts.end() ? text->second + "\n"
                                           : fmt::format("{}\n", column->values[row]);
    }
    const double number = numbers.emplace(label, static_cast<double>(numbers.size())).first->second;
    rows[is_own_number ? columns.labels[0]->values[row] : number].push_back(row);
  }
  if (!is_own_number && !columns.labels.empty()) {
    notes.push_back(
        fmt::format("the paths of {} are numbered from 0, in the order they appear", table.name));
  }
  return rows;
}

/// The 7 of a comment "# path 7" between the row and the one before it.
std::optional<double> label_above(const Table& table, size_t row) {
  std::optional<double> label;
  for (auto comment = table.comments.upper_bound(row > 0 ? table.lines[row - 1] : 0);
       comment != table.comments.end() && comment->first < table.lines[row]; ++comment) {
    const auto parts = words(comment->second, " \t:=#,;");
    if (parts.size() > 1 && is_listed(parts[0], path_label_names) && cell_number(parts[1])) {
      label = cell_number(parts[1]);
    }
  }
  return label && std::isfinite(*label) ? label : std::nullopt;
}

/// The rows at which a path starts: after a comment or a blank line, where the time starts again.
std::vector<size_t> block_starts(const Table& table, const std::vector<double>& times) {
  const auto moves = std::adjacent_find(times.begin(), times.end(), std::not_equal_to());
  const double direction = moves != times.end() && moves[1] < moves[0] ? -1 : 1;
  const auto gap = [&](size_t row) { return table.lines[row] - table.lines[row - 1]; };
  std::vector<size_t> starts{0};
  std::vector<size_t> others;
  size_t least_gap = table.lines.back();
  for (size_t row = 1; row < times.size(); ++row) {
    if (gap(row) < 2) {
      continue;
    }
    const auto label = label_above(table, row);
    const auto before = label_above(table, starts.back());
    if (direction * (times[row] - times[row - 1]) < 0 || (label && before && label != before)) {
      starts.push_back(row);
      least_gap = std::min(least_gap, gap(row));
    } else {
      others.push_back(row);
    }
  }
  for (const size_t row : others) {
    if (starts.size() > 1 && gap(row) >= least_gap && !label_above(table, 0)) {
      table.refuse_line(table.lines[row], "a new path may start here, or the last one go on: tell "
                                          "the paths apart with a column named path");
    }
  }
  return starts;
}

/// Blocks are no paths if they are the points of a grid, or one path's pieces in the wrong order.
void check_blocks(const Table& table, const ProfileColumns& columns, const PathRows& blocks) {
  const auto stands_still = [&](const Table::Column* place) {
    return std::all_of(blocks.begin(), blocks.end(), [&](const auto& block) {
      return std::all_of(block.second.begin(), block.second.end(), [&](size_t row) {
        return place->values[row] == place->values[block.second[0]];
      });
    });
  };
  if (!columns.places.empty() &&
      std::all_of(columns.places.begin(), columns.places.end(), stands_still)) {
    table.refuse_line(0, fmt::format("each block of rows stays at one place, so {}", field_advice));
  }
  const std::vector<double>& times = columns.time->values;
  const auto span_of = [&](const std::vector<size_t>& rows) {
    return std::minmax(times[rows.front()], times[rows.back()]);
  };
  for (auto block = blocks.begin(), next = std::next(block); next != blocks.end(); block = next++) {
    const auto [first, last] = span_of(block->second);
    const auto [next_first, next_last] = span_of(next->second);
    if ((next_last <= first || last <= next_first) && !label_above(table, next->second[0])) {
      table.refuse_line(table.lines[next->second[0]],
                        "the time turns back, to a new path or to an earlier piece of this one: "
                        "sort the rows, or tell the paths apart with a column named path");
    }
  }
}

/// Blocks have the numbers that the comments above them give, or else count from 0.
PathRows rows_by_block(const Table& table, std::vector<size_t> starts,
                       std::vector<std::string>& notes) {
  std::set<double> labels;
  for (const size_t start : starts) {
    if (const auto label = label_above(table, start)) {
      labels.insert(*label);
    }
  }
  const bool is_labelled = labels.size() == starts.size();
  notes.push_back(fmt::format("{} is read as {} paths, split at comments or blank lines and "
                              "numbered {}",
                              table.name, starts.size(),
                              is_labelled ? "by the comments" : "from 0"));
  starts.push_back(table.rows());
  PathRows blocks;
  for (size_t i = 0; i + 1 < starts.size(); ++i) {
    auto& rows = blocks[is_labelled ? *label_above(table, starts[i]) : static_cast<double>(i)];
    rows.resize(starts[i + 1] - starts[i]);
    std::iota(rows.begin(), rows.end(), starts[i]);
  }
  return blocks;
}

/// A time that stands twice is a jump. But the rows of a grid, or of paths that take turns, repeat
/// their times too. A staircase is flat between its jumps, and they are not.
void check_repeated_times(const Table& table, const ProfileColumns& columns,
                          const std::vector<size_t>& rows, const std::vector<double>& values) {
  const std::vector<double>& times = columns.time->values;
  size_t jumps_in_a_row = 0;
  bool has_idle_start = false; // A value that the first time jumps away from would mean nothing.
  for (size_t first = 0, end = 1; first < rows.size(); first = end++) {
    size_t changes = 0;
    for (; end < rows.size() && times[rows[end]] == times[rows[first]]; ++end) {
      changes += values[rows[end]] != values[rows[end - 1]] ? 1 : 0;
      const bool moves =
          std::any_of(columns.places.begin(), columns.places.end(), [&](auto* place) {
            return place->values[rows[end]] != place->values[rows[first]];
          });
      if (moves || changes > 1) {
        table.refuse_line(table.lines[rows[end]],
                          fmt::format("the table has several {} at the time {}, so {}",
                                      moves ? "places" : "values", times[rows[end]], field_advice));
      }
    }
    const bool is_flat =
        !has_idle_start && first > 0 && values[rows[first]] == values[rows[first - 1]];
    jumps_in_a_row = changes == 0 ? 0 : is_flat ? 1 : jumps_in_a_row + 1;
    has_idle_start = changes > 0 && (first == 0 ? values[rows[0]] != 0 : has_idle_start);
    if (jumps_in_a_row >= (has_idle_start ? 2U : 3U)) {
      table.refuse_line(table.lines[rows[first]],
                        "time after time stands twice, as if the rows of two paths took turns: "
                        "tell the paths apart with a column named path");
    }
  }
}

} // namespace

PathRows rows_by_path(const Table& table, const ProfileColumns& columns,
                      std::vector<std::string>& notes) {
  if (columns.labels.empty() && columns.values.size() == 1) {
    if (const auto starts = block_starts(table, table.numbers(*columns.time)); starts.size() > 1) {
      PathRows blocks = rows_by_block(table, starts, notes);
      check_blocks(table, columns, blocks);
      return blocks;
    }
  }
  return rows_by_label(table, columns, notes);
}

std::vector<size_t> order_path(const Table& table, const ProfileColumns& columns,
                               std::vector<size_t> rows, const std::vector<double>& values) {
  const std::vector<double>& times = columns.time->values;
  if (rows.size() < 2) {
    table.refuse_line(table.lines[rows[0]], "a path needs at least two rows");
  }
  const auto moved = std::find_if(rows.begin(), rows.end(),
                                  [&](size_t row) { return times[row] != times[rows[0]]; });
  const double direction = moved != rows.end() && times[*moved] < times[rows[0]] ? -1 : 1;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (times[rows[i]] < 0 || values[rows[i]] < 0) {
      table.refuse_line(table.lines[rows[i]], "times and values must be 0 or more");
    }
    if (i > 0 && direction * (times[rows[i]] - times[rows[i - 1]]) < 0) {
      table.refuse_line(
          table.lines[rows[i]],
          fmt::format("the time turns back: sort the rows, or tell the paths apart "
                      "with a column named path{}",
                      columns.places.empty() ? "" : ". A grid in x and y is a field, not a path"));
    }
  }
  if (direction < 0) {
    std::reverse(rows.begin(), rows.end());
  }
  check_repeated_times(table, columns, rows, values);
  return rows;
}

} // namespace gluonscan
