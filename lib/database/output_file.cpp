#include "database/output_file.hpp"

#include "database/additions.hpp"
#include "database/ownership.hpp"
#include "input/text.hpp"
#include "storage/hdf5.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include <fcntl.h>
#include <unistd.h>

namespace gluonscan {
namespace {

namespace fs = std::filesystem;

constexpr const char* partial_suffix = ".partial";

bool sync_to_disk(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  const bool synced = descriptor >= 0 && fsync(descriptor) == 0;
  const int cause = errno;
  close(descriptor);
  errno = cause;
  return synced;
}

/// Follows links, also one whose target is yet to be made.
fs::path resolve(fs::path path) {
  std::error_code failure;
  for (int depth = 0; depth < 40 && fs::is_symlink(path, failure); ++depth) {
    path = path.parent_path() / fs::read_symlink(path, failure);
  }
  return fs::absolute(path, failure);
}

} // namespace

OutputFile::OutputFile(const std::string& path, Options options)
    : path_(path), target_(resolve(path)), options_(std::move(options)) {
  std::error_code failure;
  if (fs::exists(target_, failure) && !fs::is_regular_file(target_, failure)) {
    throw InputError(fmt::format("can't write {}: it is a folder or a device, not a file", path));
  }
  if (!fs::is_directory(fs::path(target_).parent_path(), failure) &&
      failure != std::errc::permission_denied) {
    throw InputError(fmt::format("can't write {}: its folder doesn't exist", path));
  }
  if (access(target_.c_str(), R_OK | W_OK) != 0 && errno != ENOENT) {
    refuse(std::strerror(errno));
  }
  lock_.emplace(target_, path_, options_.turns);
  fs::remove(target_ + partial_suffix, failure);
}

void OutputFile::refuse(const std::string& cause) const {
  throw Error(fmt::format("can't write {}: {}", path_, cause));
}

bool OutputFile::exists() const {
  std::error_code failure;
  return fs::file_size(target_, failure) > 0 && !failure;
}

void OutputFile::replace(std::uint64_t bytes,
                         const std::function<void(const std::string&)>& write) const {
  const fs::path folder = fs::path(target_).parent_path();
  const std::string partial = target_ + partial_suffix;
  std::error_code failure;
  if (const auto space = fs::space(folder, failure);
      !failure && space.capacity > 0 && space.available < bytes) {
    refuse(fmt::format("no space left on the disk: it needs {}, and {} are free",
                       format_bytes(bytes), format_bytes(space.available)));
  }
  try {
    write(partial);
    if (exists()) {
      take_over(partial);
    }
    if (!sync_to_disk(partial) || rename(partial.c_str(), target_.c_str()) != 0) {
      refuse(std::strerror(errno));
    }
  } catch (const hdf5::Failure& cause) {
    fs::remove(partial, failure);
    refuse(cause.what());
  } catch (...) {
    fs::remove(partial, failure);
    throw;
  }
  sync_to_disk(folder);
}

void OutputFile::take_over(const std::string& partial) const {
  if (!options_.overwrite) {
    if (const auto lost = copy_additions(target_, partial); !lost.empty()) {
      options_.warn(fmt::format("the new {} lacks {}. The old file stays as {}", path_,
                                join(lost, ", "), keep_old_file()));
    }
  }
  if (const auto lost = pass_on_ownership(target_, partial); !lost.empty()) {
    options_.warn(fmt::format("{} can't keep {}", path_, join(lost, ", ")));
  }
}

std::string OutputFile::keep_old_file() const {
  std::string name = target_ + ".old";
  std::error_code failure;
  for (int number = 2; fs::exists(fs::symlink_status(name, failure)); ++number) {
    name = fmt::format("{}.old{}", target_, number);
  }
  fs::create_hard_link(target_, name, failure);
  if (failure && !fs::copy_file(target_, name, failure)) {
    refuse(fmt::format("the old file can't be kept as {}: {}", name, failure.message()));
  }
  return name;
}

std::string format_bytes(std::uint64_t bytes) {
  constexpr std::array units{"kB", "MB", "GB", "TB"};
  double size = static_cast<double>(bytes) / 1000;
  size_t unit = 0;
  for (; size >= 999.5 && unit + 1 < units.size(); ++unit) {
    size /= 1000;
  }
  return fmt::format("{:.3g} {}", size, units[unit]);
}

} // namespace gluonscan
