#pragma once

#include "storage/hdf5.hpp"

/// What every reader of a database does first. docs/database.md describes the format.
namespace gluonscan {

/// The newest format. A file has the oldest that can hold it.
inline constexpr int format_version = 3;

/// Opens a file, and refuses one that is foreign, damaged or of a newer format. The
/// default access is hdf5::unlocked_access().
hdf5::Handle open_database(const std::string& path, unsigned mode, hid_t access = H5P_DEFAULT);

[[noreturn]] void refuse_damaged(const std::string& path, const std::string& cause);

/// For an error met while reading. The file is called damaged only if its content is to blame.
[[noreturn]] void refuse_reading(const std::string& path, const Error& error);

/// Reads a root attribute that lists names.
std::vector<std::string> read_names(hid_t file, const char* attribute);

} // namespace gluonscan
