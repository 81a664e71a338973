#pragma once

#include "input/ini.hpp"
#include "input/scan/scan.hpp"
#include "input/values.hpp"

/// The value of one key, from its text. Each throws an InputError for one that the key can't take.
namespace gluonscan {

ValueList read_numbers(const Key& key, const Setting& setting);
std::string read_choice(const Key& key, std::string_view typed);
Names read_choices(const Key& key, const Setting& setting);
/// One choice of a key, or a list of them.
Names read_choice_list(const Key& key, const Setting& setting);
/// Labels such as "0-5", among which plain numbers may stand. Nothing if there is no range.
Names read_ranges(const Key& key, const Setting& setting);
/// The ends of such a label, which are equal for a plain number.
KeyRange range_of_label(std::string_view label);
/// The members in the key's order, as `Scan::choices` holds them.
std::string read_set(const Key& key, const Setting& setting);
std::string read_line(const Setting& setting);

} // namespace gluonscan
