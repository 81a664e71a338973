#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

/// One `key = value`, as typed.
struct Setting {
  std::string key;
  std::string value;
  /// Such as "scan.ini:3". It is empty for a flag.
  std::string place{};
  std::string comment{}; ///< that follows the value
};

/// Reads the lines of an INI file, without its comments and section headers. A list may go on in
/// the next line after a comma or inside brackets.
std::vector<Setting> parse_ini(std::string_view text, std::string_view name);

} // namespace gluonscan
