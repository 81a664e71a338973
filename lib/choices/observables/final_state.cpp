#include "choices/observables/final_state.hpp"

#include "choices/registry/table_report.hpp"
#include "input/text.hpp"
#include "physics/splitting.hpp"
#include "raa/hadrons/builtin_tables.hpp"

#include <fmt/format.h>

namespace gluonscan {
namespace {

/// In GeV, unless the scan gives mQ. They are those with which Pythia made the built-in tables.
const std::map<std::string, double> usual_masses{{"charm", 1.5}, {"bottom", 4.8}};

/// Partons this many times faster than the fastest that is observed hardly feed it.
constexpr double feeding_range = 10;

Names heavy_among(Names species) {
  std::erase_if(species, [](const std::string& name) { return !usual_masses.contains(name); });
  return species;
}

} // namespace

FinalState::FinalState(Setup& setup)
    : parton_(setup.scan.choice("parton")), colours_(setup.parameter("Nc")), nuclear_(setup) {
  const Scan& scan = setup.scan;
  if (scan.has("hadron") || scan.has("fragmentation_file")) {
    fragmentation_ = std::make_shared<const FragmentationTable>(
        read_fragmentation(scan.has("hadron") ? builtin_fragmentation(scan.choice("hadron"))
                                              : scan.tables.at("fragmentation_file"),
                           scan.choice("fragmentation_columns")));
    if (!scan.has("hadron")) {
      tell(setup, fragmentation_->report());
    }
    const Names fragmenting = fragmentation_->species();
    if (parton_ == "quark" && std::ranges::count(fragmenting, parton_) == 0 &&
        heavy_among(fragmenting).size() == 1) { // Then that is the quark that is meant.
      parton_ = heavy_among(fragmenting)[0];
    }
    if (!parton_.empty() && std::count(fragmenting.begin(), fragmenting.end(), parton_) == 0) {
      throw InputError(fmt::format("{} doesn't fragment into this hadron: it comes from {}",
                                   scan.describe("parton"), in_prose(fragmenting)));
    }
  }
  if (scan.has("spectrum_power")) {
    choice_ = setup.parameter("spectrum_power");
  } else {
    read_spectra(setup);
    if (scan.has("parton")) {
      setup.note(fmt::format("{} leaves out the other species of the spectra{}",
                             scan.describe("parton"),
                             fragmentation_ ? ", and the hadrons that they give" : ""));
    }
  }
  for (const char* own : {"spectrum_file", "spectrum_power"}) {
    if (scan.has(own) && scan.has("sqrt_s")) {
      setup.note(fmt::format("the spectrum is that of {}, and not the built-in one of sqrt_s",
                             scan.mention(own)));
    }
  }
  assign_masses(setup);
  for (const auto& [energy, ratios] : nuclear_.tables()) {
    check_ratios(setup, ratios);
  }
}

Names FinalState::species() const {
  return tables_.empty() ? Names{parton_} : species_of(tables_.begin()->second);
}

void FinalState::assign_masses(Setup& setup) {
  const Names species = this->species();
  const Names heavy = heavy_among(species);
  const Axis* given = setup.scan.axis("mQ");
  const bool has_mass = given != nullptr ? given->values() != std::vector{0.0} : !heavy.empty();
  if (has_mass) {
    setup.remarks.corrections.push_back({{1, 2, 0}, "the energy loss of a heavy quark"});
  }
  if (given == nullptr) {
    for (const std::string& name : heavy) {
      const std::pair fact(name, fmt::format("a mass of {} GeV", usual_masses.at(name)));
      if (std::ranges::count(setup.remarks.facts, fact) == 0) { // Each method comes by.
        setup.remarks.facts.push_back(fact);
      }
    }
    if (!heavy.empty() && heavy.size() < species.size()) {
      setup.note(fmt::format("the masses of {} count, which takes much longer: mQ = 0 leaves them "
                             "out",
                             in_prose(heavy)));
    }
    return;
  }
  if (heavy.size() > 1 && has_mass) {
    throw InputError(setup.scan.mention("mQ") +
                     " can't be the mass of both charm and bottom: leave it out, give 0 for no "
                     "masses, or give a spectrum of one of them");
  }
  heavy_species_ = heavy.empty() ? Names{"quark"} : heavy;
  if (std::ranges::count(species, heavy_species_[0]) == 0) {
    throw InputError(setup.scan.mention("mQ") + " needs a quark, and the scan has only gluons");
  }
  if (has_mass && heavy.empty() && fragmentation_) {
    setup.note(setup.scan.mention("mQ") + " is the mass of the light quarks where a hadron comes "
                                          "from neither charm nor bottom");
  }
  heavy_mass_ = setup.parameter("mQ");
}

double FinalState::mass_of(const std::string& species, const Shared& at) const {
  return std::ranges::count(heavy_species_, species) > 0 ? heavy_mass_(at)
         : usual_masses.contains(species)                ? usual_masses.at(species)
                                                         : 0;
}

void FinalState::read_spectra(Setup& setup) {
  const Scan& scan = setup.scan;
  if (scan.has("spectrum_file")) {
    const PartonTable& table = tables_[1] =
        read_spectrum_table(scan.tables.at("spectrum_file"), scan.choice("spectrum_columns"));
    tell(setup, table.report);
    check_spectra(setup, table);
    note_unused_species(setup, table);
    return;
  }
  choice_ = setup.parameter("sqrt_s");
  const EnergySeries series = builtin_spectra();
  for (const double energy : scan.axis("sqrt_s")->values()) {
    check_spectra(setup, tables_[energy] = series.at(energy));
  }
}

void FinalState::note_unused_species(const Setup& setup, const PartonTable& table) const {
  if (!parton_.empty() || !fragmentation_) {
    return;
  }
  const Names used = species_of(table);
  for (const auto& [species, spectrum] : table.spectra) {
    if (std::ranges::count(used, species) == 0) {
      setup.note(fmt::format("the {} spectrum of {} is left out: it has no fragmentation function",
                             species, table.name));
    }
  }
  for (const std::string& species : fragmentation_->species()) {
    if (!table.spectra.contains(species)) {
      setup.note(
          fmt::format("the {} fragments into this hadron, but is left out: {} has no spectrum "
                      "of it",
                      species, table.name));
    }
  }
}

Names FinalState::species_of(const PartonTable& table) const {
  Names used;
  const Names fragmenting = fragmentation_ ? fragmentation_->species() : Names();
  for (const auto& [species, spectrum] : table.spectra) {
    if ((parton_.empty() || species == parton_) &&
        (!fragmentation_ || std::count(fragmenting.begin(), fragmenting.end(), species) > 0)) {
      used.push_back(species);
    }
  }
  return used;
}

void FinalState::check_spectra(const Setup& setup, const PartonTable& table) const {
  if (species_of(table).empty()) {
    throw InputError(
        fmt::format("{} has no spectrum of {}", table.name,
                    parton_.empty() ? in_prose(fragmentation_->species(), "or") : parton_));
  }
  check_reach(setup, table);
}

void FinalState::check_ratios(const Setup& setup, const PartonTable& ratios) const {
  Names lacking = species();
  std::erase_if(lacking, [&](const std::string& name) { return ratios.spectra.contains(name); });
  if (!lacking.empty()) {
    throw InputError(fmt::format("{} has no ratio of {}, which this scan counts: give each species "
                                 "a column, of ones if it is to stay as in pp",
                                 ratios.name, in_prose(lacking, "or")));
  }
  const Scan& scan = setup.scan;
  const double softest = std::ranges::min(scan.axis("pT")->values());
  if (scan.has("nuclear_file") && fragmentation_ &&
      softest < ratios.pT.front() * fragmentation_->z_max()) {
    throw InputError(fmt::format(
        "{}: hadrons of {} GeV come from partons down to {:.4g} GeV, but {} starts at {:.4g} GeV",
        scan.mention("pT"), softest, softest / fragmentation_->z_max(), ratios.name,
        ratios.pT.front()));
  }
  check_reach(setup, ratios);
  const bool end_together =
      !scan.has("nuclear_file") && !scan.has("spectrum_file") && !tables_.empty();
  if (!end_together &&
      ratios.pT.back() < feeding_range * std::ranges::max(scan.axis("pT")->values())) {
    setup.note(fmt::format("{} ends at {:.4g} GeV: faster partons keep its last ratios, and the "
                           "errors count that guess",
                           ratios.name, ratios.pT.back()));
  }
  if (!scan.has("nuclear_file") && heavy_species_ == Names{"quark"} &&
      std::ranges::max(scan.axis("mQ")->values()) > 0) {
    setup.note("the quark of mass mQ takes the nuclear ratio of the light quarks");
  }
}

void FinalState::check_reach(const Setup& setup, const PartonTable& table) const {
  const double lowest = table.pT.front() * (fragmentation_ ? fragmentation_->z_min() : 1);
  const double highest = table.pT.back() * (fragmentation_ ? fragmentation_->z_max() : 1);
  for (const double pT : setup.scan.axis("pT")->values()) {
    if (pT < lowest || pT > highest || (fragmentation_ && (pT == lowest || pT == highest))) {
      throw InputError(
          fmt::format("{}: {} GeV is beyond {}, whose partons span {:.4g} to {:.4g} GeV",
                      setup.scan.mention("pT"), pT, table.name, table.pT.front(), table.pT.back()));
    }
    if (fragmentation_ && pT < table.pT.front() * fragmentation_->z_max()) {
      setup.note(fmt::format("hadrons below {:.4g} GeV lack the partons below {}, which starts at "
                             "{:.4g} GeV: their errors count that",
                             table.pT.front() * fragmentation_->z_max(), table.name,
                             table.pT.front()));
    }
  }
}

Production FinalState::production(const Shared& at) const {
  std::vector<Source> sources;
  const auto add = [&](PartonSpectrum spectrum) {
    const double casimir = spectrum.species == "gluon" ? colours_(at) : quark_casimir(colours_(at));
    spectrum.mass = mass_of(spectrum.species, at);
    nuclear_.apply(spectrum, at);
    sources.push_back({casimir, std::move(spectrum)});
  };
  if (tables_.empty()) {
    add(power_law_spectrum(parton_, choice_(at)));
  } else {
    const PartonTable& table = tables_.at(choice_(at));
    for (const std::string& species : species_of(table)) {
      add(tabulated_spectrum(table, species));
    }
  }
  return {sources, fragmentation_};
}

bool FinalState::has_masses(const Shared& at) const {
  return std::ranges::any_of(species(), [&](const auto& name) { return mass_of(name, at) > 0; });
}

} // namespace gluonscan
