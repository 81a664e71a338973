#include "input/byte_stream.hpp"

#include "errors/error.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <cerrno>
#include <cstring>

namespace gluonscan {

ByteStream::ByteStream(std::string path, std::uint64_t max_bytes)
    : path_(std::move(path)), max_bytes_(max_bytes), file_(gzopen(path_.c_str(), "rb"), gzclose) {
  if (!file_) {
    throw InputError(fmt::format("can't read {}: {}", path_, std::strerror(errno)));
  }
  gzbuffer(file_.get(), 1U << 16);
}

std::size_t ByteStream::read(void* bytes, std::size_t size) {
  const std::size_t count = gzfread(bytes, 1, size, file_.get());
  int code = Z_OK;
  gzerror(file_.get(), &code);
  if (code == Z_ERRNO) {
    throw InputError(fmt::format("can't read {}: {}", path_, std::strerror(errno)));
  }
  if (code != Z_OK) {
    throw InputError(fmt::format("{} is a gzip file that is {}", path_,
                                 code == Z_BUF_ERROR ? "cut off" : "damaged"));
  }
  if ((bytes_read_ += count) > max_bytes_) {
    throw InputError(fmt::format("{} is larger than the limit of {} MiB", path_, max_bytes_ >> 20));
  }
  return count;
}

std::string ByteStream::read(std::size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(read(bytes.data(), size));
  return bytes;
}

} // namespace gluonscan
