#include "choices/observables/final_state.hpp"
#include "choices/registry/collision_energy.hpp"
#include "choices/registry/registry.hpp"
#include "raa/hadrons/builtin_tables.hpp"

#include <fmt/format.h>

namespace gluonscan {

Names FinalState::keys(const Scan& scan) {
  Names names{"pT", "spectrum_power", "spectrum_file", "sqrt_s", "fragmentation_file", "hadron",
              "mQ"};
  names.insert(names.end(), {"spectrum_columns", "fragmentation_columns"});
  std::ranges::copy(NuclearRatios::keys(scan), std::back_inserter(names));
  // A table's species all count, unless the scan picks one.
  if (scan.has("spectrum_power") || scan.has("parton")) {
    names.emplace_back("parton");
  }
  return names;
}

void FinalState::check(const Scan& scan) {
  scan.require_one_of({"pT"}, "observable");
  scan.require_one_of({"sqrt_s", "spectrum_file", "spectrum_power"}, "observable");
  for (const std::string table : {"spectrum", "fragmentation", "nuclear"}) {
    if (scan.has(table + "_columns") && !scan.has(table + "_file")) {
      throw InputError(fmt::format("{} needs a {}_file", scan.mention(table + "_columns"), table));
    }
  }
  check_collision_energy(scan);
  NuclearRatios::check(scan);
}

void declare_final_state_keys(Registry& registry) {
  using enum Key::Kind;
  const char* heading = "Partons and hadrons, for raa";
  registry.add_key({.name = "sqrt_s",
                    .place = 72,
                    .group = heading,
                    .meaning = "collision energy, from 130 to 14000 GeV; it gives the spectra, "
                               "unless the scan has its own",
                    .latex = R"(\sqrt{s_{NN}})",
                    .unit = "GeV"});
  registry.add_key({.name = "spectrum_power",
                    .place = 73,
                    .group = heading,
                    .meaning = "n in dsigma/dpT ~ pT^-n, for the parton",
                    .latex = "n",
                    .exclusive_group = "spectrum"});
  registry.add_key({.name = "spectrum_file",
                    .kind = table,
                    .place = 74,
                    .group = heading,
                    .meaning = "a table of pT and dsigma/dpT, with a column a species",
                    .exclusive_group = "spectrum"});
  registry.add_key(
      {.name = "hadron",
       .kind = choice,
       .place = 75,
       .group = heading,
       .meaning =
           "the hadron of the built-in fragmentation, from all species unless parton picks one",
       .choices = builtin_hadrons(),
       .exclusive_group = "fragmentation"});
  registry.add_key({.name = "fragmentation_file",
                    .kind = table,
                    .place = 76,
                    .group = heading,
                    .meaning = "a table of z and D(z), or a member of an LHAPDF set",
                    .exclusive_group = "fragmentation"});
  registry.add_key({.name = "spectrum_columns",
                    .kind = text,
                    .place = 77,
                    .group = heading,
                    .meaning = "a header for the table of spectra, such as 'pT, charm, -, -'",
                    .format_version = 3});
  registry.add_key({.name = "fragmentation_columns",
                    .kind = text,
                    .place = 78,
                    .group = heading,
                    .meaning = "a header for the table of D(z), such as 'z, Q, quark, gluon'",
                    .format_version = 3});
  NuclearRatios::declare_keys(registry);
  registry.add_key({.name = "pT",
                    .place = 420,
                    .group = heading,
                    .meaning = "transverse momentum of the parton or hadron",
                    .latex = "p_T",
                    .unit = "GeV"});
}

} // namespace gluonscan
