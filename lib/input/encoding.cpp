#include "errors/error.hpp"
#include "input/text.hpp"

#include <boost/locale/encoding_utf.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

namespace gluonscan {
namespace {

using std::size_t;

/// Half a surrogate pair is an error, so that no digit next to it is lost.
std::string from_utf16(std::string_view bytes, bool big_endian) {
  std::u16string units;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    const unsigned first = static_cast<unsigned char>(bytes[at]);
    const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
    units += static_cast<char16_t>(big_endian ? first << 8 | second : second << 8 | first);
  }
  return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
}

/// A byte that is no part of a UTF-8 sequence is taken as Latin-1.
std::string from_utf8(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  std::string text;
  for (auto at = bytes.begin(); at != bytes.end();) {
    const auto start = at;
    utf::code_point code = utf::utf_traits<char>::decode(at, bytes.end());
    if (code == utf::illegal || code == utf::incomplete) {
      code = static_cast<unsigned char>(*start);
      at = start + 1;
    }
    utf::utf_traits<char>::encode(code, std::back_inserter(text));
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
  std::string decoded;
  bool is_text = true;
  try {
    decoded = to_utf8(bytes);
  } catch (const boost::locale::conv::conversion_error&) {
    is_text = false;
  }
  if (!is_text || decoded.find('\0') != std::string::npos) {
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
