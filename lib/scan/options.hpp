#pragma once

#include "input/ini.hpp"

#include <boost/program_options/options_description.hpp>

/// The keys as Boost.Program_options sees them.
namespace gluonscan {

/// In groups, with their units and defaults.
boost::program_options::options_description key_options();

} // namespace gluonscan
