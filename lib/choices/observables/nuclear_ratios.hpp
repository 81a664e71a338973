#pragma once

#include "choices/registry/setup.hpp"
#include "raa/response/yields.hpp"

namespace gluonscan {

class Registry;

/// What the parton densities of the nuclei do to each species' spectrum, before any loss: the keys
/// `nuclear` and `nuclear_file` (docs/hadrons.md).
class NuclearRatios {
public:
  /// Reads the tables, if the scan asks for any.
  explicit NuclearRatios(Setup& setup);

  static Names keys(const Scan& scan);
  /// Throws an InputError if the built-in ratios lack their nucleus or their energy.
  static void check(const Scan& scan);
  static void declare_keys(Registry& registry);

  /// One for each energy of the scan, or the file's, or none.
  const std::map<double, PartonTable>& tables() const { return tables_; }
  void apply(PartonSpectrum& spectrum, const Shared& at) const;

private:
  std::map<double, PartonTable> tables_; ///< by the value of `energy_`
  Parameter energy_;
};

} // namespace gluonscan
