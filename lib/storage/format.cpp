#include "storage/format.hpp"

#include "storage/access.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <unistd.h>

namespace gluonscan {
namespace {

using Blame = hdf5::Failure::Blame;

/// The signature stands at byte 0, 512, 1024, 2048 and so on (HDF5 File Format Specification,
/// II.A). HDF5's own test locks the file, and doesn't tell a failed read from a foreign file.
bool has_hdf5_signature(const std::string& path) {
  const std::string signature = "\211HDF\r\n\032\n";
  std::ifstream file(path, std::ios::binary);
  std::string bytes = signature;
  for (std::streamoff at = 0;
       file.seekg(at).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
       at = std::max<std::streamoff>(512, 2 * at)) {
    if (bytes == signature) {
      return true;
    }
  }
  if (!file.eof()) {
    throw Error(fmt::format("can't read {}: {}", path, std::strerror(errno)));
  }
  return false;
}

hdf5::Handle open_unlocked(const std::string& path, unsigned mode) {
  try {
    return hdf5::Handle(H5Fopen(path.c_str(), mode, hdf5::unlocked_access()));
  } catch (const hdf5::Failure& failure) {
    if (failure.blame() != Blame::other_user) {
      throw;
    }
    // If the calling program has the file open, HDF5 insists on the same locks as it has.
    return hdf5::Handle(H5Fopen(path.c_str(), mode, H5P_DEFAULT));
  }
}

} // namespace

hdf5::Handle open_database(const std::string& path, unsigned mode, hid_t access) {
  if (::access(path.c_str(), R_OK) != 0) {
    throw InputError(fmt::format("can't read {}: {}", path, std::strerror(errno)));
  }
  if (!std::filesystem::is_regular_file(path) || !has_hdf5_signature(path)) {
    throw InputError(path + " is not a gluonscan database: it is no HDF5 file");
  }
  try {
    hdf5::Handle file = access == H5P_DEFAULT ? open_unlocked(path, mode)
                                              : hdf5::Handle(H5Fopen(path.c_str(), mode, access));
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
    refuse_reading(path, failure);
  }
}

void refuse_damaged(const std::string& path, const std::string& cause) {
  throw InputError(fmt::format("{} is damaged ({})", path, cause));
}

void refuse_reading(const std::string& path, const Error& error) {
  const auto* failure = dynamic_cast<const hdf5::Failure*>(&error);
  switch (failure != nullptr ? failure->blame() : Blame::content) {
  case Blame::system:
    throw Error(fmt::format("can't read {}: {}", path, error.what()));
  case Blame::other_user:
    throw Error(fmt::format("{} is in use by another program ({})", path, error.what()));
  case Blame::content:
    break;
  }
  refuse_damaged(path, error.what());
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
