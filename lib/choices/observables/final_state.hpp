#pragma once

#include "choices/observables/nuclear_ratios.hpp"
#include "raa/response/partons.hpp"

namespace gluonscan {

/// What is observed at a momentum pT: partons, or the hadrons that they fragment into.
class FinalState {
public:
  /// Reads the tables. Throws an InputError for a pT that they don't reach.
  explicit FinalState(Setup& setup);

  static Names keys(const Scan& scan);
  /// Throws an InputError unless the scan gives pT and a spectrum.
  static void check(const Scan& scan);

  /// Those that count.
  Names species() const;
  Production production(const Shared& at) const;
  bool has_masses(const Shared& at) const;

private:
  void read_spectra(Setup& setup);
  void check_spectra(const Setup& setup, const PartonTable& table) const;
  void check_ratios(const Setup& setup, const PartonTable& ratios) const;
  void check_reach(const Setup& setup, const PartonTable& table) const;
  void note_unused_species(const Setup& setup, const PartonTable& table) const;
  Names species_of(const PartonTable& table) const;
  void assign_masses(Setup& setup);
  double mass_of(const std::string& species, const Shared& at) const;

  std::shared_ptr<const FragmentationTable> fragmentation_;
  std::map<double, PartonTable> tables_; ///< by the value of `choice_`
  Parameter choice_;                     ///< the exponent, or the collision energy
  std::string parton_;                   ///< empty if every species counts
  Names heavy_species_;                  ///< that take the key mQ, if the scan gives it
  Parameter heavy_mass_;
  Parameter colours_;
  NuclearRatios nuclear_;
};

} // namespace gluonscan
