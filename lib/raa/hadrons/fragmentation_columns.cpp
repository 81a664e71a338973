// Fragmentation functions as columns: z, perhaps Q, and D for each species.

#include "errors/error.hpp"
#include "input/readings.hpp"
#include "input/text.hpp"
#include "raa/hadrons/lhapdf_member.hpp"
#include "raa/hadrons/species_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace gluonscan {
namespace {

using std::size_t;

TableKind fragmentation_kind() {
  return species_table("fragmentation_columns", "z, Q[GeV], quark, gluon, -",
                       {{"z z_h x", "the momentum fraction", "1"},
                        {"Q mu mu_F scale", "the scale", "GeV", Role::Need::optional, "q"}});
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

FragmentationTable parse_fragmentation(const TableFile& file, const std::string& header) {
  if (is_lhapdf(file.text)) {
    if (!header.empty()) {
      throw InputError(file.name + " is a member of an LHAPDF set, with no columns for "
                                   "fragmentation_columns to name");
    }
    return read_lhapdf_member(file);
  }
  const Table table = parse_table(file, fragmentation_kind(), header);
  const Columns columns(table, fragmentation_kind());
  FragmentationTable::Block block;
  const std::vector<size_t> places =
      lay_out(table, columns.values("z"),
              columns.has("Q") ? columns.values("Q") : std::vector(table.rows(), 1.0), block);

  TableReport report = columns.report();
  for (const auto& [name, column] : species_among(columns)) {
    if (!column->unit.empty()) {
      table.refuse_header(table.header_line,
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
      report.notes.push_back(
          fmt::format("{} has values below 0 for the {}, which are kept", file.name, name));
    }
  }
  return {{std::move(block)}, std::move(report)};
}

} // namespace

FragmentationTable read_fragmentation(const TableFile& file, const std::string& header) {
  return read_once(
      file, [&](const TableFile& text) { return parse_fragmentation(text, header); }, header);
}

} // namespace gluonscan
