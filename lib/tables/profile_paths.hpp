#pragma once

#include "tables/profile_columns.hpp"

/// Which rows of a profile's table make a path.
namespace gluonscan {

/// By the path's label.
using PathRows = std::map<double, std::vector<std::size_t>>;

/// Paths are told apart by their labels, or else by comments or blank lines between them.
PathRows rows_by_path(const Table& table, const ProfileColumns& columns,
                      std::vector<std::string>& notes);

/// The rows in the order of time. They are refused unless they can only be one path.
std::vector<std::size_t> order_path(const Table& table, const ProfileColumns& columns,
                                    std::vector<std::size_t> rows,
                                    const std::vector<double>& values);

} // namespace gluonscan
