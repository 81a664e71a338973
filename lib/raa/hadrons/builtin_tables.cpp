#include "raa/hadrons/builtin_tables.hpp"

#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gluonscan {
namespace {

/// The texts of the files in builtin/ whose names start with the prefix, by the rest of the name.
std::map<std::string, std::string_view> embedded_tables(std::string_view prefix) {
  const std::map<std::string_view, std::string_view> files{
#include "builtin_tables.inc"
  };
  std::map<std::string, std::string_view> found;
  for (const auto& [name, text] : files) {
    if (name.starts_with(prefix)) {
      found.emplace(name.substr(prefix.size()), text);
    }
  }
  return found;
}

/// Of the files whose names are the prefix and an energy.
EnergySeries embedded_series(std::string name, std::string_view prefix,
                             PartonTable (&read)(const TableFile&, const std::string&)) {
  EnergySeries series{std::move(name), {}};
  for (const auto& [energy, text] : embedded_tables(prefix)) {
    series.tables[cell_number(energy).value()] = read({series.name, std::string(text)}, "");
  }
  return series;
}

} // namespace

std::vector<double> builtin_energies() {
  std::vector<double> energies;
  for (const auto& [energy, text] : embedded_tables("spectrum_")) {
    energies.push_back(cell_number(energy).value());
  }
  std::sort(energies.begin(), energies.end());
  return energies;
}

EnergySeries builtin_spectra() {
  return embedded_series("the built-in table", "spectrum_", read_spectrum_table);
}

EnergySeries builtin_nuclear_ratios(std::string_view nucleus) {
  EnergySeries series =
      embedded_series(fmt::format("the built-in table of the nuclear ratios of {}", nucleus),
                      fmt::format("nuclear_{}_", nucleus), read_nuclear_table);
  if (series.tables.empty()) {
    throw InputError(
        fmt::format("there are no built-in nuclear ratios of {}: give a nuclear_file", nucleus));
  }
  return series;
}

std::vector<std::string> builtin_hadrons() {
  std::vector<std::string> hadrons;
  for (const auto& [hadron, text] : embedded_tables("fragmentation_")) {
    hadrons.push_back(hadron);
  }
  return hadrons;
}

TableFile builtin_fragmentation(std::string_view hadron) {
  const auto tables = embedded_tables("fragmentation_");
  const auto table = tables.find(std::string(hadron));
  if (table == tables.end()) {
    throw InputError(fmt::format("there is built-in fragmentation for {}, but not for {}: give a "
                                 "fragmentation_file",
                                 in_prose(builtin_hadrons()), cite(hadron)));
  }
  return {fmt::format("the built-in fragmentation into {}", hadron), std::string(table->second)};
}

} // namespace gluonscan
