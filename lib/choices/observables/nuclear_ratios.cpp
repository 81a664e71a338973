#include "choices/observables/nuclear_ratios.hpp"

#include "choices/registry/registry.hpp"
#include "choices/registry/table_report.hpp"
#include "raa/hadrons/builtin_tables.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

bool takes_builtin_ratios(const Scan& scan) {
  return scan.choice("nuclear") == "on" && !scan.has("nuclear_file");
}

} // namespace

NuclearRatios::NuclearRatios(Setup& setup) {
  const Scan& scan = setup.scan;
  if (takes_builtin_ratios(scan)) {
    energy_ = setup.parameter("sqrt_s");
    const EnergySeries series = builtin_nuclear_ratios(scan.choice("nucleus"));
    for (const double energy : scan.axis("sqrt_s")->values()) {
      tables_[energy] = series.at(energy);
    }
  } else if (scan.has("nuclear_file") && scan.choice("nuclear") == "off") {
    setup.note(
        fmt::format("{} leaves {} unused", scan.describe("nuclear"), scan.mention("nuclear_file")));
  } else if (scan.has("nuclear_file")) {
    tables_[1] = read_nuclear_table(scan.tables.at("nuclear_file"), scan.choice("nuclear_columns"));
    tell(setup, tables_[1].report);
  }
  if (scan.has("nucleus") && !takes_builtin_ratios(scan) && !setup.geometry.collision_class) {
    setup.note(fmt::format("without the built-in nuclear densities, {} only names the nuclei of {}",
                           scan.mention("nucleus"), scan.describe("profile")));
  }
}

void NuclearRatios::apply(PartonSpectrum& spectrum, const Shared& at) const {
  if (!tables_.empty()) {
    set_nuclear_ratio(spectrum, tables_.at(energy_(at)));
  }
}

/// A key that is listed gets its default. So `nucleus` isn't listed unless it is given: a history
/// may be of any nuclei.
Names NuclearRatios::keys(const Scan& scan) {
  Names names{"nuclear_file", "nuclear_columns", "nuclear"};
  if (scan.has("nucleus")) {
    names.emplace_back("nucleus");
  }
  return names;
}

void NuclearRatios::check(const Scan& scan) {
  if (!takes_builtin_ratios(scan)) {
    return;
  }
  if (!scan.has("sqrt_s")) {
    throw InputError(scan.describe("nuclear") +
                     " needs the collision energy: give sqrt_s as well, or a nuclear_file");
  }
  if (!scan.has("nucleus")) {
    throw InputError(
        fmt::format("{} needs to know the nuclei, which {} doesn't tell: give nucleus, "
                    "or a nuclear_file",
                    scan.describe("nuclear"), scan.describe("profile")));
  }
}

void NuclearRatios::declare_keys(Registry& registry) {
  using enum Key::Kind;
  const char* heading = "Partons and hadrons, for raa";
  registry.add_key({.name = "nuclear",
                    .kind = choice,
                    .place = 79,
                    .group = heading,
                    .meaning = "nuclear parton densities: EPS09 for the nucleus and sqrt_s, unless "
                               "there is a nuclear_file",
                    .fallback = "off",
                    .choices = {"off", "on"},
                    .format_version = 3});
  registry.add_key({.name = "nuclear_file",
                    .kind = table,
                    .place = 79,
                    .group = heading,
                    .meaning = "a table of pT and the ratio of A+A to pp, with a column a species; "
                               "it switches nuclear on",
                    .format_version = 3});
  registry.add_key(
      {.name = "nuclear_columns",
       .kind = text,
       .place = 79,
       .group = heading,
       .meaning = "a header for the table of nuclear ratios, such as 'pT, quark, gluon'",
       .format_version = 3});
}

} // namespace gluonscan
