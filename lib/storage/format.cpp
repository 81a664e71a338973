#include "storage/format.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <sstream>

#include <unistd.h>

namespace gluonscan {

hdf5::Handle open_database(const std::string& path, unsigned mode, hid_t access) {
  if (::access(path.c_str(), R_OK) != 0) {
    throw InputError(fmt::format("can't read {}: {}", path, std::strerror(errno)));
  }
  if (!std::filesystem::is_regular_file(path) || H5Fis_hdf5(path.c_str()) <= 0) {
    throw InputError(path + " is not a gluonscan database: it is no HDF5 file");
  }
  try {
    hdf5::Handle file(H5Fopen(path.c_str(), mode, access));
    if (!hdf5::has_attribute(file, "format_version")) {
      throw InputError(path + " is not a gluonscan database: it has no format_version");
    }
    if (const auto version = hdf5::read_integer(file, "format_version"); version > format_version) {
      throw InputError(fmt::format("{} has format_version {}, and this gluonscan reads up to {}: "
                                   "use a newer gluonscan",
                                   path, version, format_version));
    }
    if (!hdf5::has_attribute(file, "scan_resolved")) {
      throw InputError(path + " is not a gluonscan database: it holds no scan");
    }
    return file;
  } catch (const hdf5::Failure& failure) {
    refuse_damaged(path, failure.what());
  }
}

void refuse_damaged(const std::string& path, const std::string& cause) {
  throw InputError(fmt::format("{} is damaged ({})", path, cause));
}

std::vector<std::string> read_names(hid_t file, const char* attribute) {
  std::istringstream text(hdf5::read_text(file, attribute));
  std::vector<std::string> names;
  for (std::string name; text >> name;) {
    names.push_back(name);
  }
  return names;
}

} // namespace gluonscan
