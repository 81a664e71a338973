#include "choices/registry/registry.hpp"
#include "choices/registry/table_report.hpp"
#include "tables/rate_table.hpp"

namespace gluonscan {
namespace {

/// The table holds the whole rate, so a temperature only sets the partons' masses.
bool needs_temperature(const Scan& scan) { return scan.choice("masses") == "thermal"; }

Names rate_table_keys(const Scan& scan) {
  return needs_temperature(scan) ? Names{"rate_file", "rate_columns", "TL", "T", "mD"}
                                 : Names{"rate_file", "rate_columns", "mu"};
}

Scattering read_tabulated_rate(Inputs& inputs) {
  const Scan& scan = inputs.scan;
  const RateTable table = read_rate_table(scan.tables.at("rate_file"), scan.choice("rate_columns"));
  tell(inputs, table.report);
  return {.shape = table.rates.rate,
          .strength = 1,
          .screening2 = 1,
          .variables = needs_temperature(scan) ? Scattering::Variables::temperature
                                               : Scattering::Variables::density,
          .density = std::nullopt,
          .other_shape = table.rates.alternative};
}

} // namespace

void declare_rate_table(Registry& registry) {
  registry.add_key({.name = "rate_file",
                    .kind = Key::Kind::table,
                    .place = 40,
                    .group = help::what,
                    .meaning = "a table of C(b) or C(q), for rate = table"});
  registry.add_key({.name = "rate_columns",
                    .kind = Key::Kind::text,
                    .place = 45,
                    .group = help::what,
                    .meaning = "a header for the rate table, such as 'b[fm], -, C[1/fm]'"});
  registry.add_rate(
      {.about = {.name = "table",
                 .summary = "a table of C(b) or C(q)",
                 .keys = rate_table_keys,
                 .check = [](const Scan& scan) { scan.require_one_of({"rate_file"}, "rate"); },
                 .format_version = 1},
       .read = read_tabulated_rate});
}

} // namespace gluonscan
