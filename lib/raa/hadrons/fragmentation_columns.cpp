// Fragmentation functions as columns: z, perhaps Q, and D for each species.

#include "input/readings.hpp"
#include "input/text.hpp"
#include "raa/hadrons/lhapdf_member.hpp"
#include "raa/hadrons/species_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

bool is_momentum_fraction(std::string_view name) { return is_among(fold_name(name), "z zh x"); }
bool is_fragmentation_scale(std::string_view name) { return is_among(name, "Q mu muF mu_F scale"); }

bool marks_fragmentation_header(std::string_view name) {
  return is_momentum_fraction(name) || is_fragmentation_scale(name) || !species_named(name).empty();
}

std::vector<double> distinct(const std::vector<double>& values) {
  const std::set<double> sorted(values.begin(), values.end());
  return {sorted.begin(), sorted.end()};
}

size_t place_among(const std::vector<double>& nodes, double value) {
  return static_cast<size_t>(std::lower_bound(nodes.begin(), nodes.end(), value) - nodes.begin());
}

/// Each row's place in the block, which the rows must fill once.
std::vector<size_t> lay_out(const Table& table, const std::vector<double>& zs,
                            const std::vector<double>& scales, FragmentationTable::Block& block) {
  block.zs = distinct(zs);
  block.scales = distinct(scales);
  std::vector<size_t> places;
  std::set<size_t> taken;
  for (size_t row = 0; row < table.rows(); ++row) {
    if (zs[row] < 1e-20 || zs[row] > 1 || scales[row] < 1e-20 || scales[row] > 1e20) {
      table.refuse_line(table.lines[row], "z must be above 0 and at most 1, and Q above 0");
    }
    places.push_back(place_among(block.scales, scales[row]) * block.zs.size() +
                     place_among(block.zs, zs[row]));
    if (!taken.insert(places.back()).second) {
      table.refuse_line(table.lines[row], fmt::format("z = {} stands twice", zs[row]));
    }
  }
  if (block.zs.size() < 2 || block.zs.size() * block.scales.size() != table.rows()) {
    table.refuse_line(0, "the table needs two values of z or more, and the same ones for each Q");
  }
  return places;
}

FragmentationTable parse_fragmentation(const TableFile& file) {
  if (is_lhapdf(file.text)) {
    return read_lhapdf_member(file);
  }
  const Table table = parse_table(file.text, file.name, {marks_fragmentation_header});
  const Table::Column* z = argument_column(table, is_momentum_fraction);
  const Table::Column* scale = argument_column(table, is_fragmentation_scale);
  if (z == nullptr) {
    table.refuse_line(table.header_line, "expected a column named z");
  }
  const auto species = species_columns(table, {z, scale});
  FragmentationTable::Block block;
  const std::vector<size_t> places = lay_out(
      table, table.values_in(*z, "1"),
      scale != nullptr ? table.values_in(*scale, "GeV") : std::vector(table.rows(), 1.0), block);

  std::vector<std::string> notes = table.notes;
  for (const auto& [name, column] : species) {
    if (!column->unit.empty()) {
      table.refuse_line(table.header_line,
                        fmt::format("column {} must be D(z) itself, with no unit or factor",
                                    cite(column->heading)));
    }
    const std::vector<double>& values = table.numbers(*column);
    std::vector<double>& laid_out = block.values[name];
    laid_out.resize(values.size());
    for (size_t row = 0; row < values.size(); ++row) {
      if (std::abs(values[row]) > 1e100) {
        table.refuse_line(table.lines[row], "a value is out of range");
      }
      laid_out[places[row]] = values[row];
    }
    if (*std::min_element(values.begin(), values.end()) < 0) {
      notes.push_back(
          fmt::format("{} has values below 0 for the {}, which are kept", file.name, name));
    }
  }
  return {{std::move(block)}, std::move(notes)};
}

} // namespace

FragmentationTable read_fragmentation(const TableFile& file) {
  return read_once(file, parse_fragmentation);
}

} // namespace gluonscan
