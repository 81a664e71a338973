#include "raa/hadrons/energy_series.hpp"

#include "errors/error.hpp"
#include "numerics/polynomial.hpp"

#include <fmt/format.h>

#include <cmath>

namespace gluonscan {
namespace {

PartonTable interpolated(const std::map<double, PartonTable>& tables, double sqrt_s) {
  std::vector<double> nodes;
  nodes.reserve(tables.size());
  for (const auto& [energy, table] : tables) {
    nodes.push_back(std::log(energy));
  }
  std::vector<double> weights(nodes.size());
  LagrangeBasis(nodes).evaluate(std::log(sqrt_s), weights);

  PartonTable found = tables.begin()->second;
  const auto interpolate = [&](const auto& column_of) {
    for (size_t row = 0; row < found.pT.size(); ++row) {
      double sum = 0;
      for (size_t i = 0; const auto& [energy, table] : tables) {
        sum += weights[i++] * std::log(column_of(table).at(row));
      }
      column_of(found)[row] = std::exp(sum);
    }
  };
  interpolate([](auto& table) -> auto& { return table.pT; });
  for (const auto& entry : tables.begin()->second.spectra) {
    interpolate([&](auto& table) -> auto& { return table.spectra.at(entry.first); });
  }
  // A pT that is typed at an end of the table must not miss it by rounding.
  for (double* end : {&found.pT.front(), &found.pT.back()}) {
    *end = std::round(*end * 1e8) / 1e8;
  }
  return found;
}

} // namespace

PartonTable EnergySeries::at(double sqrt_s) const {
  const double typed = round_to_typed(sqrt_s);
  const double lowest = tables.begin()->first;
  const double highest = tables.rbegin()->first;
  if (typed < lowest || typed > highest) {
    throw InputError(fmt::format("{} is for sqrt_s from {} to {} GeV, and not for {} GeV", name,
                                 lowest, highest, typed));
  }
  PartonTable found = tables.contains(typed) ? tables.at(typed) : interpolated(tables, sqrt_s);
  found.name = fmt::format("{} for {:.6g} GeV", name, typed);
  return found;
}

} // namespace gluonscan
