#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gluonscan {

/// A key of a scan. Files, flags, the help and the database all take it from here.
struct Key {
  enum class Kind {
    axis,    ///< one number or many
    choice,  ///< one of `choices`
    choices, ///< one or more of them
    number,
    file
  };
  enum class Domain { positive, from_zero, from_two, up_to_infinity, fraction, any };

  std::string name;
  Kind kind;
  std::string group;
  std::string meaning;
  std::string unit{};     ///< empty for a pure number
  std::string fallback{}; ///< the default, if there is one
  Domain domain = Domain::positive;
  std::vector<std::string> choices{};
};

/// In the order that axes take in a database.
std::span<const Key> all_keys();

/// The key with this name, in any spelling, or null.
const Key* find_key(std::string_view name);

/// The same, but an unknown name is an error that suggests the nearest.
const Key& key_named(std::string_view name);

/// The key's place in `all_keys()`.
std::size_t key_index(std::string_view name);

} // namespace gluonscan
