#pragma once

#include "input/scan/scan.hpp"

/// A resolved scan records as comments the defaults that it can't write as keys: a number would be
/// an axis, and a key has one value for all cases.
namespace gluonscan {

struct DefaultText {
  std::string values;
  std::string argument{}; ///< the key that it follows, if it has a value for each of that one's
};
using DefaultTexts = std::map<std::string, DefaultText>; ///< by key

std::vector<DefaultTexts> defaults_by_case(const Scan& scan);

/// A line such as "# t0 = 0.6 (default)", or nothing if no case has the key.
std::string comment_on_default(const std::vector<DefaultTexts>& cases, const std::string& key);

} // namespace gluonscan
