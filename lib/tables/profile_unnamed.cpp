#include "tables/profile_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

/// The hottest points of two paths differ by less than this: from 0.155 GeV, where the plasma ends,
/// to 0.6 GeV. An error, or an energy density, lies further from T.
constexpr double max_temperature_ratio = 4;
/// The same for a density, which goes as T^3.
constexpr double max_density_ratio = 64;

bool holds_labels(const std::vector<double>& values) {
  return std::all_of(values.begin(), values.end(), [](double x) { return x == std::floor(x); }) &&
         2 * std::set(values.begin(), values.end()).size() <= values.size();
}

bool only_rises(const std::vector<double>& values) {
  return std::is_sorted(values.begin(), values.end()) && values.front() < values.back();
}

/// Whether the first row may be the times: it rises, and the rows below don't keep that order.
bool looks_transposed(const Table& table) {
  const auto rises_from = [&](size_t first, size_t row) {
    for (size_t i = first + 1; i < table.columns.size(); ++i) {
      if (table.columns[i].values[row] <= table.columns[i - 1].values[row]) {
        return false;
      }
    }
    return true;
  };
  const size_t width = table.columns.size();
  const std::vector<double>& first = table.columns[0].values;
  if (table.rows() > width || !rises_from(0, 0)) {
    return false;
  }
  if (first[1] < first[0]) {
    return true;
  }
  const bool reaches_further =
      table.columns.back().values[0] > *std::max_element(first.begin(), first.end());
  return width > 2 && !rises_from(1, table.rows() - 1) && (width > 3 || reaches_further);
}

/// Paths side by side are of one size, and none only rises while another cools.
void check_side_by_side(const Table& table, std::string_view own) {
  const auto refuse = [&](size_t column, std::string_view why) {
    table.refuse_header(0, fmt::format("the table has no header, and its column {} doesn't look "
                                       "like a path beside the others: it {}",
                                       column + 1, why));
  };
  std::vector<double> peaks(table.columns.size());
  bool one_cools = false;
  const double direction = table.columns[0].values.back() - table.columns[0].values.front();
  for (size_t i = 1; i < peaks.size(); ++i) {
    const std::vector<double>& values = table.columns[i].values;
    peaks[i] = *std::max_element(values.begin(), values.end());
    one_cools = one_cools || direction * (values.back() - values.front()) < 0;
  }
  const double highest = *std::max_element(peaks.begin(), peaks.end());
  const double ratio = own == "T" ? max_temperature_ratio : max_density_ratio;
  const auto media = std::count_if(peaks.begin(), peaks.end(), [](double x) { return x > 0; });
  for (size_t i = 1; i < peaks.size(); ++i) {
    std::vector<double> values = table.columns[i].values;
    if (direction < 0) {
      std::reverse(values.begin(), values.end());
    }
    if (*std::min_element(values.begin(), values.end()) < 0) {
      refuse(i, "has values below 0");
    }
    if (one_cools && only_rises(values)) {
      refuse(i, "only rises, as a place or a velocity does");
    }
    if (peaks[i] > 0 ? ratio * peaks[i] < highest : media < 2) {
      refuse(i, "is of another size");
    }
  }
}

} // namespace

void assume_profile_header(Table& table, std::string_view own) {
  std::vector<std::string_view> roles(table.columns.size(), own);
  if (looks_transposed(table)) {
    table.refuse_header(table.lines[0], "the table looks transposed, with the times in its first "
                                        "row. If it is, give a name for each row");
  }
  if (roles.size() > 2 && table.columns[0].counts_rows() && only_rises(table.columns[1].values)) {
    table.refuse_header(table.lines[0], "the first column may number the rows");
  }
  const bool has_labels = roles.size() == 3 && holds_labels(table.columns[0].values);
  if (roles.size() > 2 && !has_labels) {
    check_side_by_side(table, own);
  }
  roles[0] = "path";
  roles[has_labels ? 1 : 0] = "t";
  assume_header(table, roles);
}

} // namespace gluonscan
