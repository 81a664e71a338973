#pragma once

#include "storage/hdf5.hpp"

/// What every reader of a database does first. docs/database.md describes the format.
namespace gluonscan {

inline constexpr int format_version = 1;

/// Opens a file, and refuses one that is foreign, damaged or of a newer format.
hdf5::Handle open_database(const std::string& path, unsigned mode, hid_t access);

[[noreturn]] void refuse_damaged(const std::string& path, const std::string& cause);

/// Reads a root attribute that lists names.
std::vector<std::string> read_names(hid_t file, const char* attribute);

} // namespace gluonscan
