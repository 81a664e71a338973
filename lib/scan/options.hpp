#pragma once

#include "input/ini.hpp"

#include <boost/program_options/options_description.hpp>

/// The keys as Boost.Program_options sees them.
namespace gluonscan {

/// In groups, with their units and defaults.
boost::program_options::options_description key_options();

/// One setting a key, under its proper name. A flag wins over the file.
std::vector<Setting> merge_settings(const std::vector<Setting>& file,
                                    const std::vector<Setting>& flags);

} // namespace gluonscan
