#pragma once

#include "raa/hadrons/energy_series.hpp"

/// The tables that scans/hadrons/make_tables.py makes from Pythia 8.
namespace gluonscan {

/// The values of sqrt(s) that have tables, in GeV and rising.
std::vector<double> builtin_energies();
/// Of pp.
EnergySeries builtin_spectra();
/// Of A+A to pp, for a name that the key `nucleus` takes. Throws InputError for another.
EnergySeries builtin_nuclear_ratios(std::string_view nucleus);

std::vector<std::string> builtin_hadrons();
/// For `read_fragmentation`. Its Q is the parton's momentum. Throws InputError for another hadron.
TableFile builtin_fragmentation(std::string_view hadron);

} // namespace gluonscan
