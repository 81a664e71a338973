#pragma once

#include <string_view>

/// What the names of a profile's columns mean.
namespace gluonscan {

enum class Role { unknown, time, path, temperature, density, weight };

/// From the plainest to the least plain: "T", "T_2" and "<T>".
enum class Spelling { plain, labelled, averaged };

struct ColumnName {
  Role role = Role::unknown;
  Spelling spelling = Spelling::plain;
};

/// The role is unknown unless every part of the name is understood. Only "t" and "T" differ by
/// their case.
ColumnName understand_name(std::string_view name);

/// The "T" of "T(smooth)", if the brackets may name one of several cases. Else nothing.
std::string_view stem_before_case(std::string_view name);

/// "path2" or "path_in", but not "path_length".
bool is_path_label(std::string_view name);

/// A name such as "T^3" shows that its line is the header, although its column can't be used.
bool marks_profile_header(std::string_view name);

} // namespace gluonscan
