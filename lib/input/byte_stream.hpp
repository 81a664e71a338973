#pragma once

#include <cstdint>
#include <memory>
#include <string>

struct gzFile_s;

namespace gluonscan {

/// A file that is read piece by piece, and unpacked on the way if it is gzipped.
class ByteStream {
public:
  /// More than `max_bytes`, once unpacked, is an InputError.
  ByteStream(std::string path, std::uint64_t max_bytes);

  /// Returns the count of bytes, which is below `size` only at the end.
  std::size_t read(void* bytes, std::size_t size);
  std::string read(std::size_t size);

private:
  std::string path_;
  std::uint64_t max_bytes_;
  std::uint64_t bytes_read_ = 0;
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
};

} // namespace gluonscan
