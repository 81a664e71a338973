#pragma once

#include "input/ini.hpp"
#include "input/scan/key.hpp"
#include "input/values.hpp"

/// The value of one key, from its text. Each throws an InputError for one that the key can't take.
namespace gluonscan {

ValueList read_numbers(const Key& key, const Setting& setting);
std::string read_choice(const Key& key, std::string_view typed);
Names read_choices(const Key& key, const Setting& setting);
/// The members in the key's order, as `Scan::choices` holds them.
std::string read_set(const Key& key, const Setting& setting);
std::string read_line(const Setting& setting);

} // namespace gluonscan
