#include "raa/hadrons/spectrum_table.hpp"

#include "input/readings.hpp"
#include "input/text.hpp"
#include "raa/hadrons/species_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace gluonscan {
namespace {

using std::size_t;

TableKind spectrum_kind() {
  return species_table("spectrum_columns", "pT[GeV], charm[pb/GeV], -, -",
                       {{.names = "pT p_perp p transverse_momentum",
                         .meaning = "the transverse momentum",
                         .unit = "GeV",
                         .notes_missing_unit = true}});
}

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

/// In rising order of pT, without the rows at either end in which a spectrum is 0.
std::vector<size_t> spectrum_rows(const Table& table, const std::vector<double>& momenta,
                                  const std::map<std::string, const Table::Column*>& species) {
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
      table.refuse_line(table.lines[rows[i]], "pT and the spectra must be above 0");
    }
    if (i > 0 && momenta[rows[i]] == momenta[rows[i - 1]]) {
      table.refuse_line(
          table.lines[rows[i]],
          fmt::format("pT = {} stands in line {} too", momenta[rows[i]], table.lines[rows[i - 1]]));
    }
  }
  if (rows.size() < 4) {
    table.refuse_line(0, "a table of spectra needs at least four rows in which all are above 0");
  }
  return rows;
}

PartonTable parse_spectrum_table(const TableFile& file, const std::string& header) {
  const Table table = parse_table(file, spectrum_kind(), header);
  const Columns columns(table, spectrum_kind());
  const auto species = species_among(columns);
  const std::vector<double> momenta = columns.values("pT");
  const std::vector<size_t> rows = spectrum_rows(table, momenta, species);

  PartonTable read{{}, {}, columns.report()};
  for (const size_t row : rows) {
    read.pT.push_back(momenta[row]);
  }
  const SpectrumUnit first = spectrum_unit(table, *species.begin()->second);
  for (const auto& [name, column] : species) {
    const SpectrumUnit unit = spectrum_unit(table, *column);
    if ((unit.barns > 0) != (first.barns > 0) || unit.rest != first.rest) {
      table.refuse_header(table.header_line, "give the spectra of all species in one unit");
    }
    const double factor = unit.barns > 0 ? unit.barns / first.barns : 1;
    for (const size_t row : rows) {
      if (!std::isnormal(read.spectra[name].emplace_back(factor * column->values[row]))) {
        table.refuse_line(table.lines[row], "a value is out of range");
      }
    }
  }
  if (rows.size() < table.rows()) {
    read.report.notes.push_back(
        fmt::format("{} is read from pT = {} to {} GeV, where all its spectra are above 0",
                    file.name, read.pT.front(), read.pT.back()));
  }
  return read;
}

} // namespace

PartonTable read_spectrum_table(const TableFile& file, const std::string& header) {
  return read_once(
      file, [&](const TableFile& text) { return parse_spectrum_table(text, header); }, header);
}

} // namespace gluonscan
