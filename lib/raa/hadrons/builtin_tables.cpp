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

} // namespace

std::vector<double> builtin_energies() {
  std::vector<double> energies;
  for (const auto& [energy, text] : embedded_tables("spectrum_")) {
    energies.push_back(cell_number(energy).value());
  }
  std::sort(energies.begin(), energies.end());
  return energies;
}

std::vector<std::string> builtin_hadrons() {
  std::vector<std::string> hadrons;
  for (const auto& [hadron, text] : embedded_tables("fragmentation_")) {
    hadrons.push_back(hadron);
  }
  return hadrons;
}

TableFile builtin_spectrum(double sqrt_s) {
  std::vector<std::string> energies;
  for (const auto& [energy, text] : embedded_tables("spectrum_")) {
    if (cell_number(energy) == round_to_typed(sqrt_s)) {
      return {fmt::format("the built-in spectra at {} GeV", energy), std::string(text)};
    }
    energies.push_back(energy);
  }
  throw InputError(
      fmt::format("there are built-in spectra for sqrt_s = {} GeV, but not for {}: give "
                  "a spectrum_file or a spectrum_power",
                  in_prose(energies), sqrt_s));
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
