#include "raa/hadrons/spectrum_table.hpp"

#include "input/readings.hpp"
#include "input/text.hpp"
#include "raa/hadrons/species_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

namespace gluonscan {
namespace {

using std::size_t;

constexpr Role momentum_role{.names = "pT p_perp p transverse_momentum",
                             .meaning = "the transverse momentum",
                             .unit = "GeV",
                             .notes_missing_unit = true};

/// No nuclear densities move a whole spectrum by this factor. A table that does is of something
/// else, such as per cents, or a ratio that isn't divided by the number of pairs of nucleons.
constexpr double implausible_ratio = 10;

/// A unit of dsigma/dpT or dN/dpT, such as "pb/GeV".
struct SpectrumUnit {
  double barns = 0; ///< 0 if it names no cross-section
  Unit rest;
};

SpectrumUnit spectrum_unit(const Table& table, const Table::Column& column) {
  constexpr std::array<std::pair<std::string_view, double>, 7> areas{{{"mb", 1e-3},
                                                                      {"mub", 1e-6},
                                                                      {"ub", 1e-6},
                                                                      {"nb", 1e-9},
                                                                      {"pb", 1e-12},
                                                                      {"fb", 1e-15},
                                                                      {"b", 1}}};
  std::string_view text = column.unit;
  SpectrumUnit unit;
  for (const auto& [name, barns] : areas) {
    if (unit.barns == 0 && text.starts_with(name)) {
      unit.barns = barns;
      text = trim(text.substr(name.size() + (text.substr(name.size()).starts_with('*') ? 1 : 0)));
    }
  }
  if (text.empty() || is_among(text, "a.u. au arb arb.")) {
    return unit;
  }
  // An invariant yield, in 1/GeV^2, is steeper by a power of pT.
  const auto rest = parse_unit(text == "/(GeV/c)" ? "/GeV" : text);
  if (!rest || (rest->dimension() != -1 && (rest->dimension() != -3 || unit.barns > 0))) {
    table.refuse_header(
        table.header_line,
        fmt::format("the unit of column {} is not that of dsigma/dpT, such as mb/GeV",
                    cite(column.heading)));
  }
  unit.rest = *rest;
  return unit;
}

/// In rising order of pT, without the rows at either end in which a species has 0. `what` names
/// the values.
std::vector<size_t> spectrum_rows(const Table& table, const std::vector<double>& momenta,
                                  const std::map<std::string, const Table::Column*>& species,
                                  std::string_view what) {
  std::vector<size_t> rows(table.rows());
  std::iota(rows.begin(), rows.end(), 0);
  std::stable_sort(rows.begin(), rows.end(),
                   [&](size_t a, size_t b) { return momenta[a] < momenta[b]; });
  const auto least = [&](size_t row) {
    double value = momenta[row];
    for (const auto& [name, column] : species) {
      value = std::min(value, table.numbers(*column)[row]);
    }
    return value;
  };
  const auto is_zero = [&](size_t row) { return least(row) == 0; };
  rows.erase(std::find_if_not(rows.rbegin(), rows.rend(), is_zero).base(), rows.end());
  rows.erase(rows.begin(), std::find_if_not(rows.begin(), rows.end(), is_zero));
  for (size_t i = 0; i < rows.size(); ++i) {
    if (least(rows[i]) <= 0) {
      table.refuse_line(table.lines[rows[i]], fmt::format("pT and the {} must be above 0", what));
    }
    if (i > 0 && momenta[rows[i]] == momenta[rows[i - 1]]) {
      table.refuse_line(
          table.lines[rows[i]],
          fmt::format("pT = {} stands in line {} too", momenta[rows[i]], table.lines[rows[i - 1]]));
    }
  }
  if (rows.size() < 4) {
    table.refuse_line(
        0, fmt::format("a table of {} needs at least four rows in which all are above 0", what));
  }
  return rows;
}

/// `factor_of(column)` checks the unit of a species' column, and gives the factor on its values.
PartonTable read_species(const Table& table, const Columns& columns, std::string_view what,
                         const std::function<double(const Table::Column&)>& factor_of) {
  const auto species = species_among(columns);
  const std::vector<double> momenta = columns.values("pT");
  const std::vector<size_t> rows = spectrum_rows(table, momenta, species, what);

  PartonTable read{{}, {}, columns.report(), table.name};
  for (const size_t row : rows) {
    read.pT.push_back(momenta[row]);
  }
  for (const auto& [name, column] : species) {
    const double factor = factor_of(*column);
    for (const size_t row : rows) {
      if (!std::isnormal(read.spectra[name].emplace_back(factor * column->values[row]))) {
        table.refuse_line(table.lines[row], "a value is out of range");
      }
    }
  }
  if (rows.size() < table.rows()) {
    read.report.notes.push_back(
        fmt::format("{} is read from pT = {} to {} GeV, where all its {} are above 0", table.name,
                    read.pT.front(), read.pT.back(), what));
  }
  return read;
}

/// To within what typed numbers show.
bool is_evenly_spaced(const std::vector<double>& values) {
  const double step = (values.back() - values.front()) / static_cast<double>(values.size() - 1);
  return std::ranges::adjacent_find(values, [=](double a, double b) {
           return std::abs(b - a - step) > 0.01 * step;
         }) == values.end();
}

PartonTable parse_spectrum_table(const TableFile& file, const std::string& header) {
  const TableKind kind =
      species_table("spectrum_columns", "pT[GeV], charm[pb/GeV], -, -", {momentum_role});
  const Table table = parse_table(file, kind, header);
  const Columns columns(table, kind);
  PartonTable read = read_species(table, columns, "spectra", [&](const Table::Column& column) {
    const SpectrumUnit first = spectrum_unit(table, *species_among(columns).begin()->second);
    const SpectrumUnit unit = spectrum_unit(table, column);
    if ((unit.barns > 0) != (first.barns > 0) || unit.rest != first.rest) {
      table.refuse_header(table.header_line, "give the spectra of all species in one unit");
    }
    return unit.barns > 0 ? unit.barns / first.barns : 1;
  });
  const Table::Column& any = *species_among(columns).begin()->second;
  if (const SpectrumUnit unit = spectrum_unit(table, any);
      unit.barns > 0 && unit.rest == Unit{} && !is_evenly_spaced(read.pT)) {
    read.report.warnings.push_back(
        fmt::format("{} of {} is read as dsigma/dpT, although its unit has no 1/GeV: if it holds "
                    "the cross-section of each bin, divide it by the bin's width",
                    cite(any.heading), table.name));
  }
  return read;
}

PartonTable parse_nuclear_table(const TableFile& file, const std::string& header) {
  TableKind kind = species_table("nuclear_columns", "pT[GeV], quark, gluon, -", {momentum_role});
  kind.symbols = "R RAA R_AA ratio";
  const Table table = parse_table(file, kind, header);
  PartonTable read =
      read_species(table, Columns(table, kind), "ratios", [&](const Table::Column& column) {
        if (!column.unit.empty() && !is_no_unit(column.unit)) {
          table.refuse_header(table.header_line,
                              fmt::format("column {} has a unit, but a ratio of A+A to pp has none",
                                          cite(column.heading)));
        }
        return 1.0;
      });
  for (auto [species, ratios] : read.spectra) {
    std::ranges::sort(ratios);
    const double median = ratios[ratios.size() / 2];
    if (median > implausible_ratio || median < 1 / implausible_ratio) {
      table.refuse_line(0,
                        fmt::format("the ratios of the {} lie around {:.3g}: give A+A over pp for "
                                    "one pair of nucleons, which is near 1",
                                    species, median));
    }
  }
  return read;
}

} // namespace

PartonTable read_spectrum_table(const TableFile& file, const std::string& header) {
  return read_once(
      file, [&](const TableFile& text) { return parse_spectrum_table(text, header); }, header);
}

PartonTable read_nuclear_table(const TableFile& file, const std::string& header) {
  return read_once(
      file, [&](const TableFile& text) { return parse_nuclear_table(text, header); },
      "ratios: " + header);
}

} // namespace gluonscan
