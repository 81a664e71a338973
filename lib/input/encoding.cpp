#include "errors/error.hpp"
#include "input/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

namespace gluonscan {
namespace {

using std::size_t;

void append_utf8(std::string& text, unsigned code) {
  const unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> lead{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[following] | code >> (6 * following));
  for (unsigned i = following; i-- > 0;) {
    text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
  }
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](size_t at) {
    const unsigned first = static_cast<unsigned char>(bytes[at]);
    const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    append_utf8(text, code >> 11 == 0x1B ? 0xFFFD : code);
  }
  return text;
}

/// The length of the UTF-8 sequence that starts the bytes, or 0 if there is none.
size_t sequence_length(std::string_view bytes) {
  const auto byte = [&](size_t i) { return static_cast<unsigned char>(bytes[i]); };
  const unsigned lead = byte(0);
  const size_t length = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (length > bytes.size() || lead > 0xF4) {
    return 0;
  }
  for (size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6 != 2) {
      return 0;
    }
  }
  return length;
}

/// A byte that is no part of a UTF-8 sequence is taken as Latin-1.
std::string from_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const size_t length = sequence_length(bytes);
    if (length == 0) {
      append_utf8(text, static_cast<unsigned char>(bytes[0]));
    }
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<size_t>(length, 1));
  }
  return text;
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return from_utf16(bytes, bytes[0] == '\xFE');
  }
  // Without a byte-order mark, UTF-16 shows by the zero half of its ASCII characters.
  std::array<size_t, 2> zeros{};
  for (size_t at = 0; at < bytes.size(); ++at) {
    zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
  }
  if (std::max(zeros[0], zeros[1]) > bytes.size() / 4) {
    return from_utf16(bytes, zeros[0] > zeros[1]);
  }
  return from_utf8(bytes);
}

} // namespace

std::string decode_text(std::string_view bytes, std::string_view name) {
  const std::string decoded = to_utf8(bytes);
  if (decoded.find('\0') != std::string::npos) {
    throw InputError(fmt::format("{} is not text in UTF-8 or UTF-16{}", name,
                                 bytes.starts_with("\x89HDF") ? ": it is a database" : ""));
  }
  std::string text;
  for (size_t at = decoded.starts_with("\xEF\xBB\xBF") ? 3 : 0; at < decoded.size(); ++at) {
    if (decoded[at] != '\r') {
      text += decoded[at] == '\x1A' ? ' ' : decoded[at]; // The end-of-file mark of DOS.
    } else if (decoded[at + 1] != '\n') {
      text += '\n';
    }
  }
  return text;
}

std::string read_text_file(const std::string& path, size_t max_bytes) {
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    if (bytes.size() > max_bytes) {
      throw InputError(fmt::format("{} is larger than the limit of {} MiB", path, max_bytes >> 20));
    }
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw InputError(fmt::format("can't read {}: {}", path, std::strerror(errno)));
  }
  return decode_text(bytes, path);
}

} // namespace gluonscan
