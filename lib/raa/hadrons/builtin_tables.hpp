#pragma once

#include "input/table.hpp"

/// The tables that scans/hadrons/make_tables.py makes from Pythia 8.
namespace gluonscan {

/// The values of sqrt(s), in GeV, that have spectra.
std::vector<double> builtin_energies();
std::vector<std::string> builtin_hadrons();

/// For `read_spectrum_table`. Throws InputError for another energy.
TableFile builtin_spectrum(double sqrt_s);
/// For `read_fragmentation`. Its Q is the parton's momentum. Throws InputError for another hadron.
TableFile builtin_fragmentation(std::string_view hadron);

} // namespace gluonscan
