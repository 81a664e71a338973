#pragma once

#include "scan/result.hpp"

/// The attributes of a database's datasets, from what the keys, outputs and methods declare.
namespace gluonscan {

using Attributes = std::map<std::string, std::string>;

/// Those of the root that are text. Its numbers are `format_version` and the tolerances.
Attributes root_attributes(const Scan& scan, const std::string& library_versions);

Attributes axis_attributes(const Scan& scan, const Axis& axis);

/// For each column of a method, in the order of `column_suffixes`.
std::vector<Attributes> column_attributes(const Scan& scan, const std::string& method);

/// For the status of a method, or without one for that of all methods together.
Attributes status_attributes(const std::string& method);

/// The names of the outputs after the first.
Names further_outputs(const Scan& scan);

/// The oldest format whose readers know all that the scan has chosen.
int format_version_of(const Scan& scan);

} // namespace gluonscan
