#pragma once

#include "fireball/readers/field_file.hpp"
#include "input/scan/scan.hpp"

#include <functional>

namespace gluonscan {

/// Reads a hydro history, with `columns` as `read_field` takes them. A program may bring more
/// formats this way, or a copy that its ranks share.
using FieldReader = std::function<FieldFile(LargeFile& file, const std::string& columns)>;

} // namespace gluonscan
